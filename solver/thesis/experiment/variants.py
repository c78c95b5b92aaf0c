"""What the experiment runs, with the thesis's parameters and the energies that it reports."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from enum import Enum, auto
from functools import partial
from typing import NamedTuple

from solver.methods import load_method
from solver.search.search import Search
from solver.thesis.annealing import Step, cool
from solver.thesis.hn_1987 import SELECTIONS, Evolution
from solver.thesis.monte_carlo import RandomRosters
from solver.thesis.quench import descend
from solver.thesis.selection import NearBest
from solver.thesis.starts import initial_state
from solver.thesis.temperature import Stage

RANDOM_ROSTERS, QUENCHES = 110, 100
LINES = 1, 2, 3, 6, 12, 24, 48
TEMPERATURES = 2, 5, 10, 20, 30, 50
HN = Evolution()


class Group(Enum):
    OTHER_METHODS = auto()
    MONTE_CARLO = auto()
    QUENCH = auto()
    ANNEALING = auto()
    SELECTIONS = auto()
    SHORT_STAGES = auto()
    NO_SELECTION = auto()
    RESTARTED = auto()
    LINES = auto()
    TEMPERATURES = auto()
    LAST_ROSTER = auto()


class Variant(NamedTuple):
    """`name` is a method's, or parameters. `reported` is the thesis's best energy, if any."""

    group: Group
    name: str
    run: Callable[[Search], list[Step]]
    reported: int | None = None


def variants() -> Iterator[Variant]:
    yield from _classical()
    yield from _hasard_et_necessite()
    yield from _controls()
    for name in ("cyclic", "warner", "miller", "smith-wiggins", "hn"):
        yield Variant(Group.OTHER_METHODS, name, partial(_method, name))


def _classical() -> Iterator[Variant]:
    for draws, reported in ((1000, -188), (2000, -193)):
        yield Variant(Group.MONTE_CARLO, f"Nt={draws}", partial(_monte_carlo, draws), reported)
    yield Variant(Group.QUENCH, "T=0", _quench, -214)
    for stage, reported in (
        (Stage(1500, 50), -310),
        (Stage(1500, 100), -313),
        (Stage(2000, 100), -319),
        (Stage(1500, 200), -319),
    ):
        yield Variant(Group.ANNEALING, _named(stage), partial(_annealing, stage), reported)


def _hasard_et_necessite() -> Iterator[Variant]:
    selections = SELECTIONS | {"c+5": SELECTIONS["c"], "c+20": NearBest(4, margin=20)}
    for name, temperature, reported in (
        ("a", 20, -342),
        ("a", 30, -345),
        ("b", 20, -342),
        ("b", 30, -346),
        ("c+5", 20, -348),
        ("c+20", 20, -342),
        ("d", 20, None),
        ("d", 30, -330),
    ):
        evolution = replace(HN, temperature=temperature, selection=selections[name])
        yield _evolving(Group.SELECTIONS, f"{name} T={temperature}", evolution, reported)
    for stage, reported in ((Stage(100, 50), -340), (Stage(20, 20), -302)):
        yield _evolving(Group.SHORT_STAGES, _named(stage), replace(HN, stage=stage), reported)


def _controls() -> Iterator[Variant]:
    single = replace(HN, lines=1, rounds=HN.lines * HN.rounds)
    yield _evolving(Group.NO_SELECTION, "T=20", replace(single, remember=False), -270)
    yield _evolving(Group.RESTARTED, "T=20", single, -302)
    for lines in LINES:
        yield _evolving(Group.LINES, str(lines), replace(HN, lines=lines))
    for group, remember in ((Group.TEMPERATURES, True), (Group.LAST_ROSTER, False)):
        for temperature in TEMPERATURES:
            evolution = replace(HN, temperature=temperature, remember=remember)
            yield _evolving(group, f"T={temperature}", evolution)


def _named(stage: Stage) -> str:
    return f"Nt={stage.trials} Na={stage.acceptances}"


def _evolving(group: Group, name: str, how: Evolution, reported: int | None = None) -> Variant:
    return Variant(group, name, lambda search: how.run(search, initial_state(search)), reported)


def _monte_carlo(draws: int, search: Search) -> list[Step]:
    rosters = RandomRosters(search, draws)
    return [Step(float("inf"), rosters.draw()[1], draws) for _ in range(RANDOM_ROSTERS)]


def _quench(search: Search) -> list[Step]:
    rosters = RandomRosters(search)
    return [Step(0, *descend(rosters)) for _ in range(QUENCHES)]


def _annealing(stage: Stage, search: Search) -> list[Step]:
    return cool(search, initial_state(search), stage)


def _method(name: str, search: Search) -> list[Step]:
    load_method(name)(search)
    return []
