"""Miller's cyclic coordinate descent (I-4): one nurse at a time, at her best against the others."""

from itertools import cycle

import numpy as np

from solver.search.search import Search
from solver.thesis.starts import completed


def miller(search: Search) -> None:
    """Minimise a × cover + (1 − a) × Σi A(i) Σn b(i,n) g(i,n), until a whole round brings nothing.

    The balance a, the history factors A and the aversions b are in the problem's weights. A nurse
    with no valid row in the start begins with the one that she dislikes least.
    """
    nurses, planner = search.problem.nurses, search.planner
    state = completed(search, search.start, lambda: np.zeros(1))
    fruitless = 0
    for nurse in cycle(range(nurses)):
        fruitless = 0 if planner.replan(state, nurse) else fruitless + 1
        search.offer(state.roster, state.cost[0])
        if fruitless == nurses or not search.running():
            return
