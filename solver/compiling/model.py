"""Compiles a whole problem."""

import numpy as np

from solver.compiling.counters import build_counters
from solver.compiling.graph import build_graph
from solver.kernels.arrays import Array, Columns, Model, Rolling, State
from solver.kernels.changes import recount
from solver.model.columns import Tally
from solver.model.hours import Shift
from solver.model.patterns import Earned
from solver.model.problem import Problem, Roster
from solver.model.rule import COVER_PENALTY
from solver.model.working_time import RollingWeek


def compile_problem(problem: Problem) -> tuple[Model, int]:
    """The model, and what to add to its costs: breaches of pattern rules that no row avoids."""
    allowed = _allowed(problem)
    graph, unavoidable = build_graph(problem, allowed)
    cell = np.array(problem.cell_cost, np.int64, order="C")
    counters = build_counters(problem, allowed)
    return Model(cell, graph, counters, _rolling(problem), _columns(problem)), unavoidable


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
    slopes = np.unique(np.abs(np.diff(model.columns.cost)))
    soft = [costs[(costs > 0) & (costs < COVER_PENALTY / 2)] for costs in (cells, slopes)]
    return float(np.exp(np.mean([np.log(costs).mean() for costs in soft if len(costs)] or 0)))


def _allowed(problem: Problem) -> Array:
    """The mask, without credits on days when there is no right to any."""
    allowed = problem.allowed.copy()
    for mask, rules in zip(allowed, problem.row_rules, strict=True):
        for rule in rules:
            if isinstance(rule, Earned) and rule.hard:
                credits = np.isin(np.arange(problem.codes), list(rule.codes))
                avoidable = (np.array(rule.rights) <= 0) & mask[:, ~credits].any(axis=1)
                mask[np.ix_(avoidable, credits)] = False
    return allowed


def _rolling(problem: Problem) -> Rolling:
    rules = [
        [rule for rule in each if isinstance(rule, RollingWeek) and rule.unit_cost]
        for each in problem.row_rules
    ]
    limit, weight = np.zeros((2, problem.nurses, max(1, *map(len, rules))), np.int64)
    before, after = np.zeros((2, problem.nurses, 7), np.int8)
    unknown = [problem.codes] * 7
    for nurse, hers in enumerate(rules):
        for place, rule in enumerate(hers):
            limit[nurse, place], weight[nurse, place] = rule.minutes, rule.unit_cost
        past, future = problem.margins(nurse)
        before[nurse], after[nurse] = (unknown + past)[-7:], (future + unknown)[:7]
    hours = np.array([shift or Shift(0, 0) for shift in [*problem.shifts, None]], np.int64)
    return Rolling(limit, weight, hours[:, 0].copy(), hours[:, 1].copy(), before, after)


def _columns(problem: Problem) -> Columns:
    groups: dict[bytes, list[Tally]] = {}
    for rule in problem.column_rules:
        for tally in rule.tallies(problem.nurses, problem.days, problem.codes):
            groups.setdefault(tally.heads.tobytes(), []).append(tally)
    heads = np.zeros((problem.nurses, problem.codes, len(groups) + 1), np.int8)
    for group, tallies in enumerate(groups.values()):
        heads[..., group] = tallies[0].heads
    # Counts are stored raised by `base`, so that none is negative.
    base = -heads.min(axis=1, initial=0).sum(axis=0)[:-1]
    counts = np.arange(problem.nurses + 2)[:, None]
    cost = np.zeros((len(groups), problem.days, len(counts)), np.int64)
    for group, tallies in enumerate(groups.values()):
        cost[group] = sum(tally.cost(counts - base[group]).T for tally in tallies)
    most = max(1, np.count_nonzero(heads, axis=2).max())
    order = np.argsort(heads == 0, axis=2, kind="stable")[..., :most]
    sign = np.take_along_axis(heads, order, axis=2)
    return Columns(
        group=np.ascontiguousarray(np.where(sign != 0, order, -1), np.int32),
        sign=np.ascontiguousarray(sign),
        base=np.repeat(base[:, None], problem.days, axis=1).astype(np.int32),
        cost=cost,
    )
