"""The one table reader: bytes to sheets, then sheets to lists or month grids."""
