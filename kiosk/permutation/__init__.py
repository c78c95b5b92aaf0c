"""Two nurses exchange lines: the exchange itself, its preview, and who is next for nights."""
