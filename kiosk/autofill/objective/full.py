"""The rules and costs of a fresh roster: the ward's, and what each nurse is owed or prefers."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from kiosk.autofill.allowed import AllowedCodes
from kiosk.autofill.objective import preferences
from kiosk.autofill.objective.evenness import Targets, balance_rule
from kiosk.autofill.request import Scope
from kiosk.rules.checks import RuleChecker
from kiosk.rules.fairness import past_shares
from kiosk.rules.personal import rule_id
from solver import ColumnRule, RowRule
from solver.model.rule import Row

PUBLISHED_COST = 60  # For each cell that nurses have already been given.
LIKENESS_COST = 6  # For each cell that an earlier proposal has too.


class FullObjective:
    def __init__(self, checker: RuleChecker, allowed: AllowedCodes) -> None:
        self.checker, self.allowed, self.planning = checker, allowed, checker.planning
        self.whole = allowed.request.scope is Scope.WHOLE
        self.past = past_shares(self.planning)
        self.targets = Targets(self.planning, allowed.plain, self.past)

    def costs(self) -> dict[str, preferences.Costs]:
        """By rule."""
        planning = self.planning
        costs = {
            "wishes": preferences.wish_costs(planning, self.past),
            "home_shift": preferences.line_costs(planning),
            "preferences": preferences.aversion_costs(planning),
            "credits": preferences.credit_costs(self.allowed, self.whole),
            "likeness": self._likeness(),
        }
        if planning.planned and (
            planning.period.published_on or planning.period.start < planning.ward.today
        ):
            costs["changes"] = PUBLISHED_COST * preferences.differing(planning, planning.roster)
        return costs

    def row_rules(self, row: int) -> Iterator[RowRule]:
        planning, allowed = self.planning, self.allowed
        codes = allowed.plain[row].tolist()
        rules = *self.checker.rules(row, codes, exact=self.whole), *self.checker.quota(row)
        yield from rules if self.whole else self._unless_broken(row, codes, rules)
        if planning.is_on("hours"):
            yield balance_rule(planning, row, codes)
        yield from allowed.rules[row]
        yield from preferences.pattern_rules(planning, row)
        yield from (
            self.targets.rules(row) if self.whole else preferences.cohesion_rule(allowed, row)
        )

    def _unless_broken(
        self, row: int, codes: list[int], rules: Iterable[RowRule]
    ) -> Iterator[RowRule]:
        """A rule that her shifts already break turns soft: it must not buy an unearned day."""
        planning = self.planning
        before, after = (side[row].tolist() for side in planning.margins(planning.wide))
        days = Row(row, planning.shifts, before, codes, after)
        for rule in rules:
            broken = rule.hard and any(rule.breaches(days))
            yield replace(rule, weight=planning.cost(rule_id(rule.name))) if broken else rule

    def column_rule(self, rule: ColumnRule) -> ColumnRule:
        return rule

    def _likeness(self) -> preferences.Costs:
        planning, costs = self.planning, preferences.no_costs(self.planning)
        for changes in self.allowed.request.unlike:
            earlier = planning.inside(planning.with_cells(changes))
            if self.whole:
                alike = ~preferences.differing(planning, earlier) & planning.is_work
            else:  # Only days off move, so it is they that must differ.
                alike = planning.is_away[earlier][:, :, None] & planning.is_away
            costs += LIKENESS_COST * (alike & self.allowed.free[:, :, None])
        return costs
