"""Limits on the hours of a week. `found` and `limit` are real minutes; a unit is an hour begun."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from solver.model.hours import (
    WEEK,
    hours_over,
    minutes_between,
    ordinary_spans,
    real_spans,
    spans_of,
)
from solver.model.rule import Breach, Row, RowRule


@dataclass(frozen=True)
class RollingWeek(RowRule):
    """At most `minutes` are worked in any seven days, overtime included.

    Across a clock change, they are the longer of 168 hours and a week by the clock.
    The fullest seven days always open with a range of work, so only those are looked at, and the
    fullest of each day is judged. Hours already over the limit before the period are not counted.
    """

    minutes: int

    def breaches(self, row: Row) -> Iterator[Breach]:
        hours = {day: each for day in row.around(7) if (each := row.hours(day))}
        spans = {day: real_spans(each, day, row.clock_changes) for day, each in hours.items()}
        whole = {day: sum(end - start for start, end in each) for day, each in spans.items()}
        for first in filter(hours.__contains__, range(-7, row.days)):
            days = [day for day in range(first, first + 8) if day in hours]
            if sum(whole[day] for day in days) <= self.minutes:
                continue
            times = (
                (row.time(first, at), row.time(first + 7, at)) for at, _ in spans_of(hours[first])
            )
            weeks = [(opens, max(closes, opens + WEEK)) for opens, closes in times]
            worked = [{day: minutes_between(spans[day], *week) for day in days} for week in weeks]
            fullest = max(worked, key=lambda each: sum(each.values()))
            total = sum(fullest.values())
            past = max(sum(each[day] for day in days if day < 0) for each in worked)
            if over := hours_over(total, self.minutes) - hours_over(past, self.minutes):
                counted = [day for day in days if fullest[day]]
                yield self.breach(row, counted, total, self.minutes, over)


@dataclass(frozen=True)
class CalendarWeek(RowRule):
    """At most `minutes` are worked in each week from the midnight of day `start`, from -6 to 0.

    Hours count where they fall, and overtime is left out. Hours that the fixed days alone put over
    the limit are not counted.
    """

    minutes: int
    start: int = 0

    def breaches(self, row: Row) -> Iterator[Breach]:
        for first in self.weeks(row):
            total = self.worked(row, first, range(first - 1, first + 7))
            if total > self.minutes:
                fixed = hours_over(self.fixed(row, first), self.minutes)
                if over := hours_over(total, self.minutes) - fixed:
                    yield self.breach(row, range(first, first + 7), total, self.minutes, over)

    def weeks(self, row: Row) -> range:
        """The first day of each week that the period's work can fall in."""
        return range(self.start, row.days + 1, 7)

    def fixed(self, row: Row, first: int) -> int:
        """What the days outside the period add to the week from that day."""
        days = range(first - 1, first + 7)
        return self.worked(row, first, (day for day in days if not row.touches(day, day)))

    def worked(self, row: Row, first: int, days: Iterable[int]) -> int:
        week = row.time(first), row.time(first + 7)
        return sum(
            minutes_between(ordinary_spans(hours, day, row.clock_changes), *week)
            for day in days
            if (hours := row.hours(day))
        )
