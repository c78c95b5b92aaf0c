"""Plannings with no rule behind them, and how unlikely a count of breaches is beside theirs.

Each is drawn day by day from a log-linear model fitted to the history by proportional scaling:
P(code) ~ hers[nurse, code] * usual[profession, weekday, code] * after[day before, code].
So it keeps each weekday's cover, and each person's workload, mix of shifts, fixed days and leave.
"""

from collections.abc import Mapping
from enum import Enum, auto
from math import exp, lgamma, log

import numpy as np
from numpy.typing import NDArray

from kiosk.suggest.history import History

Indices = NDArray[np.int64]

DAYS_DRAWN = 20_000  # People times days, over all the plannings drawn.
FEWEST_DRAWS, MOST_DRAWS = 6, 24
FITTING_ROUNDS = 12
TINY = 1e-9


class Memory(Enum):
    """What chance keeps of the day before. It must not copy the very thing that is tested."""

    NONE = auto()
    REPEATS = auto()  # How often each code goes on for another day.
    PAIRS = auto()  # How often each code follows each other, by weekday.


class Model:
    """The day before is a code, or else `size`: it is not known."""

    def __init__(
        self, history: History, days_off: Mapping[int, tuple[int, ...]], memory: Memory
    ) -> None:
        self.history, self.memory = history, memory
        people, self.size = len(history.nurses), len(history.planning.codes)
        jobs, self.jobs = np.unique([n.profession for n in history.nurses], return_inverse=True)
        self.allowed = np.ones((people, 7, self.size))
        for row, weekdays in days_off.items():
            self.allowed[row, list(weekdays)] = ~history.planning.is_work
        self.hers = np.ones((people, self.size))
        self.usual = np.ones((len(jobs), 7, self.size + 1, self.size))
        self.repeats = np.eye(self.size + 1, self.size)
        self.after = np.ones((len(jobs), self.size + 1, self.size))
        self._fit()

    def draw(self) -> Indices:
        """[draw, nurse, day]. The days that are not known stay as they were."""
        history, random = self.history, np.random.default_rng(0)
        draws = int(np.clip(DAYS_DRAWN // history.roster.size, FEWEST_DRAWS, MOST_DRAWS))
        found, rows = np.repeat(history.roster[None], draws, axis=0), np.arange(len(self.hers))
        before = np.full(found.shape[:2], self.size)
        for day, weekday in enumerate(history.weekdays):
            odds, known = self._odds(rows, weekday, before).cumsum(axis=2), history.known[:, day]
            codes = (odds[:, :, :-1] < random.random((*before.shape, 1))).sum(axis=2)
            found[:, known, day] = codes[:, known]
            before = np.where(known, codes, self.size)
        return found

    def _context(self, rows: Indices, weekdays: Indices, before: Indices) -> tuple[Indices, ...]:
        remembered = before if self.memory is Memory.PAIRS else np.zeros_like(before)
        return self.jobs[rows], weekdays, remembered

    def _odds(self, rows: Indices, weekdays: Indices, before: Indices) -> NDArray[np.float64]:
        usual = self.usual[self._context(rows, weekdays, before)]
        odds = self.hers[rows] * (usual * self.after[self.jobs[rows], before] + TINY)
        odds *= self.allowed[rows, weekdays]
        return odds / np.maximum(odds.sum(axis=-1, keepdims=True), TINY**3)

    def _fit(self) -> None:
        roster, known = self.history.roster, self.history.known
        rows, days = np.nonzero(known)
        before = np.where(known[rows, days - 1] & (days > 0), roster[rows, days - 1], self.size)
        weekdays, seen = self.history.weekdays[days], np.eye(self.size)[roster[rows, days]]
        every = np.ones_like(seen)
        factors = [
            (self.usual, self._context(rows, weekdays, before), every),
            (self.hers, (rows,), every),
        ]
        if self.memory is Memory.REPEATS:
            factors.append((self.after, (self.jobs[rows], before), self.repeats[before]))
        for factor, index, cells in FITTING_ROUNDS * factors:
            observed, expected = np.zeros_like(factor), np.zeros_like(factor)
            np.add.at(observed, index, seen * cells)
            np.add.at(expected, index, self._odds(rows, weekdays, before) * cells)
            factor *= np.divide(observed, expected, out=np.ones_like(factor), where=expected > 0)


def chance_of_so_few(seen: int, drawn: float, draws: int) -> float:
    """That the history has so few of all the breaches, if it is one more draw like the others."""
    total, share = seen + drawn, 1 / (draws + 1)
    return sum(
        exp(
            lgamma(total + 1)
            - lgamma(count + 1)
            - lgamma(total - count + 1)
            + count * log(share)
            + (total - count) * log(1 - share)
        )
        for count in range(seen + 1)
    )
