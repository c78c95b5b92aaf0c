"""When a search ends, unless it proves its roster the best before."""

from dataclasses import dataclass
from math import inf


@dataclass(frozen=True)
class Stop:
    """After `seconds`, or after `work` on each worker, whichever comes first.

    A thousand units of work take roughly a second. With work alone, a seed repeats exactly.
    Neither ends a search that has no roster yet.
    """

    seconds: float | None = None
    work: float | None = None

    def __post_init__(self) -> None:
        limits = [limit for limit in (self.seconds, self.work) if limit is not None]
        if not limits or not all(0 < limit < inf for limit in limits):
            raise ValueError("a search needs a positive limit of seconds or of work")

    def fraction(self, seconds: float, work: float) -> float:
        """How much of the allowance is spent, from 0 to 1."""
        return min(1.0, max(seconds / (self.seconds or inf), work / (self.work or inf)))
