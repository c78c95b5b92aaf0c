"""The life of a period: its stages, its publication and its closing."""
