"""Rules on the order of a nurse's days."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from solver.model.rule import TOTAL_PENALTY, Breach, Row, RowRule


@dataclass(frozen=True)
class Succession(RowRule):
    """The second code of each pair does not come the day after the first."""

    pairs: frozenset[tuple[int, int]]

    def breaches(self, row: Row) -> Iterator[Breach]:
        for day in row.around(1)[1:]:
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
class RestAfter(RowRule):
    """Once a run of `run` or more of these codes ends, no work starts for `days_off` days.

    A unit is a missing day off.
    """

    codes: frozenset[int]
    days_off: int
    run: int = 1

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.run < 1 or self.days_off < 0:
            raise ValueError(f"{self.name}: a run lasts a day at least, and rest is not negative")

    def breaches(self, row: Row) -> Iterator[Breach]:
        length = 0
        for last in row.around(self.run + self.days_off):
            length = length + 1 if row[last] in self.codes else 0
            if length >= self.run and not row.has(last + 1, self.codes):
                had = next((off for off in range(self.days_off) if row.works(last + 1 + off)), None)
                if had is not None and row.touches(last + 1 - self.run, last + 1 + had):
                    days = range(last, last + had + 2)
                    yield self.breach(row, days, had, self.days_off, self.days_off - had)


@dataclass(frozen=True)
class Never(RowRule):
    """Days running never take a code of each step in turn, starting on one of `days` if given."""

    steps: tuple[frozenset[int], ...]
    days: frozenset[int] | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if not self.steps:
            raise ValueError(f"{self.name}: a sequence needs at least one step")

    def breaches(self, row: Row) -> Iterator[Breach]:
        length = len(self.steps)
        for first in range(1 - length, row.days):
            if (self.days is None or first in self.days) and row.has(first, self.steps[0]):
                days = range(first, first + length)
                if all(map(row.has, days, self.steps)):
                    yield self.breach(row, days, found=1, limit=0)


@dataclass(frozen=True)
class Earned(RowRule):
    """Up to each day of the period, she takes these codes at most `rights[day]` times."""

    codes: frozenset[int]
    rights: tuple[int, ...]

    penalty = TOTAL_PENALTY

    @property
    def looks_ahead(self) -> bool:
        return False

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
