"""The cycles: their list, their editor, and Find a cycle."""
