"""The instances of a folder, in either format."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from kiosk.tools.benchmark.files import instances_in, number_of, open_instance
from kiosk.tools.benchmark.inrc import is_inrc, listed_instances, open_inrc
from solver.bench.instance import Instance


class Case(NamedTuple):
    name: str
    number: int  # for --only and --seconds
    open: Callable[[], Instance]


def cases_in(folder: Path, best_known: dict[str, int]) -> list[Case]:
    """INRC-II has no file for an instance: its instances are those with a best-known cost."""
    if is_inrc(folder):
        listed = listed_instances(folder, list(best_known)).items()
        return [Case(name, number, partial(open_inrc, folder, name)) for name, number in listed]
    paths = instances_in(folder)
    return [Case(path.stem, number_of(path), partial(open_instance, path)) for path in paths]
