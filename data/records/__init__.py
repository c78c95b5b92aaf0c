"""What a ward stores, and the tables that hold it."""
