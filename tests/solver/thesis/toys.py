"""Problems small enough to work out by hand."""

import numpy as np

from solver import HARD, Count, Cover, Problem, Shift, Stop
from solver.running.request import SearchRequest
from solver.search.search import Search

OFF, ON = 0, 1
WORK = frozenset({ON})


def one_shift(costs_of_working, shifts, cover, rules=()):
    """Each nurse works exactly `shifts` days, and `cover` nurses are needed each day."""
    costs = np.stack([np.zeros_like(costs_of_working), costs_of_working], axis=2)
    own = Count("shifts", HARD, WORK, minimum=shifts, maximum=shifts), *rules
    needed = Cover("cover", HARD, WORK, minimum=cover)
    everything = np.ones(costs.shape, bool)
    return Problem((None, Shift(0, 480)), costs, everything, [own] * len(costs), [needed])


def search_of(problem, seed=0):
    return Search(SearchRequest(problem, Stop(work=10_000), seed=seed), lambda report: None)
