"""The programme of III-1 in binary variables, solved to a proven optimum by HiGHS."""

import highspy
import numpy as np

from solver.model.columns import Tally
from solver.model.patterns import DaysOff
from solver.model.problem import Problem, Roster
from solver.model.totals import Count


def exact_optimum(problem: Problem) -> Roster:
    """A best roster of a problem made of credits, costs of days off and cover."""
    return _Programme(problem).solve()


class _Programme:
    def __init__(self, problem: Problem) -> None:
        if problem.before is not None or problem.after is not None or problem.ahead:
            raise ValueError("the programme does not see the days around the period")
        self.problem = problem
        self.highs = highspy.Highs()
        self.highs.silent()
        self.highs.setOptionValue("mip_rel_gap", 0.0)
        self.chosen = np.empty(problem.allowed.shape, object)
        for place, allowed in np.ndenumerate(problem.allowed):
            self.chosen[place] = self.highs.addIntegral(0, int(allowed), problem.cell_cost[place])
        for cell in self.chosen.reshape(-1, problem.codes):
            self.highs.addConstr(cell.sum() == 1)
        for nurse in range(problem.nurses):
            self._row(nurse)
        for rule in problem.column_rules:
            for tally in rule.tallies(problem.nurses, problem.days, problem.codes):
                self._columns(tally, rule.hard)

    def solve(self) -> Roster:
        self.highs.run()
        if self.highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            raise ValueError("no roster keeps the hard rules")
        values = self.highs.getSolution().col_value[: self.chosen.size]
        return np.reshape(values, self.chosen.shape).argmax(axis=2)

    def _row(self, nurse: int) -> None:
        for rule in self.problem.row_rules[nurse]:
            match rule:
                case DaysOff():
                    self._days_off(nurse, rule)
                case Count(hard=True, days=None):
                    taken = self.chosen[nurse][:, sorted(rule.codes)].sum()
                    self.highs.addConstr(rule.minimum <= taken <= rule.maximum)
                case _:
                    raise ValueError(f"the programme has no model of the rule {rule.name}")

    def _days_off(self, nurse: int, rule: DaysOff) -> None:
        """A day off is alone or joined, and joined exactly when a day next to it has no shift."""
        row, add = self.chosen[nurse], self.highs.addConstr
        resting = [code for code, shift in enumerate(self.problem.shifts) if shift is None]
        for day in range(len(row)):
            alone = self.highs.addBinary(rule.unit_cost * rule.alone[day])
            joined = self.highs.addBinary(rule.unit_cost * rule.joined[day])
            beside = [row[d, resting].sum() for d in (day - 1, day + 1) if 0 <= d < len(row)]
            add(alone + joined == row[day, sorted(rule.codes)].sum())
            add(joined <= sum(beside))
            for rests in beside:
                add(alone + rests <= 1)

    def _columns(self, tally: Tally, hard: bool) -> None:
        for day, cost in enumerate(tally.unit_cost.tolist()):
            found = (self.chosen[:, day] * tally.heads).sum()
            gap = self.highs.addVariable(0, 0 if hard else highspy.kHighsInf, cost)
            self.highs.addConstr(found + gap >= int(tally.minimum[day]))
            self.highs.addConstr(found - gap <= int(tally.maximum[day]))
