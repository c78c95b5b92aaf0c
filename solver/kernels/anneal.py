"""Metropolis moves: a worsening of d passes with probability exp(-d / T)."""

from math import log
from typing import NamedTuple

from solver.kernels.arrays import INVALID, Array, Model, State
from solver.kernels.changes import move_heads, path_change, totals_change, try_row, write_row
from solver.kernels.jit import helper, inline, kernel
from solver.kernels.splitmix import below, uniform

LONGEST_SWAP = 14
LONGEST_BLOCK = 4
SWAP_SHARE = 0.6
CELL_DRAWS = 100


class Walk(NamedTuple):
    trial: Array  # [nurse, day] equal to the roster between two moves
    best: Array  # [nurse, day] the best roster met
    best_cost: Array  # [1]
    random: Array


@inline
def _block(random: Array, days: int, longest: int) -> tuple[int, int]:
    length = 1 + int(min(longest, days) * uniform(random) ** 2)
    first = below(random, days - length + 1)
    return first, first + length


@inline
def _restore(state: State, walk: Walk, nurse: int, first: int, stop: int) -> None:
    for day in range(first, stop):
        walk.trial[nurse, day] = state.roster[nurse, day]


@inline
def _try_pair(
    model: Model,
    state: State,
    walk: Walk,
    pair: tuple[int, int],
    days: tuple[int, int],
    limit: float,
) -> bool:
    first, stop = days
    change = 0
    for nurse in pair:
        path = path_change(model, state, nurse, walk.trial[nurse], first, stop)
        if path == INVALID:
            return False
        change += path
    for nurse in pair:
        change += move_heads(
            model.columns, state.heads, nurse, state.roster[nurse], walk.trial[nurse], first, stop
        )
        change += totals_change(model, state, nurse, walk.trial[nurse], first, stop)
    for nurse in pair:
        if change <= limit:
            write_row(model, state, nurse, walk.trial[nurse], first, stop)
        else:
            move_heads(
                model.columns,
                state.heads,
                nurse,
                walk.trial[nurse],
                state.roster[nurse],
                first,
                stop,
            )
    if change <= limit:
        state.cost[0] += change
    return change <= limit


@inline
def _swap_between(model: Model, state: State, walk: Walk, limit: float) -> bool:
    """Two nurses exchange a block of days."""
    nurses, days = state.roster.shape
    one, other = below(walk.random, nurses), below(walk.random, nurses)
    first, stop = _block(walk.random, days, LONGEST_SWAP)
    if state.roster[one, first] == state.roster[other, first]:
        return False
    for day in range(first, stop):
        walk.trial[one, day] = state.roster[other, day]
        walk.trial[other, day] = state.roster[one, day]
    accepted = _try_pair(model, state, walk, (one, other), (first, stop), limit)
    _restore(state, walk, one, first, stop)
    _restore(state, walk, other, first, stop)
    return accepted


@inline
def _move_block(model: Model, walk: Walk) -> tuple[int, int, int]:
    """One nurse gets the same code on a block of days, or two of her blocks change places."""
    nurses, days, codes = model.cell.shape
    nurse = below(walk.random, nurses)
    row = walk.trial[nurse]
    first, stop = _block(walk.random, days, LONGEST_BLOCK)
    if uniform(walk.random) < 0.5:
        code = below(walk.random, codes)
        for day in range(first, stop):
            row[day] = code
        return nurse, first, stop
    offset = below(walk.random, days - stop + first + 1) - first
    for day in range(first, stop):
        row[day], row[day + offset] = row[day + offset], row[day]
    return nurse, min(first, first + offset), max(stop, stop + offset)


@inline
def _move_cell(model: Model, state: State, walk: Walk) -> tuple[int, int, int]:
    """One cell takes another code that may follow the days before it."""
    nurses, days, codes = model.cell.shape
    for _ in range(CELL_DRAWS):
        nurse, day, code = (
            below(walk.random, nurses),
            below(walk.random, days),
            below(walk.random, codes),
        )
        line = model.graph.layer[nurse, day] + state.path[nurse, day]
        if code != state.roster[nurse, day] and model.graph.arc[line, code] >= 0:
            walk.trial[nurse, day] = code
            return nurse, day, day + 1
    return 0, 0, 0


@helper
def _keep_best(state: State, walk: Walk) -> None:
    walk.best_cost[0] = state.cost[0]
    for nurse in range(state.roster.shape[0]):
        for day in range(state.roster.shape[1]):
            walk.best[nurse, day] = state.roster[nurse, day]


@kernel
def metropolis(
    model: Model,
    state: State,
    walk: Walk,
    temperature: float,
    trials: int,
    enough: int,
    blocks: bool,
) -> tuple[int, int]:
    """Try moves until `trials` are made or `enough` are accepted. Returns both counts."""
    tried, accepted = 0, 0
    while tried < trials and accepted < enough:
        limit = min(-temperature * log(1.0 - uniform(walk.random)), INVALID / 2)
        if blocks and uniform(walk.random) < SWAP_SHARE:
            accepted += _swap_between(model, state, walk, limit)
        else:
            nurse, first, stop = (
                _move_block(model, walk) if blocks else _move_cell(model, state, walk)
            )
            if first < stop:
                accepted += (
                    try_row(model, state, nurse, walk.trial[nurse], first, stop, limit) <= limit
                )
                _restore(state, walk, nurse, first, stop)
        tried += 1
        if state.cost[0] < walk.best_cost[0]:
            _keep_best(state, walk)
    return tried, accepted
