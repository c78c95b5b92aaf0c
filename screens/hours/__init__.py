"""The account of hours."""
