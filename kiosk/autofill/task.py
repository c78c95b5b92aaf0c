"""A brief as a problem for the solver, and a roster as a proposal for the ward."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from data.errors import WardError
from data.i18n import _
from data.records.periods import Stage
from kiosk.autofill import tastes
from kiosk.autofill.brief import Brief, Scope
from kiosk.autofill.evenness import Targets, balance_rule, spare_rules
from kiosk.autofill.freedom import Freedom
from kiosk.autofill.proposal import Proposal
from kiosk.rules.checks import Trial
from kiosk.rules.fairness import past_shares
from kiosk.rules.findings import TOTALS
from kiosk.session import Session
from solver import ColumnRule, Count, Cover, Minutes, Problem, Roster, RowRule
from solver.model.rule import Row
from solver.model.totals import Total

# For each cell that differs from the planning. In a repair it outweighs any ordinary wish.
REPAIR_COST = 1500
PUBLISHED_COST = 25
LIKENESS_COST = 6  # For each shift that an earlier proposal has too.


class Task:
    """Everything is read from the ward here, so that the solver can work apart from it."""

    def __init__(self, session: Session, brief: Brief, scoring: bool = False) -> None:
        """For `scoring`, a planning that cannot be filled is no error."""
        session.require_supervisor()
        self.brief = brief
        self.trial = Trial(session.ward, brief.period, brief.draft)
        self.board = board = self.trial.board
        self.standing = board.roster.copy()
        self.trial.stand_on(brief.base)
        self.before_given = board.roster.copy()
        self.trial.stand_on(brief.given)
        # An absence moves her totals for good; any other given cell has to be made up for.
        self.before_given = np.where(board.is_away[board.roster], board.roster, self.before_given)
        self.start = board.roster.copy()
        if not scoring:
            self._check()
        self.freedom = Freedom(board, brief)
        if not scoring and not brief.repair and not self.freedom.free.any():
            raise WardError(_("Nothing can be filled: each of these days is past, pinned or away."))
        self.past = None if brief.repair else past_shares(board)
        whole = self.past is not None and brief.scope is Scope.WHOLE
        self.targets = (
            Targets(board, self.freedom.plain, self.past) if self.past and whole else None
        )
        self.costs = self._costs()
        before, after = (board.wide[:, side] for side in board.known_sides)
        self.problem = Problem(
            board.shifts,
            sum(self.costs.values(), tastes.no_costs(board)),
            self.freedom.allowed,
            [tuple(self._row_rules(row)) for row in range(len(board.nurses))],
            tuple(self._column_rules()),
            before if before.size else None,
            after if after.size else None,
        )
        # What the mask no longer allows cannot be a starting point.
        kept = np.take_along_axis(self.freedom.allowed, self.start[:, :, None], axis=2)[:, :, 0]
        self.start = np.where(kept, self.start, self.freedom.allowed.argmax(axis=2))

    def proposal(self, roster: Roster, gap: float | None = None) -> Proposal:
        return Proposal(self, np.array(roster), gap)

    def _check(self) -> None:
        board = self.board
        if board.ward.number_of(board.period) is None:
            raise WardError(_("This period is closed: it cannot be filled."))
        if not board.nurses:
            raise WardError(_("This planning has no nurses yet. Add them before filling it."))
        if self.brief.scope is Scope.DAYS_OFF and not board.is_work[board.roster].any():
            raise WardError(
                _("This planning has no shifts to give days off from. Fill the whole of it first.")
            )

    def _costs(self) -> dict[str, tastes.Costs]:
        """By rule."""
        board, brief = self.board, self.brief
        costs = {"wishes": tastes.wish_costs(board, self.past)}
        differs = self.start[:, :, None] != np.arange(len(board.codes))
        if brief.repair:
            return costs | {
                "changes": REPAIR_COST * differs,
                "home_shift": tastes.line_costs(board),
            }
        costs["home_shift"] = tastes.line_costs(board)
        costs["preferences"] = tastes.aversion_costs(board)
        costs["credits"] = tastes.credit_costs(self.freedom, brief.scope is Scope.WHOLE)
        if board.period.stage is Stage.PUBLISHED and board.planned:
            costs["changes"] = PUBLISHED_COST * differs
        for changes in brief.unlike:
            same = board.inside(board.laid(changes))[:, :, None] == np.arange(len(board.codes))
            # Where only days off move, it is they that must differ.
            telling = board.is_work if brief.scope is Scope.WHOLE else board.is_away
            likeness = LIKENESS_COST * (same & telling & self.freedom.free[:, :, None])
            costs["likeness"] = costs.get("likeness", 0) + likeness
        return costs

    def _row_rules(self, row: int) -> Iterator[RowRule]:
        board, freedom = self.board, self.freedom
        if not freedom.free[row].any() and self.brief.repair:
            return
        for rule in self.trial.rules(row, freedom.plain[row].tolist()):
            yield self._binding(rule, row)
            if isinstance(rule, Minutes) and not self.brief.repair:
                yield balance_rule(board, row, rule)
        if self.brief.repair:
            return
        yield from freedom.rules[row]
        yield from tastes.pattern_rules(board, row)
        if self.targets:
            yield from self.targets.rules(row)
        else:
            yield from tastes.cohesion_rule(freedom, row)

    def _binding(self, rule: RowRule, row: int) -> RowRule:
        """A repair may leave a total as far out as it is. A fill gives all her line's shifts."""
        if self.brief.repair and isinstance(rule, Total) and rule.name in TOTALS:
            codes = Row(row, self.board.shifts, [], self.before_given[row].tolist(), [])
            found = sum(rule.amounts(codes).values())
            return replace(rule, minimum=min(rule.minimum, found), maximum=max(rule.maximum, found))
        if isinstance(rule, Count) and rule.name == "line_shifts" and self.targets:
            return replace(rule, minimum=rule.maximum)
        return rule

    def _column_rules(self) -> Iterator[ColumnRule]:
        """Cover that nothing here can change is not the solver's concern."""
        open_days = self.freedom.free.any(axis=0)
        for rule in self.trial.staffing:
            if isinstance(rule, Cover):
                rule = replace(rule, minimum=tuple((open_days * rule.minimum).tolist()))
            yield rule
        if not self.brief.repair:
            yield from spare_rules(self.board)
