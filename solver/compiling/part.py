"""Cuts some nurses and days out of a model, with the rest of a roster held still."""

from typing import NamedTuple

import numpy as np

from solver.compiling.model import new_state
from solver.kernels.arrays import INVALID, Array, Columns, Counters, Graph, Model, Rolling, State
from solver.kernels.changes import count_row
from solver.kernels.rows import closing_costs, sum_days
from solver.model.rule import SUNDAY


class Part(NamedTuple):
    model: Model  # its costs change as the whole's do, but for rights after its last day
    state: State
    nurses: Array
    days: slice


def cut_out(model: Model, state: State, nurses: Array, days: range) -> Part:
    """The days are widened so as not to part a weekend. Counters keep their numbers."""
    first = days.start - ((days.start + model.weekday) % 7 == SUNDAY)
    stop = days.stop + ((days.stop + model.weekday) % 7 == SUNDAY)
    window = slice(max(first, 0), min(stop, state.roster.shape[1]))
    smaller = Model(
        cell=_take(model.cell, nurses, window),
        graph=_graph(model.graph, state, nurses, window),
        counters=_counters(model, state, nurses, window),
        rolling=_rolling(model.rolling, state.roster, nurses, window),
        columns=_columns(model.columns, state, nurses, window),
        weekday=int(model.weekday + window.start) % 7,
    )
    return Part(smaller, new_state(smaller, state.roster[nurses, window]), nurses, window)


def _take(array: Array, lines: Array | slice, window: slice) -> Array:
    return np.ascontiguousarray(array[lines, window])


def _graph(graph: Graph, state: State, nurses: Array, window: slice) -> Graph:
    closing = np.full((len(nurses), graph.closing.shape[1]), INVALID)
    closing_costs(graph, state.roster, nurses, window.stop, closing)
    return graph._replace(
        layer=_take(graph.layer, nurses, window),
        width=_take(graph.width, nurses, slice(window.start, window.stop + 1)),
        start=state.path[nurses, window.start].astype(np.int64),
        closing=closing,
        twin=graph.twin[nurses],
    )


def _counters(model: Model, state: State, nurses: Array, window: slice) -> Counters:
    counters, every = model.counters, slice(None)
    before, inside = np.zeros((2, len(state.sums)), np.int64)
    if counters.overdraft.any():
        sum_days(model, state.roster, nurses, 0, window.start, before)
    sum_days(model, state.roster, nurses, window.start, window.stop, inside)
    reach = _take(counters.reach, every, slice(window.start, window.stop + 1))
    outside = state.sums - inside
    return counters._replace(
        span=counters.span[nurses],
        kind=_take(counters.kind, every, window),
        days=np.clip(counters.days - window.start, 0, window.stop - window.start),
        reach=reach - reach[:, -1:],
        origin=counters.origin + outside,
        rights=(counters.rights[:, window] - before[:, None]).astype(np.int32, order="C"),
        last_right=(counters.last_right - before).astype(np.int32),
    )


def _rolling(rolling: Rolling, roster: Array, nurses: Array, window: slice) -> Rolling:
    known = np.hstack([rolling.before, roster, rolling.after])
    return rolling._replace(
        limit=rolling.limit[nurses],
        weight=rolling.weight[nurses],
        until=rolling.until[nurses] - window.start,
        table=rolling.table[nurses],
        first=int(rolling.first + window.start),
        before=_take(known, nurses, slice(window.start, window.start + 7)),
        after=_take(known, nurses, slice(window.stop + 7, window.stop + 14)),
    )


def _columns(columns: Columns, state: State, nurses: Array, window: slice) -> Columns:
    base, every = state.heads[:, window].copy(), slice(None)
    part = columns._replace(
        group=columns.group[nurses],
        sign=columns.sign[nurses],
        base=base,
        origin=_take(columns.origin, every, window),
        kink=_take(columns.kink, every, window),
        slope=_take(columns.slope, every, window),
    )
    for place, row in enumerate(_take(state.roster, nurses, window)):
        count_row(part, base, place, row, -1)
    return part
