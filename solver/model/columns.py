"""Rules on who works the same day: cover, and pairs of nurses."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solver.model.rule import COVER_PENALTY, Breach, Rule

PerDay = int | tuple[int, ...]
Integers = NDArray[np.int64]


@dataclass(frozen=True)
class Tally:
    """A head count per day, to which a nurse adds `heads[nurse, code]`, and its limits by day."""

    heads: Integers
    minimum: Integers
    maximum: Integers
    unit_cost: Integers

    def cost(self, found: Integers) -> Integers:
        """The cost of each day's count. The last axis of `found` is the day."""
        missing, extra = np.maximum(self.minimum - found, 0), np.maximum(found - self.maximum, 0)
        return self.unit_cost * (missing + extra)


@dataclass(frozen=True)
class ColumnRule(Rule):
    """A rule on each day of the roster. A unit is a nurse too few or too many."""

    penalty = COVER_PENALTY

    def tallies(self, nurses: int, days: int, codes: int) -> Iterator[Tally]:
        raise NotImplementedError

    def whose(self) -> int | None:
        """The nurse that a breach names. Cover is nobody's."""
        return None

    def breaches(self, roster: NDArray[np.integer], codes: int) -> Iterator[Breach]:
        nurses, days = roster.shape
        nurse = self.whose()
        for tally in self.tallies(nurses, days, codes):
            counts = np.take_along_axis(tally.heads, roster, axis=1).sum(axis=0)
            costs = tally.cost(counts)
            for day in np.flatnonzero(costs).tolist():
                found = int(counts[day])
                limit = tally.minimum[day] if found < tally.minimum[day] else tally.maximum[day]
                yield Breach(
                    self.name, nurse, (day,), int(costs[day]), self.hard, found, int(limit)
                )

    def _tally(self, heads: Integers, days: int, minimum: PerDay, maximum: PerDay) -> Tally:
        return Tally(heads, *(np.full(days, each) for each in (minimum, maximum, self.unit_cost)))


@dataclass(frozen=True)
class Cover(ColumnRule):
    """Each day, from `minimum` to `maximum` of these `nurses` (all by default) have these codes.

    The minimum, the desired level and the maximum of a shift are three rules with their own
    weights. `factors` multiplies a soft weight day by day.
    """

    codes: frozenset[int]
    minimum: PerDay = 0
    maximum: PerDay | None = None
    nurses: frozenset[int] | None = None
    factors: PerDay = 1

    def tallies(self, nurses: int, days: int, codes: int) -> Iterator[Tally]:
        heads = np.zeros((nurses, codes), np.int64)
        counted = range(nurses) if self.nurses is None else self.nurses
        heads[np.ix_(list(counted), list(self.codes))] = 1
        tally = self._tally(
            heads, days, self.minimum, nurses if self.maximum is None else self.maximum
        )
        if not self.hard:
            tally.unit_cost[:] *= self.factors
        yield tally


@dataclass(frozen=True)
class Pair(ColumnRule):
    """A rule between two nurses, on each of these codes. Its breaches name `nurse`."""

    nurse: int
    other: int
    codes: frozenset[int]

    def whose(self) -> int | None:
        return self.nurse

    def _heads(self, nurses: int, codes: int, other: int) -> Iterator[Integers]:
        for code in sorted(self.codes):
            heads = np.zeros((nurses, codes), np.int64)
            heads[self.nurse, code] += 1
            heads[self.other, code] += other
            yield heads


@dataclass(frozen=True)
class Apart(Pair):
    """The two never work the same shift."""

    def tallies(self, nurses: int, days: int, codes: int) -> Iterator[Tally]:
        for heads in self._heads(nurses, codes, other=1):
            yield self._tally(heads, days, minimum=0, maximum=1)


@dataclass(frozen=True)
class Together(Pair):
    """`nurse` works a shift only when `other` is on it. Two such rules make it mutual."""

    def tallies(self, nurses: int, days: int, codes: int) -> Iterator[Tally]:
        for heads in self._heads(nurses, codes, other=-1):
            yield self._tally(heads, days, minimum=-1, maximum=0)
