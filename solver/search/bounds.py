"""Turns a bound on the rows that the planner looks at into one on all that the mask allows."""

import numpy as np

from solver.compiling.model import Compiled
from solver.model.patterns import DaysOff
from solver.model.problem import Problem
from solver.model.rule import REST_PENALTY, TOTAL_PENALTY
from solver.search.planner import Planner


def true_bound(bound: float, problem: Problem, compiled: Compiled, planner: Planner) -> float:
    """`bound` and the result are in the model's costs.

    The planner leaves out the rows off a nurse's graph, and those with a sum that costs more than
    it tolerates. A roster with such a row costs at least that row's least, plus the least of each
    other nurse.
    """
    forced = (compiled.paid + REST_PENALTY // 2) // REST_PENALTY * REST_PENALTY
    floor = _softest(problem) + forced * (compiled.exclusion > 0) - compiled.paid
    left_out = floor + np.minimum(compiled.exclusion, planner.tolerated() + TOTAL_PENALTY)
    least = np.clip(planner.least, floor, left_out)
    return min(max(bound, least.sum()), least.sum() + (left_out - least).min())


def _softest(problem: Problem) -> np.ndarray:
    """For each nurse, her cheapest cells and all that days off could bring her."""
    cells = np.where(problem.allowed, problem.cell_cost, np.inf).min(axis=2).sum(axis=1)
    gains = [
        sum(
            rule.unit_cost * int(np.minimum(rule.alone, rule.joined).clip(max=0).sum())
            for rule in rules
            if isinstance(rule, DaysOff)
        )
        for rules in problem.row_rules
    ]
    return cells + gains
