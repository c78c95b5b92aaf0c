"""Rules on rest, which read the real hours of shifts. `found` and `limit` are minutes."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import ceil, inf

from solver.model.rule import DAY, SUNDAY, Breach, Row, RowRule

WEEK = 7 * DAY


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
class RollingWeek(RowRule):
    """At most `minutes` are worked in any 168 hours. A unit is an hour begun.

    The fullest 168 hours always open with a shift, so only those are looked at. Hours that were
    already over the limit before the period are not counted.
    """

    minutes: int

    def breaches(self, row: Row) -> Iterator[Breach]:
        shifts = {day: shift for day in range(-7, row.days + 7) if (shift := row.shift(day))}
        for first in filter(shifts.__contains__, range(-7, row.days)):
            close = shifts[first].start + WEEK
            worked = {
                day: min(shifts[day].end, close) - shifts[day].start
                for day in range(first, first + 8)
                if day in shifts and shifts[day].start < close
            }
            total, past = sum(worked.values()), sum(worked[day] for day in worked if day < 0)
            if hours := self._hours_over(total) - self._hours_over(past):
                yield self.breach(row, list(worked), total, self.minutes, hours)

    def _hours_over(self, worked: int) -> int:
        return ceil(max(0, worked - self.minutes) / 60)


@dataclass(frozen=True)
class WeeklyRest(RowRule):
    """Each Monday to Sunday holds at least `inside` minutes of an unbroken rest of `minutes`."""

    minutes: int = 36 * 60
    inside: int = 24 * 60

    def breaches(self, row: Row) -> Iterator[Breach]:
        rests = _rests(row, list(row.known))
        for week in self.weeks(row):
            longest = self._longest(rests, week)
            if longest < self.minutes:
                yield self.breach(row, range(7 * week, 7 * week + 7), longest, self.minutes)

    def weeks(self, row: Row) -> range:
        """The period's weeks, and each neighbour whose rest is not already lost without it."""
        rests = _rests(row, [day for day in row.known if not row.touches(day, day)])
        following = ceil(row.days / 7)
        first = -1 if self._longest(rests, -1) >= self.minutes else 0
        return range(first, following + (self._longest(rests, following) >= self.minutes))

    def _longest(self, rests: list[tuple[float, float]], week: int) -> float:
        opens, closes = week * WEEK, (week + 1) * WEEK
        return max(
            (
                end - start
                for start, end in rests
                if min(end, closes) - max(start, opens) >= self.inside
            ),
            default=0,
        )


def _rests(row: Row, days: list[int]) -> list[tuple[float, float]]:
    """The start and end of each rest around the shifts of these days."""
    shifts = [shift for day in days if (shift := row.shift(day))]
    starts = [-inf, *(shift.end for shift in shifts)]
    ends = [*(shift.start for shift in shifts), inf]
    return list(zip(starts, ends, strict=True))


@dataclass(frozen=True)
class Fortnight(RowRule):
    """Each fortnight has `days_off` days with no shift, two of them running and one a Sunday.

    `start` is the Monday that opens the first one: 0, or -7 when it began in the last period.
    `found` and `limit` are days: too few days off, or 1 for 2 when the Sunday pair is missing.
    """

    days_off: int = 4
    start: int = 0

    def breaches(self, row: Row) -> Iterator[Breach]:
        for monday in range(self.start, row.days, 14):
            days = range(monday, monday + 14)
            off = {day for day in days if not row.works(day)}
            if len(off) < self.days_off:
                yield self.breach(row, days, len(off), self.days_off, self.days_off - len(off))
            if not any(day % 7 == SUNDAY and off & {day - 1, day + 1} for day in off):
                yield self.breach(row, days, found=1, limit=2)
