"""Counts over windows of days: per week, per month, or in any so many days running."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

from solver.model.rule import TOTAL_PENALTY, Breach, Row, RowRule


class Window(NamedTuple):
    """Days `first` to `last`, both included, and the limits of their count."""

    first: int
    last: int
    minimum: int = 0
    maximum: int | None = None


@dataclass(frozen=True)
class CountIn(RowRule):
    """In each window, the days with one of these codes, among `days` if given, keep its limits.

    A minimum is judged only where the whole window is known. A unit is a day too many or too few,
    of those that the period could have changed.
    """

    codes: frozenset[int]
    windows: tuple[Window, ...]
    days: frozenset[int] | None = None

    penalty = TOTAL_PENALTY

    def __post_init__(self) -> None:
        super().__post_init__()
        for first, last, minimum, maximum in self.windows:
            if last < first or (maximum is not None and maximum < minimum):
                raise ValueError(f"{self.name}: the window from day {first} is upside down")

    def breaches(self, row: Row) -> Iterator[Breach]:
        sums = self._running_counts(row)
        for window in self.windows:
            first, last, minimum, maximum = window
            found = _between(sums, row, first, last)
            if found >= minimum and (maximum is None or found <= maximum):
                continue
            if part := self._in_period(row, sums, window):
                inside = _between(sums, row, part.first, part.last)
                days = range(first, last + 1)
                if inside < part.minimum:
                    yield self.breach(row, days, found, minimum, part.minimum - inside)
                elif maximum is not None and part.maximum is not None and inside > part.maximum:
                    yield self.breach(row, days, found, maximum, inside - part.maximum)

    def in_period(self, row: Row) -> list[Window]:
        """The period's part of each window, with the limits that the fixed days leave to it."""
        sums = self._running_counts(row)
        return [part for each in self.windows if (part := self._in_period(row, sums, each))]

    def counts(self, day: int) -> bool:
        return self.days is None or day in self.days

    def _in_period(self, row: Row, sums: list[int], window: Window) -> Window | None:
        first, last = max(window.first, 0), min(window.last, row.days - 1)
        if last < first:
            return None
        fixed = _between(sums, row, window.first, window.last) - _between(sums, row, first, last)
        minimum = 0
        if window.minimum > fixed and window.first in row.known and window.last in row.known:
            days = range(first, last + 1)
            most = len(days) if self.days is None else len(self.days.intersection(days))
            minimum = min(window.minimum - fixed, most)
        maximum = None if window.maximum is None else max(0, window.maximum - fixed)
        return Window(first, last, minimum, maximum)

    def _running_counts(self, row: Row) -> list[int]:
        return [0, *accumulate(row[day] in self.codes and self.counts(day) for day in row.known)]


def _between(sums: list[int], row: Row, first: int, last: int) -> int:
    """The count of the known days from `first` to `last`."""
    start, stop = max(first, row.known.start), min(last + 1, row.known.stop)
    return sums[stop - row.known.start] - sums[start - row.known.start] if start < stop else 0
