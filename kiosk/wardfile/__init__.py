"""Every setting of a ward as TOML that a person can read; see docs/ward-file.md."""
