"""The compiled inner loops. They work in named tuples of arrays and never allocate."""

from pathlib import Path

from platformdirs import user_cache_path


def cache_folder() -> Path:
    """Where compiled kernels are kept. It is the user's, as the install may be read-only."""
    return user_cache_path("roulement", appauthor=False) / "kernels"
