"""Compiles a whole problem."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from solver.compiling.columns import build_columns
from solver.compiling.counters import build_counters
from solver.compiling.graph.build import build_graphs
from solver.compiling.rolling import build_rolling, timetables
from solver.kernels.arrays import Array, Model, State
from solver.kernels.changes import recount
from solver.model.problem import Problem, Roster
from solver.model.rule import COVER_PENALTY


class Compiled(NamedTuple):
    model: Model
    paid: Array  # [nurse] to add to the model's costs: breaches that none of her rows avoids
    exclusion: Array  # [nurse] the least hard cost that a row off her graph adds, or 0 if unknown


def compile_problem(problem: Problem) -> tuple[Model, int]:
    """The model, and what to add to its costs."""
    compiled = compile_with(problem, {})
    return compiled.model, int(compiled.paid.sum())


def compile_with(problem: Problem, slack: Mapping[int, int]) -> Compiled:
    """The graph of a nurse in `slack` holds no total, and rows with that many more breaches."""
    tables, which = timetables(problem)
    graphs = build_graphs(problem, [tables[each] for each in which], slack)
    model = Model(
        cell=np.array(problem.cell_cost, np.int64, order="C"),
        graph=graphs.graph,
        counters=build_counters(problem, graphs.allowed, graphs.windows),
        rolling=build_rolling(problem, tables, which),
        columns=build_columns(problem),
        weekday=int(problem.weekday),
    )
    return Compiled(model, graphs.paid, graphs.exclusion)


def new_state(model: Model, roster: Roster) -> State:
    """A state that holds its own copy of the roster."""
    nurses, days = roster.shape
    state = State(
        roster=np.array(roster, np.int8, order="C"),
        path=np.zeros((nurses, days + 1), np.int16),
        sums=np.zeros(len(model.counters.origin), np.int64),
        heads=np.zeros_like(model.columns.base),
        cost=np.zeros(1, np.int64),
    )
    recount(model, state)
    return state


def typical_cost(model: Model) -> float:
    """A geometric mean of the soft costs of cells and of heads: the scale of every tolerance."""
    cells = model.cell - model.cell.min(axis=2, keepdims=True)
    slopes = np.unique(np.abs(model.columns.slope))
    soft = [costs[(costs > 0) & (costs < COVER_PENALTY / 2)] for costs in (cells, slopes)]
    return float(np.exp(np.mean([np.log(costs).mean() for costs in soft if len(costs)] or 0)))
