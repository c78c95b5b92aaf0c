"""Compiles the kernels, then starts the timed search."""

from collections.abc import Callable
from functools import cache

import numpy as np

from solver.compiling.part import cut_out
from solver.hn.relaxation import Relaxation
from solver.kernels.changes import try_row
from solver.methods import load_method
from solver.model.columns import Cover
from solver.model.hours import Shift
from solver.model.problem import Problem
from solver.model.totals import Count
from solver.running.reports import Exchange, Report
from solver.running.request import SearchRequest
from solver.running.stop import Stop
from solver.search.annealer import Annealer
from solver.search.search import Search


def run_search(request: SearchRequest, send: Callable[[Report], Exchange | None]) -> None:
    method = load_method(request.method)
    precompile()
    search = Search(request, send)
    method(search)
    search.report()


@cache
def precompile() -> None:
    """Load or compile every kernel, by using it once on a toy."""
    work, shape = frozenset({1}), (2, 7, 2)
    problem = Problem(
        shifts=(None, Shift(0, 480)),
        cell_cost=np.zeros(shape, int),
        allowed=np.ones(shape, bool),
        row_rules=[[Count("shifts", 1, work, maximum=2)]] * 2,
        column_rules=[Cover("cover", 10, work, minimum=1)],
    )
    search = Search(SearchRequest(problem, Stop(work=1)), lambda report: None)
    state = search.first_state()
    try_row(search.model, state, 0, state.roster[0].copy(), 0, problem.days, 0.0)
    cut_out(search.model, state, np.arange(1), range(problem.days))
    Annealer(search, state).run(1.0, 1)
    Relaxation(search, search.planner, state.roster).step()
