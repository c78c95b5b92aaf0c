"""The rules and costs of a fresh roster: the ward's, and what each nurse is owed or prefers."""

from collections.abc import Iterable, Iterator

from data.i18n import _
from kiosk.autofill.allowed import AllowedCodes
from kiosk.autofill.objective import preferences
from kiosk.autofill.objective.evenness import Targets, balance_rule
from kiosk.autofill.request import Scope
from kiosk.rules.builtin import aims
from kiosk.rules.checks import RuleChecker
from kiosk.rules.constraint import AppliedRule, ColumnConstraint, RowConstraint
from kiosk.rules.fairness import past_shares
from kiosk.rules.times import known_days

PUBLISHED_COST = 60  # For each cell that nurses have already been given.
LIKENESS_COST = 6  # For each cell that an earlier proposal has too.


class FullObjective:
    def __init__(self, checker: RuleChecker, allowed: AllowedCodes) -> None:
        self.checker, self.allowed, self.planning = checker, allowed, checker.planning
        self.whole = allowed.request.scope is Scope.WHOLE
        self.past = past_shares(self.planning)
        self.targets = Targets(self.planning, allowed.plain, self.past)

    def costs(self) -> dict[AppliedRule, preferences.Costs]:
        planning, settings = self.planning, self.planning.settings
        costs = {
            aims.WISHES.applied(settings): preferences.wish_costs(planning, self.past),
            aims.HOME_SHIFT.applied(settings): preferences.line_costs(planning),
            aims.PREFERENCES.applied(settings): preferences.aversion_costs(planning),
            AppliedRule("credits", _("Leave and recovery days spent")): preferences.credit_costs(
                self.allowed, self.whole
            ),
            AppliedRule("agency", _("Agency shifts")): preferences.agency_costs(planning),
            AppliedRule("likeness", _("Days as in another proposal")): self._likeness(),
        }
        known = planning.period.published_on or planning.period.start < planning.ward.today
        if planning.planned and known:
            changed = preferences.differing(planning, planning.roster)
            costs[AppliedRule("changes", _("Days changed"))] = PUBLISHED_COST * changed
        return costs

    def row_rules(self, row: int) -> Iterator[RowConstraint]:
        planning, allowed = self.planning, self.allowed
        codes = allowed.plain[row].tolist()
        rules = self.checker.rules(row, codes, exact=self.whole)
        yield from rules if self.whole else self._unless_broken(row, codes, rules)
        yield from balance_rule(planning, row, codes)
        yield from allowed.rules[row]
        yield from preferences.pattern_rules(planning, row)
        yield from (
            self.targets.rules(row) if self.whole else preferences.cohesion_rule(allowed, row)
        )

    def _unless_broken(
        self, row: int, codes: list[int], rules: Iterable[RowConstraint]
    ) -> Iterator[RowConstraint]:
        """A rule that her shifts already break turns soft: it must not buy an unearned day."""
        days = known_days(self.planning, row, codes).row()
        for each in rules:
            broken = each.rule.hard and any(each.rule.breaches(days))
            yield each.changed(weight=each.source.cost) if broken else each

    def column_rule(self, constraint: ColumnConstraint) -> ColumnConstraint:
        return constraint

    def _likeness(self) -> preferences.Costs:
        planning, costs = self.planning, preferences.no_costs(self.planning)
        for changes in self.allowed.request.unlike:
            earlier = planning.inside(planning.with_cells(changes))
            if self.whole:
                alike = ~preferences.differing(planning, earlier) & planning.is_shift
            else:  # Only days off move, so it is they that must differ.
                alike = planning.is_away[earlier][:, :, None] & planning.is_away
            costs += LIKENESS_COST * (alike & self.allowed.free[:, :, None])
        return costs
