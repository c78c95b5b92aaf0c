"""Compiles a problem so that, when a nurse's rules clash, the lightest can give way."""

import numpy as np

from solver.compiling.model import Compiled, compile_with
from solver.kernels.rows import row_cost
from solver.model.problem import Problem
from solver.model.rule import REST_PENALTY, TOTAL_PENALTY
from solver.model.weekends import WeekendsIn
from solver.model.working_time import CalendarWeek, RollingWeek
from solver.search.planner import Planner


def compile_leniently(problem: Problem) -> Compiled:
    """A graph leaves out the rows that break its rules, which is right unless all others cost more.

    For a nurse whose best row does cost more, it is built again with those rows in.
    """
    compiled, slack = compile_with(problem, {}), {}
    planner, free = Planner(compiled.model), np.zeros(problem.allowed.shape[1:])
    for nurse, exclusion in enumerate(compiled.exclusion.tolist()):
        rules = problem.row_rules[nurse]
        heavy = (isinstance(r, RollingWeek | CalendarWeek | WeekendsIn) and r.hard for r in rules)
        if exclusion == TOTAL_PENALTY or (exclusion and any(heavy)):
            cost = row_cost(compiled.model, nurse, planner.valid_row(nurse, free, tries=1))
            if cost + TOTAL_PENALTY // 2 >= exclusion:
                slack[nurse] = (cost + TOTAL_PENALTY // 2) // REST_PENALTY
    return compile_with(problem, slack) if slack else compiled
