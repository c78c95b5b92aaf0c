"""What a search tells its caller, on the way and at the end."""

from dataclasses import dataclass
from typing import Any

from solver.model.problem import Roster, Score


class SolverError(RuntimeError):
    """A worker failed or died."""


@dataclass(frozen=True)
class Progress:
    preparing: bool  # kernels are still loading or compiling, and the clock has not started
    done: bool
    fraction: float
    seconds: float
    roster: Roster | None
    cost: int | None
    bound: int | None
    history: tuple[tuple[float, int], ...]  # the seconds and cost of each improvement


@dataclass(frozen=True)
class Result:
    roster: Roster
    score: Score  # by the readable rules
    bound: int | None  # no roster costs less
    history: tuple[tuple[float, int], ...]
    seconds: float
    first_valid: float | None  # seconds until a roster broke no hard rule
    statistics: dict[str, Any]  # numbers are summed over the workers

    @property
    def cost(self) -> int:
        return self.score.cost

    @property
    def valid(self) -> bool:
        return self.score.valid

    @property
    def proven(self) -> bool:
        """Whether this is the best possible roster."""
        return self.bound is not None and self.bound >= self.cost

    @property
    def gap(self) -> float | None:
        """How far from the best possible it is at worst, as a fraction of its soft cost."""
        if self.bound is None:
            return None
        return (self.cost - self.bound) / max(1, abs(self.score.soft_cost))
