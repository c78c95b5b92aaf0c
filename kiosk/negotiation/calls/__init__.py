"""Filling a shift: the sick call, its call list, open shifts, and the deputies."""
