"""Rules on weekends. One astride an end of the period is judged when its other day is known."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from solver.model.rule import Breach, Row, RowRule


@dataclass(frozen=True)
class WholeWeekends(RowRule):
    """She works both Saturday and Sunday, or neither."""

    def breaches(self, row: Row) -> Iterator[Breach]:
        for saturday in row.saturdays():
            known = saturday in row.known and saturday + 1 in row.known
            if known and row.works(saturday) != row.works(saturday + 1):
                yield self.breach(row, (saturday, saturday + 1), found=1, limit=2)


@dataclass(frozen=True)
class SameWeekend(RowRule):
    """If Saturday and Sunday both hold one of these codes, it is the same one."""

    codes: frozenset[int]

    def breaches(self, row: Row) -> Iterator[Breach]:
        for saturday in row.saturdays():
            both = row.has(saturday, self.codes) and row.has(saturday + 1, self.codes)
            if both and row[saturday] != row[saturday + 1]:
                yield self.breach(row, (saturday, saturday + 1), found=2, limit=1)


@dataclass(frozen=True)
class WeekendsIn(RowRule):
    """Work starts on `at_most` of any `in_any` weekends running.

    A unit is a weekend too many in one such window, beyond those that the fixed days alone make.
    Windows with the very same worked days give one breach.
    """

    at_most: int
    in_any: int

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.in_any < 1 or self.at_most < 0:
            raise ValueError(f"{self.name}: at most 0 or more weekends, in 1 or more")

    def breaches(self, row: Row) -> Iterator[Breach]:
        units = Counter[tuple[tuple[int, ...], int]]()
        for saturdays in self.windows(row):
            found = sum(row.works(day) or row.works(day + 1) for day in saturdays)
            if found > self.at_most and found > (fixed := self.fixed(row, saturdays)):
                days = (day for first in saturdays for day in (first, first + 1))
                units[tuple(filter(row.works, days)), found] += found - max(self.at_most, fixed)
        for (worked, found), extra in units.items():
            yield self.breach(row, worked, found, self.at_most, extra)

    def windows(self, row: Row) -> list[range]:
        """The Saturdays of each window that has a weekend day in the period."""
        if not row.saturdays():
            return []
        saturdays = row.saturdays(self.in_any - 1)
        return [saturdays[at : at + self.in_any] for at in range(len(saturdays) - self.in_any + 1)]

    def fixed(self, row: Row, saturdays: range) -> int:
        """How many of these weekends are worked outside the period."""
        return sum(
            any(row.works(day) and not row.touches(day, day) for day in (first, first + 1))
            for first in saturdays
        )
