"""The quench (III-2-b): a random start, then descent."""

from math import inf

from solver.search.annealer import Annealer
from solver.search.search import Search
from solver.thesis.monte_carlo import RandomRosters
from solver.thesis.temperature import Stage

PATIENCE = 6
"""A roster is stable after this many trials per cell that bring nothing."""


def quench(search: Search) -> None:
    """Anneal at T = 0: S becomes its random neighbour S' when E(S') ≤ E(S). Then start again."""
    rosters = RandomRosters(search)
    while search.running():
        descend(rosters)


def descend(rosters: RandomRosters) -> tuple[int, int]:
    """The energy at which one random roster becomes stable, and the trials that it took."""
    state, _ = rosters.draw()
    line, patience = Annealer(rosters.search, state), PATIENCE * state.roster.size
    stage, energy, trials = Stage(patience, patience, blocks=rosters.grid is None), inf, 0
    while state.cost[0] < energy:
        energy = state.cost[0]
        trials += stage.run(line, temperature=0)
    return int(state.cost[0]), trials
