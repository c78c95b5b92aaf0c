"""Looking after a ward for years: backups, recovery and the log."""
