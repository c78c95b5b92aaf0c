"""The methods by name. Each is a function of a `Search`, imported only when it is to run."""

from collections.abc import Callable
from pkgutil import resolve_name
from typing import Any

_PLACES = {
    "hn": "solver.hn.evolution:hn",
}
METHODS = tuple(_PLACES)
"""The default comes first."""


def check_method(name: str) -> None:
    if name not in _PLACES:
        raise ValueError(f"no method is called {name!r}")


def load_method(name: str) -> Callable[[Any], None]:
    check_method(name)
    return resolve_name(_PLACES[name])
