"""Importing into a ward and exporting from it."""
