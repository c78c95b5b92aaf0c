"""The four selections of III-3-b. Each names the lines that survive, the best one first."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from solver.model.problem import Roster


class Selection(Protocol):
    def __call__(self, costs: Sequence[int], rosters: Sequence[Roster]) -> list[int]: ...


@dataclass(frozen=True)
class Best:
    """The `count` best: selection a when it is 1, and b otherwise."""

    count: int = 1

    def __call__(self, costs: Sequence[int], rosters: Sequence[Roster]) -> list[int]:
        return sorted(range(len(costs)), key=costs.__getitem__)[: self.count]


@dataclass(frozen=True)
class NearBest:
    """Selection c: of the `count` best, those with cost ≤ best cost + `margin`."""

    count: int
    margin: float

    def __call__(self, costs: Sequence[int], rosters: Sequence[Roster]) -> list[int]:
        best = Best(self.count)(costs, rosters)
        return [line for line in best if costs[line] <= costs[best[0]] + self.margin]


@dataclass(frozen=True)
class MostDissimilar:
    """Selection d: `count` of the `among` best, each in turn the farthest from those kept.

    The distance to those kept is the fewest cells that differ from any of them.
    """

    count: int
    among: int

    def __call__(self, costs: Sequence[int], rosters: Sequence[Roster]) -> list[int]:
        best, *others = Best(self.among)(costs, rosters)
        kept = [best]

        def distance(line: int) -> int:
            return min(int(np.count_nonzero(rosters[line] != rosters[each])) for each in kept)

        while others and len(kept) < self.count:
            kept.append(max(others, key=distance))
            others.remove(kept[-1])
        return kept
