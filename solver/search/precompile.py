"""Compiles the kernels, then starts the timed search."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numba.core import event

from solver.compiling.model import new_state
from solver.compiling.part import cut_out
from solver.hn.relaxation import Relaxation
from solver.kernels.arrays import Array
from solver.kernels.changes import try_row
from solver.kernels.mixing.steps import evaluate_mix, generate, sweep
from solver.methods import load_method
from solver.model.columns import Cover
from solver.model.hours import Shift
from solver.model.problem import Problem
from solver.model.totals import Count
from solver.running.compiling import claim, note_compiled, note_finished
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


def precompile() -> None:
    """Load or compile every kernel, by using it once on a toy.

    Processes that do this at the same time share the work: each leaves for later the steps that
    another has begun, and then finds them in the cache.
    """
    if not _steps_left:
        return
    with event.install_listener("numba:compile", _Counter()):
        search = _toy_search()
        for wait in (False, True):
            for step in list(_steps_left):
                with claim(step.__name__, wait) as ours:
                    if ours and step in _steps_left:  # Another thread may have done it.
                        step(search)
                        _steps_left.remove(step)
    note_finished()


class _Counter(event.Listener):
    """Hears of each function that is compiled, and of none that comes from the cache."""

    def on_start(self, _event: Any) -> None:
        pass

    def on_end(self, event: Any) -> None:
        function = event.data["dispatcher"].py_func
        if function.__module__.startswith("solver.kernels."):
            note_compiled(f"{function.__module__}.{function.__name__}")


def _toy_search() -> Search:
    work, shape = frozenset({1}), (2, 7, 2)
    problem = Problem(
        shifts=(None, Shift(0, 480)),
        cell_cost=np.zeros(shape, int),
        allowed=np.ones(shape, bool),
        row_rules=[[Count("shifts", 1, work, maximum=2)]] * 2,
        column_rules=[Cover("cover", 10, work, minimum=1)],
    )
    return Search(SearchRequest(problem, Stop(work=1)), lambda report: None)


def _days_off(search: Search) -> Array:
    return np.zeros(search.model.cell.shape[:2], np.int8)


def _pricing(search: Search) -> None:
    """One step for both kernels, since most of their helpers are the same."""
    prices = np.zeros(search.model.cell.shape[1:])
    search.planner.best_row(0, prices)
    with claim(_mixing.__name__, wait=True):
        mix = Relaxation(search, search.planner, _days_off(search))
    generate(search.model, mix.pool, mix.duals, search.planner.space, False)


def _mixing(search: Search) -> None:
    mix = Relaxation(search, search.planner, _days_off(search))
    sweep(search.model.columns, mix.pool, mix.duals, search.planner.space, 1)
    evaluate_mix(search.model.columns, mix.pool, mix.duals)


def _moves(search: Search) -> None:
    state, days = new_state(search.model, _days_off(search)), search.problem.days
    search.planner.prices_against(state.heads, 0, state.roster[0])
    try_row(search.model, state, 0, state.roster[0].copy(), 0, days, 0.0)
    cut_out(search.model, state, np.arange(1), range(days))
    Annealer(search, state).run(1.0, 1)


_steps_left = [_pricing, _mixing, _moves]  # The longest comes first.
