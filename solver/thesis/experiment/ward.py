"""The case of III-2-d: days off for 12 nurses of one shift, over a 28-day base cycle.

The thesis does not publish its costs or credits, so they are drawn here.
"""

import numpy as np

from solver.model.columns import Cover
from solver.model.hours import Shift
from solver.model.patterns import DaysOff
from solver.model.problem import Problem
from solver.model.rule import HARD, RowRule
from solver.model.totals import Count

REST, WORK, DAY_OFF = range(3)
SHIFTS = None, Shift(7 * 60, 15 * 60), None
CYCLE = "0011111 1100111 1111000 1111110"
NURSES = 12
MINIMUM, DESIRED = 6, (7, 7, 7, 7, 7, 7, 6)
SHORTFALL_COST = 4
COSTS = range(-8, 5)
COHESION = 1.25
CREDITS = range(3, 8)


def thesis_ward(seed: int = 0) -> Problem:
    """W = Σ y(i,j) C(i,j) + Σ p(j) CP(j), with at most r(i) days off for nurse i."""
    rng = np.random.default_rng(seed)
    cycle = np.array([mark == "1" for mark in CYCLE.replace(" ", "")])
    works = np.array([np.roll(cycle, -7 * nurse) for nurse in range(NURSES)])
    allowed = np.stack([~works, works, works], axis=2)
    at_work = frozenset({WORK})
    cover = (
        Cover("minimum", HARD, at_work, minimum=MINIMUM),
        Cover("desired", SHORTFALL_COST, at_work, minimum=DESIRED * (len(cycle) // 7)),
    )
    rules = [_own_rules(rng, len(cycle)) for _ in range(NURSES)]
    return Problem(SHIFTS, np.zeros(allowed.shape, np.int64), allowed, rules, cover)


def _own_rules(rng: np.random.Generator, days: int) -> tuple[RowRule, ...]:
    alone = rng.choice(COSTS, days).tolist()
    joined = (round(cost * COHESION) for cost in alone)
    off = frozenset({DAY_OFF})
    return (
        DaysOff("days off", 1, off, tuple(alone), tuple(joined)),
        Count("credit", HARD, off, maximum=int(rng.choice(CREDITS))),
    )
