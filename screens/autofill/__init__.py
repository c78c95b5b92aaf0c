"""Auto-fill, and the screens that explain and compare its proposals."""
