"""The command line. A module here that defines `register(app)` adds its commands."""
