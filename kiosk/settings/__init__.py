"""What a supervisor can set: each function checks its input and makes one undoable change."""
