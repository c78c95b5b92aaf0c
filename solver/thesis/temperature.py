"""The thesis's temperatures, and a stay at one of them."""

from dataclasses import dataclass
from math import log

import numpy as np

from solver.model.patterns import DaysOff
from solver.model.problem import Problem
from solver.search.annealer import Annealer

K = 1 / log(100)
"""At T = 1, a worsening of 1 passes once in a hundred times."""

TRIALS_AT_ONCE = 20_000


@dataclass(frozen=True)
class Stage:
    """Metropolis moves until Nt `trials` are made or Na `acceptances` reached (III-2-d-D).

    A worsening of d passes with probability exp(-d / kT). The thesis's move changes one cell. That
    cannot keep a nurse's hours, so `blocks` of days move when more than days off is chosen.
    """

    trials: int
    acceptances: int
    blocks: bool = False

    def doubled(self) -> "Stage":
        return Stage(2 * self.trials, 2 * self.acceptances, self.blocks)

    def run(self, line: Annealer, temperature: float) -> int:
        """Walk the line, hand in the best roster that it meets, and count the trials."""
        trials, acceptances = self.trials, self.acceptances
        while trials and acceptances and line.search.running():
            tried, accepted = line.run(
                K * temperature, min(trials, TRIALS_AT_ONCE), acceptances, self.blocks
            )
            trials, acceptances = trials - tried, acceptances - accepted
            best = line.best
            line.search.offer(best.roster, best.cost)
        return self.trials - trials


def largest_worsening(problem: Problem) -> int:
    """ΔEmax: the dearest unit of any soft cost. It is 10 in the thesis."""
    costs = [1, int(np.ptp(problem.cell_cost, axis=2).max())]
    for rule in {rule for rules in problem.row_rules for rule in rules if not rule.hard}:
        units = max(map(abs, rule.alone + rule.joined)) if isinstance(rule, DaysOff) else 1
        costs.append(rule.unit_cost * units)
    for column in problem.column_rules:
        if not column.hard:
            tallies = column.tallies(problem.nurses, problem.days, problem.codes)
            costs += [int(tally.unit_cost.max()) for tally in tallies]
    return max(costs)
