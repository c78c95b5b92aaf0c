"""The rules and costs of a fresh roster: the ward's, and what each nurse is owed or prefers."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from kiosk.autofill.brief import Scope
from kiosk.autofill.terms import tastes
from kiosk.autofill.terms.evenness import Targets, balance_rule
from kiosk.autofill.terms.freedom import Freedom
from kiosk.rules.checks import Trial
from kiosk.rules.fairness import past_shares
from kiosk.rules.personal import rule_id
from solver import ColumnRule, RowRule
from solver.model.rule import Row

PUBLISHED_COST = 60  # For each cell that nurses have already been given.
LIKENESS_COST = 6  # For each cell that an earlier proposal has too.


class Fresh:
    def __init__(self, trial: Trial, freedom: Freedom) -> None:
        self.trial, self.freedom, self.board = trial, freedom, trial.board
        self.whole = freedom.brief.scope is Scope.WHOLE
        self.past = past_shares(self.board)
        self.targets = Targets(self.board, freedom.plain, self.past)

    def costs(self) -> dict[str, tastes.Costs]:
        """By rule."""
        board = self.board
        costs = {
            "wishes": tastes.wish_costs(board, self.past),
            "home_shift": tastes.line_costs(board),
            "preferences": tastes.aversion_costs(board),
            "credits": tastes.credit_costs(self.freedom, self.whole),
            "likeness": self._likeness(),
        }
        if board.planned and (board.period.published_on or board.period.start < board.ward.today):
            costs["changes"] = PUBLISHED_COST * tastes.differing(board, board.roster)
        return costs

    def row_rules(self, row: int) -> Iterator[RowRule]:
        board, freedom = self.board, self.freedom
        codes = freedom.plain[row].tolist()
        rules = *self.trial.rules(row, codes, exact=self.whole), *self.trial.quota(row)
        yield from rules if self.whole else self._unless_broken(row, codes, rules)
        if board.is_on("hours"):
            yield balance_rule(board, row, codes)
        yield from freedom.rules[row]
        yield from tastes.pattern_rules(board, row)
        yield from self.targets.rules(row) if self.whole else tastes.cohesion_rule(freedom, row)

    def _unless_broken(
        self, row: int, codes: list[int], rules: Iterable[RowRule]
    ) -> Iterator[RowRule]:
        """A rule that her shifts already break turns soft: it must not buy an unearned day."""
        board = self.board
        before, after = (side[row].tolist() for side in board.margins(board.wide))
        days = Row(row, board.shifts, before, codes, after)
        for rule in rules:
            broken = rule.hard and any(rule.breaches(days))
            yield replace(rule, weight=board.cost(rule_id(rule.name))) if broken else rule

    def column_rule(self, rule: ColumnRule) -> ColumnRule:
        return rule

    def _likeness(self) -> tastes.Costs:
        board, costs = self.board, tastes.no_costs(self.board)
        for changes in self.freedom.brief.unlike:
            earlier = board.inside(board.laid(changes))
            if self.whole:
                alike = ~tastes.differing(board, earlier) & board.is_work
            else:  # Only days off move, so it is they that must differ.
                alike = board.is_away[earlier][:, :, None] & board.is_away
            costs += LIKENESS_COST * (alike & self.freedom.free[:, :, None])
        return costs
