"""The thesis's experiment in words and pictures."""
