"""The planning screen, its menus, and signing in."""
