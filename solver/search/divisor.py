"""A number that divides the cost of every roster, so that a bound can be rounded up to it."""

from math import gcd, inf

import numpy as np

from solver.model.patterns import DaysOff, Earned, Never, RestAfter, Runs, Succession
from solver.model.problem import Problem
from solver.model.rule import RowRule
from solver.model.totals import Total
from solver.model.weekends import SameWeekend, WeekendsIn, WholeWeekends

IN_WHOLE_UNITS = (
    *(DaysOff, Earned, Never, RestAfter, Runs, Succession),
    *(SameWeekend, WeekendsIn, WholeWeekends),
)


def cost_divisor(problem: Problem) -> int:
    """It holds for the rosters that the mask allows."""
    cells = int(np.gcd.reduce(problem.cell_cost, axis=None))
    rows = {_divisor(rule) for rules in problem.row_rules for rule in rules}
    return gcd(cells, *rows, *(rule.unit_cost for rule in problem.column_rules)) or 1


def _divisor(rule: RowRule) -> int:
    """Its unit cost, if it is known to charge whole units only."""
    if isinstance(rule, Total):
        limits = rule.minimum, rule.maximum
        whole = rule.unit == 1 and all(abs(limit) == inf or limit % 1 == 0 for limit in limits)
        return rule.unit_cost if rule.hard or whole else 1
    return rule.unit_cost if isinstance(rule, IN_WHOLE_UNITS) else 1
