"""The numbers that tune `hn`. None depends on an instance's name or size."""

from dataclasses import dataclass, field, fields
from math import inf, isclose
from typing import Any


def _number(default: float, least: float = 0, most: float = inf) -> Any:
    return field(default=default, metadata={"range": (least, most)})


def _count(default: int) -> Any:
    return _number(default, least=1)


def _share(default: float) -> Any:
    return _number(default, least=1e-6, most=1)


@dataclass(frozen=True, kw_only=True)
class HnParams:
    """A value out of its range is refused by name.

    Work is in the units of `Stop.work`, and a step is one of the relaxation. A share of time is of
    the whole search. A *scaled* value is multiplied by the problem's typical soft cost.
    """

    # Evolve and select
    many_lineages_steps: int = _count(700)  # that there must be time for, to have many lineages
    one_lineage_steps: int = _count(130)  # the same, for a single one to start from a relaxation
    slight_work: float = _number(10)  # a step this small is always affordable
    root_steps: int = _count(60)  # of the whole relaxation, before the first dive
    root_share: float = _share(0.05)  # of time, for more of them while it moves
    rough_root_share: float = _share(0.3)  # the same, with a single lineage
    first_dive_share: float = _share(0.5)  # of time, after which the first dive ends in haste
    tightening_steps: int = _count(20)  # before each new lineage
    tightening_precision: float = _number(30, least=1)  # divides the tolerances for those steps
    generation: float = _number(500, least=1)  # work between two meetings of the workers
    patience: float = _number(2.0)  # work without progress, over the work that the progress took
    survivors: int = _count(4)  # stale lineages kept for crossover

    # Hard cover, by the breakout method
    cover_share: float = _share(0.6)  # of time, at most, for a new lineage
    mending_share: float = _share(0.1)  # of time, at most, for one later try
    first_weight: float = _number(5.0, least=1e-6)  # of a head count, scaled
    weight_growth: float = _number(1.5, least=1)  # of a broken count, each round
    weight_decay: float = _share(0.97)  # of the others
    cover_patience: int = _count(60)  # rounds with no gain, times the breaches left

    # Column generation
    pool_size: int = _number(48, least=8)  # rows kept for each nurse
    sweeps: int = _count(20)  # of coordinate descent, in a step
    stiffness: float = _number(0.8, least=1e-6)  # the least penalty of the multipliers, scaled
    stiffening: float = _number(3, least=1)  # multiplies it while the residual is stuck
    softening: float = _share(0.5)  # multiplies it otherwise
    stuck_ratio: float = _share(0.7)  # a residual is stuck above this share of the one before
    tolerance: float = _number(0.1)  # a saving that counts as none, scaled
    small_residual: float = _number(0.3)  # heads that count as none

    # Dives
    whole: float = _share(0.98)  # a share of the mix that counts as the whole row
    batch: float = _number(0.07, least=1e-6, most=0.5)  # of what is undecided, fixed at once
    dive_steps: int = _number(6, least=2)  # after each batch; a quick dive takes half
    tries: int = _count(2)  # batches compared when one proves dear
    cheap_share: float = _share(0.3)  # of the way to the cutoff, that a cheap batch may cost
    always_cheap: float = _share(0.2)  # a rise that is cheap in any case, scaled
    dead_ends: int = _count(2)  # that end a dive
    backtrack: int = _count(3)  # batches undone at a dead end, at most
    noise: float = _number(0.1)  # on shares, at the first try
    noise_growth: float = _number(3)  # times that, added at each further try
    doubt_per_day: float = _number(0.04)  # what one day further from the front is worth
    fixing_odds: tuple[float, float, float] = (0.45, 0.3, 0.25)  # forwards, backwards, by nurses

    # Adaptive large neighbourhood search
    part_steps: int = _count(25)  # of a part's relaxation, before its dive
    first_cells: int = _count(250)  # in the first parts that are rebuilt
    fewest_days: int = _count(4)  # in a part
    fewest_nurses: int = _count(3)
    growth: float = _number(1.06, least=1)  # of a neighbourhood that held no gain
    shrinkage: float = _share(0.9)  # of one whose search failed
    memory: float = _share(0.9)  # what is kept of an operator's record at each turn
    replanned: int = _count(10)  # nurses in one turn of replanning
    annealed_nurses: int = _count(50)
    annealed_days: int = _count(28)
    first_temperature: float = _share(0.1)  # scaled
    cooling: float = _number(10, least=1)  # the first temperature over the last
    temperatures: int = _count(5)
    trials: int = _count(10_000)  # at each temperature

    # Each operator's share of time when it brings nothing. The most fruitful one gets 1 more.
    idle_mend_cover: float = _share(0.1)
    idle_replan: float = _share(0.01)
    idle_anneal: float = _share(0.02)
    idle_rebuild_days: float = _share(0.5)
    idle_rebuild_block: float = _share(0.3)
    idle_rebuild_nurses: float = _share(0.15)

    def __post_init__(self) -> None:
        for each in fields(self):
            value = getattr(self, each.name)
            if each.type is int and not isinstance(value, int):
                raise ValueError(f"{each.name} must be a whole number, not {value!r}")
            if limits := each.metadata.get("range"):
                least, most = limits
                if not least <= value <= most or value == inf:
                    raise ValueError(f"{each.name} must be from {least} to {most}, not {value!r}")
        odds = self.fixing_odds
        if len(odds) != 3 or min(odds) < 0 or not isclose(sum(odds), 1):
            raise ValueError("fixing_odds must be three chances that add up to 1")
        if self.one_lineage_steps > self.many_lineages_steps:
            raise ValueError("one_lineage_steps must not exceed many_lineages_steps")


PARAMS = HnParams()
