"""Rules on rest, which read the real hours of shifts. `found` and `limit` are minutes."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from math import ceil, inf

from solver.model.hours import DAY
from solver.model.rule import SUNDAY, Breach, Row, RowRule


@dataclass(frozen=True)
class DailyRest(RowRule):
    """At least `minutes` pass between the shifts of two days running."""

    minutes: int

    def breaches(self, row: Row) -> Iterator[Breach]:
        for day in range(row.days + 1):
            earlier, later = row.shift(day - 1), row.shift(day)
            if earlier and later and later.start - earlier.end < self.minutes:
                yield self.breach(row, (day - 1, day), later.start - earlier.end, self.minutes)


@dataclass(frozen=True)
class WeeklyRest(RowRule):
    """Each week holds at least `inside` minutes of an unbroken rest of `minutes`.

    A week opens on day `start`, from -6 to 0. One that the fixed days have already deprived of its
    rest is not judged.
    """

    minutes: int = 36 * 60
    inside: int = 24 * 60
    start: int = 0

    @property
    def sight(self) -> int:
        """How many days beyond the period can matter."""
        return 16 + self.minutes // DAY

    def breaches(self, row: Row) -> Iterator[Breach]:
        rests = _rests(row, row.around(self.sight))
        for first in self.weeks(row):
            longest = self._longest(row, rests, first)
            if longest < self.minutes and not self.is_lost(row, first):
                yield self.breach(row, range(first, first + 7), longest, self.minutes)

    def weeks(self, row: Row) -> range:
        """The first days of the period's weeks, and of the week on either side."""
        return range(self.start - 7, self.start + 7 * ceil((row.days - self.start) / 7) + 1, 7)

    def is_lost(self, row: Row, first: int) -> bool:
        """Whether the week from that day would lack its rest even with the whole period off."""
        fixed = [day for day in row.around(self.sight) if not row.touches(day, day)]
        return self._longest(row, _rests(row, fixed), first) < self.minutes

    def _longest(self, row: Row, rests: list[tuple[float, float]], first: int) -> float:
        opens, closes = row.time(first), row.time(first + 7)
        return max(
            (
                end - start
                for start, end in rests
                if min(end, closes) - max(start, opens) >= self.inside
            ),
            default=0,
        )


def _rests(row: Row, days: Iterable[int]) -> list[tuple[float, float]]:
    """The start and end of each rest around the shifts of these days."""
    shifts = [shift for day in days if (shift := row.shift(day))]
    starts = [-inf, *(shift.end for shift in shifts)]
    ends = [*(shift.start for shift in shifts), inf]
    return list(zip(starts, ends, strict=True))


@dataclass(frozen=True)
class Fortnight(RowRule):
    """Each fortnight has `days_off` days of rest, two of them running and one a Sunday.

    `start`, from -13 to 0, opens the first one. With `whole_days`, no work touches the Sunday pair,
    not even the end of a night. If `rest` is given, any other code with no shift is leave, and is
    no rest but on the days `as_rest`. What would be missing even with the whole period at rest is
    not counted.

    `found` and `limit` are days: too few days off, or 1 for 2 when the Sunday pair is missing.
    """

    days_off: int = 4
    start: int = 0
    whole_days: bool = False
    rest: frozenset[int] | None = None
    as_rest: frozenset[int] = frozenset()

    def breaches(self, row: Row) -> Iterator[Breach]:
        for first in range(self.start, row.days, 14):
            days = range(first, first + 14)
            off, paired = self._read(row, first, skipped=range(0))
            if off < self.days_off or not paired:
                lost_days, lost_pair = self.lost(row, first)
                if (missing := self.days_off - off - lost_days) > 0:
                    yield self.breach(row, days, off, self.days_off, missing)
                if not (paired or lost_pair):
                    yield self.breach(row, days, found=1, limit=2)

    def is_leave(self, day: int, code: int) -> bool:
        """Of a code with no shift."""
        return self.rest is not None and code not in self.rest and day not in self.as_rest

    def lost(self, row: Row, first: int) -> tuple[int, bool]:
        """The days of rest, and the pair, that the fixed days have taken from that fortnight."""
        off, paired = self._read(row, first, skipped=range(row.days))
        return max(0, self.days_off - off), not paired

    def _read(self, row: Row, first: int, skipped: range) -> tuple[int, bool]:
        """The days of rest, and whether the pair is there. `skipped` days are rest."""
        fixed = [
            day for day in range(first - 1, first + 14) if day in row.known and day not in skipped
        ]
        worked = {day: hours for day in fixed if (hours := row.hours(day))}
        taken = {day for day in fixed if day in worked or self.is_leave(day, row[day])}
        free = set(range(first, first + 14)) - taken
        off = len(free)
        if self.whole_days:
            free -= {day + 1 for day, hours in worked.items() if hours.end > DAY}
        sundays = (day for day in free if (day + row.weekday) % 7 == SUNDAY)
        return off, any(free & {day - 1, day + 1} for day in sundays)
