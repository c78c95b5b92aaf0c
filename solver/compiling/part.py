"""Cuts some nurses and days out of a model, with the rest of a roster held still."""

import numpy as np

from solver.kernels.arrays import INVALID, Array, Columns, Counters, Graph, Model, Rolling, State
from solver.kernels.changes import count_row
from solver.kernels.rows import closing_costs, sum_days


def cut_out(model: Model, state: State, nurses: Array, days: range) -> Model:
    """A smaller model with the same changes in cost. Its days must not part a weekend.

    Counters keep their numbers. Rights are not looked at after its last day.
    """
    window = slice(days.start, days.stop)
    return Model(
        cell=_take(model.cell, nurses, window),
        graph=_graph(model.graph, state, nurses, window),
        counters=_counters(model, state, nurses, window),
        rolling=_rolling(model.rolling, state.roster, nurses, window),
        columns=_columns(model.columns, state, nurses, window),
    )


def _take(array: Array, lines: Array | slice, window: slice) -> Array:
    return np.ascontiguousarray(array[lines, window])


def _graph(graph: Graph, state: State, nurses: Array, window: slice) -> Graph:
    closing = np.full((len(nurses), graph.closing.shape[1]), INVALID)
    closing_costs(graph, state.roster, nurses, window.stop, closing)
    return graph._replace(
        layer=_take(graph.layer, nurses, window),
        width=_take(graph.width, nurses, slice(window.start, window.stop + 1)),
        start=state.trail[nurses, window.start].astype(np.int64),
        closing=closing,
        twin=graph.twin[nurses],
    )


def _counters(model: Model, state: State, nurses: Array, window: slice) -> Counters:
    counters, every = model.counters, slice(None)
    before, inside = np.zeros((2, len(state.sums)), np.int64)
    sum_days(model, state.roster, nurses, 0, window.start, before)
    sum_days(model, state.roster, nurses, window.start, window.stop, inside)
    reach = _take(counters.reach, every, slice(window.start, window.stop + 1))
    outside = state.sums - inside
    return counters._replace(
        span=counters.span[nurses],
        when=_take(counters.when, every, window),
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
        before=_take(known, nurses, slice(window.start, window.start + 7)),
        after=_take(known, nurses, slice(window.stop + 7, window.stop + 14)),
    )


def _columns(columns: Columns, state: State, nurses: Array, window: slice) -> Columns:
    base, every = state.heads[:, window].copy(), slice(None)
    part = Columns(
        columns.group[nurses], columns.sign[nurses], base, _take(columns.cost, every, window)
    )
    for place, row in enumerate(_take(state.roster, nurses, window)):
        count_row(part, base, place, row, -1)
    return part
