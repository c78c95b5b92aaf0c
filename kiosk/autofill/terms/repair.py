"""The rules and costs of a repair: as few changes as will do, and no tidying up."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from kiosk.autofill.brief import Brief
from kiosk.autofill.terms.tastes import Costs, differing, line_costs, wish_costs
from kiosk.rules.checks import Trial
from solver import ColumnRule, Cover, Roster, RowRule
from solver.model.rule import Row
from solver.model.totals import Total

CHANGE_COST = 500  # More than any one soft rule is worth, bar minimum cover.


class Repair:
    """`before` is the roster ahead of the change to mend. What was out then may stay as far out."""

    def __init__(self, trial: Trial, brief: Brief, before: Roster) -> None:
        self.trial, self.board, self.before = trial, trial.board, before
        codes = self.board.settings.codes_by_id
        absent = {day for (_nurse, day), code in brief.given.items() if codes[code].is_away}
        self.absences = np.array([day in absent for day in self.board.days])

    def costs(self) -> dict[str, Costs]:
        board = self.board
        changed = differing(board, board.roster)
        wishes = np.minimum(wish_costs(board, None), CHANGE_COST - 1)
        return {"changes": CHANGE_COST * changed, "wishes": wishes, "home_shift": line_costs(board)}

    def row_rules(self, row: int) -> Iterator[RowRule]:
        board, now = self.board, self.board.roster[row]
        # An absence moves her totals for good; any other change has to be made up for.
        codes = np.where(board.is_away[now], now, self.before[row]).tolist()
        for rule in (*self.trial.rules(row, codes), *self.trial.quota(row)):
            if isinstance(rule, Total):
                found = sum(rule.amounts(Row(row, board.shifts, [], codes, [])).values())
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
