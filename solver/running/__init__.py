"""Runs a method, in this process or on workers, and gathers what it finds."""
