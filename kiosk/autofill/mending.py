"""Whether more time is likely to mend the hard breaches that a search has left."""

from solver import Result
from solver.model.rule import COVER_PENALTY

RECENT = 0.5  # Of the search's time.


def is_still_mending(result: Result) -> bool:
    """A breach was mended lately, and the bound does not show that the others must stay."""
    if result.valid or (result.bound is not None and _same_breaches(result.cost, result.bound)):
        return False
    since = (1 - RECENT) * result.seconds
    earlier = [cost for seconds, cost in result.history if seconds < since]
    # With no roster by then, the search has hardly begun.
    return not earlier or not _same_breaches(earlier[-1], result.cost)


def _same_breaches(higher: int, lower: int) -> bool:
    return higher - lower < COVER_PENALTY / 2
