"""Rules on the order of a nurse's days."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from solver.model.rule import SATURDAY, TOTAL_PENALTY, Breach, Row, RowRule


@dataclass(frozen=True)
class Succession(RowRule):
    """The second code of each pair does not come the day after the first."""

    pairs: frozenset[tuple[int, int]]

    def breaches(self, row: Row) -> Iterator[Breach]:
        for day in row.known[1:]:
            if (row[day - 1], row[day]) in self.pairs and row.touches(day - 1, day):
                yield self.breach(row, (day - 1, day), found=1, limit=0)


@dataclass(frozen=True)
class Runs(RowRule):
    """Days running of these codes number from `shortest` to `longest`. A unit is a day.

    A run that touches either end of the known days may go on unseen, so it is never too short.
    """

    codes: frozenset[int]
    shortest: int = 1
    longest: int | None = None

    def breaches(self, row: Row) -> Iterator[Breach]:
        for inside, group in groupby(row.known, key=lambda day: row[day] in self.codes):
            if inside:
                run = list(group)
                yield from self._too_short(row, run)
                yield from self._too_long(row, run)

    def _too_short(self, row: Row, run: list[int]) -> Iterator[Breach]:
        eve, morrow = run[0] - 1, run[-1] + 1
        enclosed = eve in row.known and morrow in row.known
        if len(run) < self.shortest and enclosed and row.touches(eve, morrow):
            yield self.breach(row, run, len(run), self.shortest, self.shortest - len(run))

    def _too_long(self, row: Row, run: list[int]) -> Iterator[Breach]:
        if self.longest is not None:
            extra = sum(row.touches(day - self.longest, day) for day in run[self.longest :])
            if extra:
                yield self.breach(row, run, len(run), self.longest, extra)


@dataclass(frozen=True)
class WholeWeekends(RowRule):
    """She works both Saturday and Sunday, or neither."""

    def breaches(self, row: Row) -> Iterator[Breach]:
        for saturday in range(SATURDAY, row.days - 1, 7):
            if row.works(saturday) != row.works(saturday + 1):
                yield self.breach(row, (saturday, saturday + 1), found=1, limit=2)


@dataclass(frozen=True)
class Earned(RowRule):
    """Up to each day of the period, she takes these codes at most `rights[day]` times."""

    codes: frozenset[int]
    rights: tuple[int, ...]

    penalty = TOTAL_PENALTY

    def breaches(self, row: Row) -> Iterator[Breach]:
        days = (day for day in range(row.days) if row[day] in self.codes)
        for taken, day in enumerate(days, start=1):
            if taken > self.rights[day]:
                yield self.breach(row, (day,), taken, self.rights[day])


@dataclass(frozen=True)
class DaysOff(RowRule):
    """The thesis's C(i,j): the cost of placing one of `codes`, negative when it is wished for.

    It is `joined[day]` next to a day with no shift, and `alone[day]` otherwise: the caller applies
    the cohesion factor. Both are multiplied by the weight, so the rule cannot be hard.
    """

    codes: frozenset[int]
    alone: tuple[int, ...]
    joined: tuple[int, ...]

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.hard:
            raise ValueError(f"{self.name}: the cost of days off cannot be hard")

    def breaches(self, row: Row) -> Iterator[Breach]:
        for day in range(row.days):
            if row[day] in self.codes:
                resting = sum(d in row.known and not row.works(d) for d in (day - 1, day + 1))
                if units := self.joined[day] if resting else self.alone[day]:
                    yield self.breach(row, (day,), resting, 1, units)
