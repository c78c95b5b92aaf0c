"""What all rules share: the row that they read, and the breach that they yield."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType
from typing import ClassVar, Final, NamedTuple

from solver.model.hours import DAY, ClockChange, Hours, Shift, real_time

SATURDAY, SUNDAY = 5, 6

HARD: Final = None
"""The weight of a rule that must hold."""

# What gives way first when not everything can hold: cover, then totals, and rest last.
COVER_PENALTY = 10**5
TOTAL_PENALTY = 10**8
REST_PENALTY = 10**11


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
        shifts: Sequence[Shift | Hours | None],
        before: list[int],
        codes: list[int],
        after: list[int],
        *,
        weekday: int = 0,
        own_hours: Mapping[tuple[int, int], Hours] = MappingProxyType({}),
        clock_changes: Sequence[ClockChange] = (),
    ) -> None:
        self.nurse = nurse
        self.days = len(codes)
        self.known = range(-len(before), len(codes) + len(after))
        self.weekday, self.own_hours, self.clock_changes = weekday, own_hours, clock_changes
        self._shifts = shifts
        self._codes = before + codes + after

    def __getitem__(self, day: int) -> int:
        return self._codes[day - self.known.start]

    def has(self, day: int, codes: frozenset[int]) -> bool:
        return day in self.known and self[day] in codes

    def around(self, days: int) -> range:
        """The known days of the period and of that many days on either side."""
        return range(max(self.known.start, -days), min(self.known.stop, self.days + days))

    def saturdays(self, weeks: int = 0) -> range:
        """Those of the weekends that touch the period, and of `weeks` more on either side."""
        first = (SUNDAY - self.weekday) % 7 - 1
        return range(first - 7 * weeks, self.days + 7 * weeks, 7)

    def hours(self, day: int) -> Shift | Hours | None:
        """Her hours of that day, from its own midnight. Unknown days are off."""
        return self.hours_of(day, self[day]) if day in self.known else None

    def hours_of(self, day: int, code: int) -> Shift | Hours | None:
        """The hours that a code has for her on that day."""
        return self.own_hours.get((day, code)) or self._shifts[code]

    def time(self, day: int, minute: int = 0) -> int:
        """A wall-clock time of that day, in real minutes from the start of the period."""
        return real_time(day * DAY + minute, self.clock_changes)

    def shift(self, day: int) -> Shift | None:
        """When her work of that day starts and ends, in real minutes."""
        return self.real_shift(day, self.hours(day))

    def real_shift(self, day: int, hours: Shift | Hours | None) -> Shift | None:
        return Shift(self.time(day, hours.start), self.time(day, hours.end)) if hours else None

    def works(self, day: int) -> bool:
        return day in self.known and self.is_work(self[day])

    def is_work(self, code: int) -> bool:
        """Own hours on a day off count for the rules on hours and rest, but make it no shift."""
        return self._shifts[code] is not None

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

    @property
    def looks_ahead(self) -> bool:
        """Whether it reads a problem's look-ahead days. If not, the row ends before them."""
        return self.hard

    def breaches(self, row: Row) -> Iterator[Breach]:
        raise NotImplementedError

    def breach(
        self, row: Row, days: Sequence[int], found: float, limit: float, units: int = 1
    ) -> Breach:
        cost = units * self.unit_cost
        return Breach(self.name, row.nurse, tuple(days), cost, self.hard, found, limit)
