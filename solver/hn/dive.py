"""From a mix of rows to a roster, by fixing what the mix is surest of, a little at a time."""

from collections.abc import Callable
from math import inf

import numpy as np

from solver.hn.params import PARAMS
from solver.hn.relaxation import OPEN, Relaxation
from solver.kernels.arrays import Array

FixingRule = Callable[[Array, Array, float], Array]
"""From the doubt on each [nurse, day] and each nurse's largest share, the cells of a batch."""


def by_nurses(doubt: Array, share: Array, batch: float) -> Array:
    """Whole rows, for the nurses who are surest of one."""
    surest = share >= np.quantile(share, 1 - batch)
    return np.broadcast_to(surest[:, None], doubt.shape)


def forwards(doubt: Array, share: Array, batch: float) -> Array:
    """The surest cells near a front that moves through the days, and leaves room ahead of it."""
    split = doubt >= min((1 - PARAMS.whole) / 4, doubt.max())
    rank = doubt + PARAMS.doubt_per_day * np.arange(doubt.shape[1])
    return split & (rank <= np.quantile(rank[split], batch))


def backwards(doubt: Array, share: Array, batch: float) -> Array:
    return forwards(doubt[:, ::-1], share, batch)[:, ::-1]


def any_fixing_rule(rng: np.random.Generator) -> FixingRule:
    return (forwards, backwards, by_nurses)[rng.choice(3, p=PARAMS.fixing_odds)]


def dive(
    relaxation: Relaxation, fixing: FixingRule, cutoff: float = inf, until: float = inf
) -> Array:
    """A roster. If the way to one under `cutoff` is lost, it is the mix rounded where it stands.

    Once the search has spent the fraction `until` of its time, the dive ends as a quick one.
    """
    search, path, dead_ends = relaxation.search, [relaxation], 0
    while dead_ends < PARAMS.dead_ends and len(_undecided(path[-1])) and search.running():
        if search.fraction > until:
            return quick_dive(path[-1].copy())
        child = _best_child(path[-1], fixing, cutoff)
        if child.value - child.saving < cutoff:
            path = [*path[-PARAMS.backtrack :], child]
        else:
            dead_ends += 1
            del path[max(1, len(path) - int(search.rng.integers(1, PARAMS.backtrack + 1))) :]
    return path[-1].surest_rows()


def quick_dive(relaxation: Relaxation) -> Array:
    """A hasty dive, by whole rows and with no second thoughts."""
    while len(_undecided(relaxation)) and relaxation.search.running():
        _fix_batch(relaxation, by_nurses, 2 * PARAMS.batch, 0.0)
        relaxation.settle(PARAMS.dive_steps // 2)
    return relaxation.surest_rows()


def _undecided(relaxation: Relaxation) -> Array:
    return np.flatnonzero(relaxation.pool.share.max(axis=1) < PARAMS.whole)


def _best_child(node: Relaxation, fixing: FixingRule, cutoff: float) -> Relaxation:
    cost_scale, children = node.search.cost_scale, []
    rise = PARAMS.cheap_share * (cutoff - node.value)
    cheap = node.value + np.clip(rise, PARAMS.always_cheap * cost_scale, cost_scale)
    for attempt in range(PARAMS.tries):
        child = node.copy()
        noise = PARAMS.noise * (1 + PARAMS.noise_growth * attempt)
        _fix_batch(child, fixing, PARAMS.batch / (1 + attempt), noise)
        child.settle(PARAMS.dive_steps, cutoff)
        if child.value <= cheap and child.value - child.saving < cutoff:
            return child
        children.append(child)
    return min(children, key=lambda child: child.value)


def _fix_batch(relaxation: Relaxation, fixing: FixingRule, batch: float, noise: float) -> None:
    """Fix cells of each nurse's surest row, so that this row stays in her pool."""
    nurses = _undecided(relaxation)
    rows, shares = relaxation.pool.rows[nurses], relaxation.pool.share[nurses]
    shares *= 1 + noise * relaxation.search.rng.random(shares.shape)
    surest = rows[np.arange(len(rows)), shares.argmax(axis=1)]
    doubt = np.einsum("nr,nrd->nd", shares, rows != surest[:, None])
    relaxation.fix(nurses, np.where(fixing(doubt, shares.max(axis=1), batch), surest, OPEN))
