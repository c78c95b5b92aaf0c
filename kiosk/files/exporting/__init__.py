"""What a ward prints and exports."""
