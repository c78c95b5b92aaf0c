"""From a mix of rows to a roster, by fixing what the mix is surest of, a little at a time."""

from collections.abc import Callable
from math import inf

import numpy as np

from solver.hn.relaxation import OPEN, Relaxation
from solver.kernels.arrays import Array

WHOLE = 0.98  # a share that counts as the whole row
BATCH = 0.07  # of what is undecided, fixed at once
STEPS = 6  # of the relaxation, after each batch
TRIES = 2  # batches compared when one proves dear
SETBACKS = 2  # dead ends that end a dive
NOISE = 0.1  # on shares
LEAN = 0.04  # the doubt that one day further from the front is worth

Way = Callable[[Array, Array, float], Array]
"""From the doubt on each [nurse, day] and each nurse's largest share, the cells of a batch."""


def by_nurses(doubt: Array, share: Array, batch: float) -> Array:
    """Whole rows, for the nurses who are surest of one."""
    surest = share >= np.quantile(share, 1 - batch)
    return np.broadcast_to(surest[:, None], doubt.shape)


def forwards(doubt: Array, share: Array, batch: float) -> Array:
    """The surest cells near a front that moves through the days, and leaves room ahead of it."""
    split = doubt > (1 - WHOLE) / 4
    rank = doubt + LEAN * np.arange(doubt.shape[1])
    return split & (rank <= np.quantile(rank[split], batch))


def backwards(doubt: Array, share: Array, batch: float) -> Array:
    return forwards(doubt[:, ::-1], share, batch)[:, ::-1]


WAYS = (forwards, backwards, forwards, by_nurses)


def dive(relaxation: Relaxation, cutoff: float = inf, way: Way | None = None) -> Array | None:
    """A roster, or None if the way to one under `cutoff` was lost."""
    search, path, setbacks = relaxation.search, [relaxation], 0
    way = way or WAYS[search.rng.integers(len(WAYS))]
    while True:
        node = path[-1]
        shares = node.shares()
        undecided = np.flatnonzero(shares.max(axis=1) < WHOLE)
        if not len(undecided) or not search.running():
            return node.pool.rows[np.arange(len(shares)), shares.argmax(axis=1)]
        child = _best_child(node, undecided, cutoff, way)
        if child.value - child.saving < cutoff:
            path = [*path[-3:], child]
        elif (setbacks := setbacks + 1) < SETBACKS:
            del path[max(1, len(path) - search.rng.integers(1, 4)) :]
        else:
            return None


def _best_child(node: Relaxation, undecided: Array, cutoff: float, way: Way) -> Relaxation:
    grain, rng = node.search.grain, node.search.rng
    cheap = node.value + np.clip(0.3 * (cutoff - node.value), 0.2 * grain, grain)
    rows, children = node.pool.rows[undecided], []
    for attempt in range(TRIES):
        shares = node.shares()[undecided]
        shares *= 1 + NOISE * (1 + 3 * attempt) * rng.random(shares.shape)
        surest = rows[np.arange(len(rows)), shares.argmax(axis=1)]
        doubt = np.einsum("nr,nrd->nd", shares, rows != surest[:, None])
        chosen = way(doubt, shares.max(axis=1), BATCH / (1 + attempt))
        child = node.copy()
        child.fix(undecided, np.where(chosen, surest, OPEN))
        child.settle(STEPS, cutoff)
        if child.value <= cheap and child.value - child.saving < cutoff:
            return child
        children.append(child)
    return min(children, key=lambda child: child.value)
