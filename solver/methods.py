"""The methods by name. Each is a function of a `Search`, imported only when it is to run."""

from collections.abc import Callable
from pkgutil import resolve_name
from typing import Any

_PLACES = {
    "hn": "solver.hn.evolution:hn",
    "cyclic": "solver.thesis.cyclic:cyclic",
    "warner": "solver.thesis.warner:warner",
    "miller": "solver.thesis.miller:miller",
    "smith-wiggins": "solver.thesis.smith_wiggins:smith_wiggins",
    "monte-carlo": "solver.thesis.monte_carlo:monte_carlo",
    "quench": "solver.thesis.quench:quench",
    "annealing": "solver.thesis.annealing:annealing",
    "hn-1987": "solver.thesis.hn_1987:hn_1987",
    "hn-1987-b": "solver.thesis.hn_1987:hn_1987_b",
    "hn-1987-c": "solver.thesis.hn_1987:hn_1987_c",
    "hn-1987-d": "solver.thesis.hn_1987:hn_1987_d",
}
METHODS = tuple(_PLACES)
"""The default comes first."""


def check_method(name: str) -> None:
    if name not in _PLACES:
        raise ValueError(f"no method is called {name!r}")


def load_method(name: str) -> Callable[[Any], None]:
    check_method(name)
    return resolve_name(_PLACES[name])
