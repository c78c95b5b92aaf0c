"""The hours of a day's work, on the wall clock and in real time."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

DAY = 24 * 60
WEEK = 7 * DAY


class Shift(NamedTuple):
    """Minutes from the midnight that opens the day. A night ends after 1440."""

    start: int
    end: int


@dataclass(frozen=True)
class Hours:
    """The wall-clock ranges really worked in a day. The last `overtime` minutes are overtime."""

    spans: tuple[Shift, ...]
    overtime: int = 0

    def __post_init__(self) -> None:
        times = [time for span in self.spans for time in span]
        if not times or any(later < earlier for earlier, later in pairwise(times)):
            raise ValueError(f"hours need at least one range, and in order: {self.spans}")
        if self.overtime < 0:
            raise ValueError("overtime cannot be negative")

    @property
    def start(self) -> int:
        return self.spans[0][0]

    @property
    def end(self) -> int:
        return self.spans[-1][1]

    @property
    def minutes(self) -> int:
        return sum(end - start for start, end in self.spans)


class ClockChange(NamedTuple):
    """At wall-clock minute `at` from day 0's midnight, the clock skips 60 minutes, or -60."""

    at: int
    skipped: int


def spans_of(hours: Shift | Hours) -> tuple[Shift, ...]:
    return hours.spans if isinstance(hours, Hours) else (hours,)


def real_time(minute: int, changes: Iterable[ClockChange]) -> int:
    """A wall-clock minute on a clock that never changes. A repeated time is its first passing."""
    real = minute
    for at, skipped in changes:
        if minute >= at:
            real -= min(skipped, minute - at)
    return real


def real_spans(hours: Shift | Hours, day: int, changes: Sequence[ClockChange]) -> list[Shift]:
    """The ranges of these hours, worked on that day, in real minutes from the period's start."""
    midnight = day * DAY
    return [
        Shift(real_time(midnight + start, changes), real_time(midnight + end, changes))
        for start, end in spans_of(hours)
    ]


def ordinary_spans(hours: Shift | Hours, day: int, changes: Sequence[ClockChange]) -> list[Shift]:
    """The same, with the overtime taken off their end."""
    spans = real_spans(hours, day, changes)
    overtime = hours.overtime if isinstance(hours, Hours) else 0
    while overtime and spans:
        start, end = spans.pop()
        if end - start > overtime:
            return [*spans, Shift(start, end - overtime)]
        overtime -= end - start
    return spans


def minutes_between(spans: Iterable[Shift], opens: int, closes: int) -> int:
    return sum(
        min(end, closes) - max(start, opens)
        for start, end in spans
        if start < closes and end > opens
    )


def hours_over(minutes: int, limit: int) -> int:
    """How many hours are begun beyond the limit."""
    return max(0, -((limit - minutes) // 60))
