"""The planning as one custom-drawn widget."""

from screens.grid.grid import Grid

__all__ = ["Grid"]
