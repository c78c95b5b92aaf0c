"""Backups, the log, and the way back from a damaged ward."""
