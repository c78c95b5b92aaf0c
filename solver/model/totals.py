"""Rules on a sum over a nurse's period: days of a kind, minutes, weekends."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf

import numpy as np
from numpy.typing import ArrayLike, NDArray

from solver.model.rule import TOTAL_PENALTY, Breach, Row, RowRule


@dataclass(frozen=True, kw_only=True)
class Total(RowRule):
    """A sum stays from `minimum` to `maximum`. The gap beyond them is counted in `unit`s.

    A fair share is a soft total with `minimum` = `maximum` (fractions are fine) and `squared`,
    which makes two nurses one over cheaper than one nurse two over.
    """

    minimum: float = 0
    maximum: float = inf
    unit: int = 1
    squared: bool = False

    penalty = TOTAL_PENALTY

    @property
    def looks_ahead(self) -> bool:
        return False

    def amounts(self, row: Row) -> dict[int, int]:
        """What each day adds to the sum."""
        raise NotImplementedError

    def cost(self, total: ArrayLike) -> NDArray[np.int64]:
        """The cost of a sum, or of each of an array of sums."""
        sums = np.asarray(total)
        gap = np.maximum(np.maximum(self.minimum - sums, sums - self.maximum), 0) / self.unit
        if self.hard:
            return np.ceil(gap).astype(np.int64) * self.penalty
        return np.rint(self.unit_cost * (gap**2 if self.squared else gap)).astype(np.int64)

    def breaches(self, row: Row) -> Iterator[Breach]:
        amounts = self.amounts(row)
        total = sum(amounts.values())
        if not self.minimum <= total <= self.maximum and (cost := int(self.cost(total))):
            limit = self.minimum if total < self.minimum else self.maximum
            yield Breach(self.name, row.nurse, tuple(amounts), cost, self.hard, total, limit)


@dataclass(frozen=True)
class Count(Total):
    """How many days have one of these codes, among `days` or in the whole period."""

    codes: frozenset[int]
    days: frozenset[int] | None = None

    @property
    def looks_ahead(self) -> bool:
        return self.hard and self.days is not None

    def amounts(self, row: Row) -> dict[int, int]:
        days = range(row.days) if self.days is None else sorted(self.days)
        return {day: 1 for day in days if row.has(day, self.codes)}


@dataclass(frozen=True)
class Minutes(Total):
    """Her minutes, given what each code is worth to her, paid days off included.

    Each (day, code, minutes) of `own` replaces that code's worth on that day.
    """

    worth: tuple[int, ...]
    own: tuple[tuple[int, int, int], ...] = ()

    def amounts(self, row: Row) -> dict[int, int]:
        own = {(day, code): minutes for day, code, minutes in self.own}
        worths = (own.get((day, row[day]), self.worth[row[day]]) for day in range(row.days))
        return {day: worth for day, worth in enumerate(worths) if worth}


@dataclass(frozen=True)
class Weekends(Total):
    """How many weekends have a shift on Saturday, on Sunday or on both.

    One whose Saturday was worked before the period has been counted there.
    """

    def amounts(self, row: Row) -> dict[int, int]:
        amounts: dict[int, int] = {}
        for saturday in row.saturdays():
            worked = [day for day in (saturday, saturday + 1) if day < row.days and row.works(day)]
            amounts |= {day: int(day == worked[0]) for day in worked if day >= 0}
        return amounts
