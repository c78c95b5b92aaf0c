"""The rules and costs of a repair: as few changes as will do, and no tidying up."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from kiosk.autofill.objective.preferences import Costs, differing, line_costs, wish_costs
from kiosk.autofill.request import FillRequest
from kiosk.rules.checks import RuleChecker
from solver import ColumnRule, Cover, Roster, RowRule
from solver.model.rule import Row
from solver.model.totals import Total

CHANGE_COST = 500  # More than any one soft rule is worth, bar minimum cover.


class RepairObjective:
    """`before` is the roster ahead of the change to mend. What was out then may stay as far out."""

    def __init__(self, checker: RuleChecker, request: FillRequest, before: Roster) -> None:
        self.checker, self.planning, self.before = checker, checker.planning, before
        codes = self.planning.settings.codes_by_id
        absent = {day for (_nurse, day), code in request.given.items() if codes[code].is_away}
        self.absences = np.array([day in absent for day in self.planning.days])

    def costs(self) -> dict[str, Costs]:
        planning = self.planning
        changed = differing(planning, planning.roster)
        wishes = np.minimum(wish_costs(planning, None), CHANGE_COST - 1)
        return {
            "changes": CHANGE_COST * changed,
            "wishes": wishes,
            "home_shift": line_costs(planning),
        }

    def row_rules(self, row: int) -> Iterator[RowRule]:
        planning, now = self.planning, self.planning.roster[row]
        # An absence moves her totals for good; any other change has to be made up for.
        codes = np.where(planning.is_away[now], now, self.before[row]).tolist()
        for rule in (*self.checker.rules(row, codes), *self.checker.quota(row)):
            if isinstance(rule, Total):
                found = sum(rule.amounts(Row(row, planning.shifts, [], codes, [])).values())
                rule = replace(
                    rule, minimum=min(rule.minimum, found), maximum=max(rule.maximum, found)
                )
            yield rule

    def column_rule(self, rule: ColumnRule) -> ColumnRule:
        if not isinstance(rule, Cover):
            return rule
        heads = np.isin(self.before[sorted(rule.nurses or ())], list(rule.codes)).sum(axis=0)
        most = rule.maximum and tuple(np.maximum(rule.maximum, heads).tolist())
        # An absence may have been recorded earlier, so its days are owed their full cover.
        least = np.where(self.absences, rule.minimum, np.minimum(rule.minimum, heads))
        return replace(rule, minimum=tuple(least.tolist()), maximum=most)
