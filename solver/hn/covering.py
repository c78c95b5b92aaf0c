"""Reaches hard cover quickly, by the breakout method (Morris, 1993).

Nurses are replanned one at a time against weights on the hard head counts. A count that stays
broken weighs more after each round, until somebody leaves a lighter one for it.
"""

import numpy as np

from solver.compiling.model import new_state
from solver.hn.lineage import Lineage
from solver.hn.params import PARAMS
from solver.kernels.arrays import Array
from solver.model.rule import COVER_PENALTY
from solver.search.planner import LIGHT, Planner


def cover_breaches(lineage: Lineage) -> int:
    """How many heads break hard cover, or 0 if the bound shows that no roster does better."""
    if lineage.cost - lineage.search.bound < COVER_PENALTY / 2:
        return 0
    columns = lineage.search.model.columns
    return int(columns.breaches[columns.origin + lineage.state.heads].sum())


def reach_cover(lineage: Lineage, share: float) -> bool:
    """Go on while breaches fall, for a `share` of the time at most. True if the lineage gained."""
    search, before, fewest = lineage.search, lineage.cost, cover_breaches(lineage)
    if not fewest:
        return False
    columns, until = search.model.columns, search.fraction + share
    model = search.model._replace(columns=columns._replace(cost=columns.cost.copy()))
    planner, state = Planner(model, like=search.planner), new_state(model, lineage.roster)
    planner.set_effort(LIGHT)
    lightest = PARAMS.first_weight * search.cost_scale
    weights, fruitless = np.full(columns.base.shape, lightest), 0
    lengths = np.diff(columns.origin.ravel(), append=len(columns.cost))
    while (
        fewest
        and fruitless * fewest < PARAMS.cover_patience
        and search.fraction < until
        and search.running()
    ):
        relief = np.repeat(COVER_PENALTY - weights.astype(int), lengths)
        model.columns.cost[:] = columns.cost - columns.breaches * relief
        for nurse in search.rng.permutation(len(state.roster)).tolist():
            planner.replan(state, nurse, search.rng.random(model.cell.shape[1:]) / 50)
            search.spend(0.05)
            broken: Array = columns.breaches[columns.origin + state.heads]
            if not broken.any() or not search.running():
                break
        weights = np.clip(
            weights * np.where(broken, PARAMS.weight_growth, PARAMS.weight_decay),
            lightest,
            COVER_PENALTY,
        )
        fewest, fruitless = min(fewest, broken.sum()), 0 if broken.sum() < fewest else fruitless + 1
        lineage.adopt(state.roster)
    return lineage.cost < before
