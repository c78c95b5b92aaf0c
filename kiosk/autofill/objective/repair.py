"""The rules and costs of a repair: as few changes as will do, and no tidying up."""

from collections.abc import Iterator

import numpy as np

from data.i18n import _
from kiosk.autofill.objective.preferences import (
    Costs,
    agency_costs,
    differing,
    line_costs,
    wish_costs,
)
from kiosk.autofill.request import FillRequest
from kiosk.rules.builtin import aims
from kiosk.rules.checks import RuleChecker
from kiosk.rules.constraint import AppliedRule, ColumnConstraint, RowConstraint
from kiosk.rules.times import known_days
from solver import Cover, Roster
from solver.model.totals import Total

CHANGE_COST = 500  # More than any one soft rule is worth, bar minimum cover.


class RepairObjective:
    """`before` is the roster ahead of the change to mend. What was out then may stay as far out."""

    def __init__(self, checker: RuleChecker, request: FillRequest, before: Roster) -> None:
        self.checker, self.planning, self.before = checker, checker.planning, before
        codes = self.planning.settings.codes_by_id
        absent = {day for (_nurse, day), code in request.given.items() if codes[code].is_away}
        self.absences = np.array([day in absent for day in self.planning.days])

    def costs(self) -> dict[AppliedRule, Costs]:
        planning, settings = self.planning, self.planning.settings
        changed = differing(planning, planning.roster)
        return {
            AppliedRule("changes", _("Days changed")): CHANGE_COST * changed,
            aims.WISHES.applied(settings): np.minimum(wish_costs(planning, None), CHANGE_COST - 1),
            aims.HOME_SHIFT.applied(settings): line_costs(planning),
            AppliedRule("agency", _("Agency shifts")): agency_costs(planning) * changed,
        }

    def row_rules(self, row: int) -> Iterator[RowConstraint]:
        planning, now = self.planning, self.planning.roster[row]
        # An absence moves her totals for good; any other change has to be made up for.
        codes = np.where(planning.is_away[now], now, self.before[row]).tolist()
        days = known_days(planning, row, codes).row()
        for each in self.checker.rules(row, codes):
            if isinstance(rule := each.rule, Total):
                found = sum(rule.amounts(days).values())
                each = each.changed(
                    minimum=min(rule.minimum, found), maximum=max(rule.maximum, found)
                )
            yield each

    def column_rule(self, constraint: ColumnConstraint) -> ColumnConstraint:
        if not isinstance(rule := constraint.rule, Cover):
            return constraint
        heads = np.isin(self.before[sorted(rule.nurses or ())], list(rule.codes)).sum(axis=0)
        most = rule.maximum and tuple(np.maximum(rule.maximum, heads).tolist())
        # An absence may have been recorded earlier, so its days are owed their full cover.
        least = np.where(self.absences, rule.minimum, np.minimum(rule.minimum, heads))
        return constraint.changed(minimum=tuple(least.tolist()), maximum=most)
