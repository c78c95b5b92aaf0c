"""Plannings with no rule behind them, and how unlikely a count of breaches is beside theirs.

Each is drawn day by day from a log-linear model fitted to the history by proportional scaling:
P(code) = hers[nurse, code] * usual[profession, weekday, day before, code], normalised. So it keeps
the cover of each weekday, and each person's workload, mix of shifts, fixed days and days away.
"""

from collections.abc import Mapping
from math import exp, lgamma, log

import numpy as np
from numpy.typing import NDArray

from kiosk.suggest.history import History

DAYS_DRAWN = 20_000  # People times days, over all the plannings drawn.
FEWEST_DRAWS, MOST_DRAWS = 6, 24
FITTING_ROUNDS = 8
TINY = 1e-9


def drawn_plannings(
    history: History, days_off: Mapping[int, tuple[int, ...]], with_memory: bool
) -> NDArray[np.int64]:
    """[draw, nurse, day]. `with_memory` also keeps how often each code follows each other."""
    planning, roster, known = history.planning, history.roster, history.known
    people, size = len(roster), len(planning.codes)
    professions = np.unique([nurse.profession for nurse in history.nurses], return_inverse=True)[1]
    allowed = np.ones((people, 7, size))
    for row, weekdays in days_off.items():
        allowed[row, list(weekdays)] = ~planning.is_work
    # After a day that is not known, or with no memory, the day before is the extra code `size`.
    before = np.full(roster.shape, size)
    if with_memory:
        before[:, 1:] = np.where(known[:, :-1], roster[:, :-1], size)
    rows, days = np.nonzero(known)
    weekdays_seen = history.weekdays[days]
    contexts = professions[rows], weekdays_seen, before[rows, days]
    seen = np.eye(size)[roster[rows, days]]
    hers, usual = _fitted(seen, allowed[rows, weekdays_seen], rows, contexts, people)

    random = np.random.default_rng(0)
    draws = int(np.clip(DAYS_DRAWN // roster.size, FEWEST_DRAWS, MOST_DRAWS))
    found = np.repeat(roster[None], draws, axis=0)
    last = np.full((draws, people), size)
    for day, weekday in enumerate(history.weekdays):
        odds = (hers * allowed[:, weekday] * (usual[professions, weekday, last] + TINY)).cumsum(2)
        codes = (odds < random.random((draws, people, 1)) * odds[:, :, -1:]).sum(axis=2)
        found[:, known[:, day], day] = codes[:, known[:, day]]
        if with_memory:
            last = np.where(known[:, day], codes, size)
    return found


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


def _fitted(
    seen: NDArray[np.float64],
    allowed: NDArray[np.float64],
    rows: NDArray[np.int64],
    contexts: tuple[NDArray[np.int64], ...],
    people: int,
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    size = seen.shape[1]
    hers, usual = np.ones((people, size)), np.ones((people, 7, size + 1, size))
    for _round in range(FITTING_ROUNDS):
        for factor, index in ((usual, contexts), (hers, (rows,))):
            odds = hers[rows] * usual[contexts] * allowed
            observed, expected = np.zeros_like(factor), np.zeros_like(factor)
            np.add.at(observed, index, seen)
            np.add.at(expected, index, odds / odds.sum(axis=1, keepdims=True))
            factor *= np.divide(observed, expected, out=np.ones_like(factor), where=expected > 0)
    return hers, usual
