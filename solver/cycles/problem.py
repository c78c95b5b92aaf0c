"""What a search for cycles is given, and what it gives back. Day 0 of a cycle is a Monday."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.model.columns import Tally
from solver.model.hours import Hours, Shift
from solver.model.rule import RowRule


class Stretch(NamedTuple):
    """Rules written for so many days from that weekday. They hold from any week of the cycle."""

    weekday: int
    days: int
    rules: Sequence[RowRule]


@dataclass(frozen=True, eq=False)
class Team:
    """Nurses who share one row.

    `running` holds the rules that know no period. It opens on a Monday, and lasts at least ten
    weeks more than they reach, so that its middle shows them whole. `periods` holds the totals,
    once for each shape that a period can have.
    """

    nurses: Sequence[int]
    allowed: NDArray[np.bool_]  # [weekday, code]
    cell_cost: NDArray[np.integer]  # [weekday, code] for one nurse, and never negative
    running: Stretch
    periods: Sequence[Stretch] = ()


class HeadCount(NamedTuple):
    """A tally over the days of the cycle."""

    tally: Tally
    hard: bool
    squared: bool = False


@dataclass(frozen=True, eq=False)
class CycleProblem:
    weeks: int
    shifts: Sequence[Shift | Hours | None]
    teams: Sequence[Team]
    head_counts: Sequence[HeadCount] = ()

    def __post_init__(self) -> None:
        if self.weeks < 1 or not self.teams or not all(team.nurses for team in self.teams):
            raise ValueError("a search needs a week, a team, and a nurse in each team")
        if sorted(n for team in self.teams for n in team.nurses) != list(range(self.nurses)):
            raise ValueError("each nurse is in one team, and they are numbered from 0")
        if not all(team.allowed.any(axis=1).all() for team in self.teams):
            raise ValueError("every weekday needs at least one allowed code")

    @property
    def days(self) -> int:
        return 7 * self.weeks

    @property
    def nurses(self) -> int:
        return sum(len(team.nurses) for team in self.teams)


class Cycles(NamedTuple):
    """On day d, a nurse has the code of day d + 7 × `ahead[nurse]` of her team's row."""

    rows: NDArray[np.integer]  # [team, day]
    ahead: NDArray[np.integer]  # [nurse]
