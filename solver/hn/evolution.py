"""The evolve-and-select loop."""

import numpy as np

from solver.compiling.model import new_state
from solver.hn.relaxation import POOL_SIZE, Relaxation
from solver.search.annealer import Annealer
from solver.search.search import Search


def hn(search: Search) -> None:
    state = search.first_state()
    while search.running() and sum(
        search.planner.replan(state, n) for n in range(len(state.roster))
    ):
        search.offer(state.roster, state.cost[0])
    root = Relaxation(search.planner, state.roster)
    root.market.stiffness[0] = 10
    _settle(search, root, 100)
    search.prove(root.step(0, 0.0, True)[0])
    while search.running():
        state = new_state(search.model, _dive(search, root.copy()))
        annealer = Annealer(search, state)
        annealer.run(1.0, 100_000)
        search.offer(annealer.best.roster, annealer.best.cost)


def _settle(search: Search, relaxation: Relaxation, rounds: int) -> None:
    for _ in range(rounds):
        search.spend(0.1)
        if relaxation.step(10, 0.5)[1] < 0.3 or not search.running():
            return


def _dive(search: Search, relaxation: Relaxation) -> np.ndarray:
    pool = relaxation.pool
    nurses, days, _ = pool.banned.shape
    while True:
        shares = pool.share * (np.arange(POOL_SIZE) < pool.size[:, None])
        rows = pool.rows[np.arange(nurses), shares.argmax(axis=1)]
        split = np.flatnonzero(shares.max(axis=1) < 0.99)
        if not len(split) or not search.running():
            return rows
        order = np.argsort(-shares.max(axis=1)[split] - 0.05 * search.rng.random(len(split)))
        for nurse in split[order][: max(1, len(split) // 10)]:
            pool.banned[nurse], pool.free[nurse] = True, False
            pool.banned[nurse, np.arange(days), rows[nurse]] = False
        relaxation.cells()
        _settle(search, relaxation, 8)
