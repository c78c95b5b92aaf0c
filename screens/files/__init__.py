"""Importing, printing and exporting by touch."""
