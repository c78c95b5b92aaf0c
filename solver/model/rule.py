"""What all rules share: the row that they read, and the breach that they yield."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import ClassVar, Final, NamedTuple

DAY = 24 * 60
SATURDAY, SUNDAY = 5, 6

HARD: Final = None
"""The weight of a rule that must hold."""

# What gives way first when not everything can hold: cover, then totals, and rest last.
COVER_PENALTY = 10**5
TOTAL_PENALTY = 10**8
REST_PENALTY = 10**11


class Shift(NamedTuple):
    """Minutes from the midnight that opens the day. A night ends after 1440."""

    start: int
    end: int


class Breach(NamedTuple):
    """One place where a rule is not met. `cost` is a very large penalty when it is `hard`."""

    rule: str
    nurse: int | None
    days: tuple[int, ...]
    cost: int
    hard: bool
    found: float
    limit: float


class Row:
    """One nurse's codes by day: the period is 0 to `days` - 1, with her fixed days around it."""

    def __init__(
        self,
        nurse: int,
        shifts: Sequence[Shift | None],
        before: list[int],
        codes: list[int],
        after: list[int],
    ) -> None:
        self.nurse = nurse
        self.days = len(codes)
        self.known = range(-len(before), len(codes) + len(after))
        self._shifts = shifts
        self._codes = before + codes + after

    def __getitem__(self, day: int) -> int:
        return self._codes[day - self.known.start]

    def shift(self, day: int) -> Shift | None:
        """Her shift of that day, in minutes from the start of the period. Unknown days are off."""
        shift = self._shifts[self[day]] if day in self.known else None
        return shift and Shift(day * DAY + shift.start, day * DAY + shift.end)

    def works(self, day: int) -> bool:
        return day in self.known and self._shifts[self[day]] is not None

    def touches(self, first: int, last: int) -> bool:
        """Whether these days overlap the period. What lies wholly outside is not its fault."""
        return last >= 0 and first < self.days


@dataclass(frozen=True)
class Rule:
    """`name` is the caller's, and comes back in breaches. `weight` is a unit's cost, or HARD."""

    name: str
    weight: int | None

    penalty: ClassVar[int] = REST_PENALTY

    def __post_init__(self) -> None:
        if self.weight is not HARD and self.weight < 0:
            raise ValueError(f"{self.name}: a weight cannot be negative")

    @property
    def hard(self) -> bool:
        return self.weight is HARD

    @property
    def unit_cost(self) -> int:
        return self.penalty if self.weight is None else self.weight


@dataclass(frozen=True)
class RowRule(Rule):
    """A rule on one nurse's days."""

    def breaches(self, row: Row) -> Iterator[Breach]:
        raise NotImplementedError

    def breach(
        self, row: Row, days: Sequence[int], found: float, limit: float, units: int = 1
    ) -> Breach:
        cost = units * self.unit_cost
        return Breach(self.name, row.nurse, tuple(days), cost, self.hard, found, limit)
