"""What the ward does, with no display."""
