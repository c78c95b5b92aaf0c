"""Turns column rules into head counts. Rules on the same heads share one."""

from collections.abc import Iterable

import numpy as np

from solver.kernels.arrays import Array, Columns
from solver.model.problem import Problem


def build_columns(problem: Problem) -> Columns:
    heads: dict[bytes, tuple[Array, Array, Array, int]] = {}
    costs: dict[bytes, Array] = {}
    hard: dict[bytes, Array] = {}
    for rule in problem.column_rules:
        for tally in rule.tallies(problem.nurses, problem.days, problem.codes):
            nurses, codes = np.nonzero(tally.heads)
            signs = tally.heads[nurses, codes]
            # Counts are stored raised by `base`, so that none is negative.
            base = -int(tally.heads.min(axis=1, initial=0).sum())
            key = np.concatenate([nurses, codes, signs]).tobytes()
            heads[key] = nurses, codes, signs, base
            counts = np.arange(-base, tally.heads.max(axis=1, initial=0).sum() + 2)
            cost = tally.cost(counts[:, None]).T
            costs[key] = costs.get(key, 0) + cost
            hard[key] = hard.get(key, 0) + cost // rule.penalty * rule.hard

    filled = np.zeros((problem.nurses, problem.codes), int)
    places = []
    for nurses, codes, _, _ in heads.values():
        places.append(filled[nurses, codes])
        filled[nurses, codes] += 1
    group = np.full((*filled.shape, max(1, filled.max())), -1, np.int32)
    sign = np.zeros(group.shape, np.int8)
    for number, (nurses, codes, signs, _) in enumerate(heads.values()):
        group[nurses, codes, places[number]], sign[nurses, codes, places[number]] = number, signs

    tables = list(costs.values())
    lengths = np.repeat(np.array([table.shape[1] for table in tables], np.int64), problem.days)
    bases = np.array([base for *_, base in heads.values()], np.int32)
    kink, slope = _bends(tables, problem.days)
    return Columns(
        group=group,
        sign=sign,
        base=np.repeat(bases[:, None], problem.days, axis=1),
        origin=(np.cumsum(lengths) - lengths).reshape(-1, problem.days),
        cost=_flat(tables),
        breaches=_flat(hard.values()),
        kink=kink,
        slope=slope,
    )


def _flat(tables: Iterable[Array]) -> Array:
    return np.concatenate([np.zeros(0, np.int64), *(table.ravel() for table in tables)])


def _bends(tables: list[Array], days: int) -> tuple[Array, Array]:
    """The counts at which each [day, count] table's cost bends, and its slopes around them."""
    slopes = [np.diff(table) for table in tables]
    bends = [np.diff(each, prepend=each[:, :1]) != 0 for each in slopes]
    most = max([1, *(each.sum(axis=1).max() for each in bends)])
    kink = np.zeros((len(tables), days, most), np.int64)  # zeros pad the front
    slope = np.zeros((len(tables), days, most + 1))
    for group, (each, bent) in enumerate(zip(slopes, bends, strict=True)):
        counts = np.sort(bent * np.arange(bent.shape[1]), axis=1)[:, -most:]
        kink[group, :, most - counts.shape[1] :] = counts
        slope[group] = np.hstack([each[:, :1], np.take_along_axis(each, kink[group], axis=1)])
    return kink, slope
