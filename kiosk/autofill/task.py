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
from kiosk.autofill.repair import Repair
from kiosk.rules.checks import Trial
from kiosk.rules.fairness import past_shares
from kiosk.session import Session
from solver import ColumnRule, Cover, Problem, Roster, RowRule

PUBLISHED_COST = 25  # For each cell that nurses have already seen.
LIKENESS_COST = 6  # For each cell that an earlier proposal has too.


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
        before = board.roster.copy()
        self.trial.stand_on(brief.given)
        self.freedom = Freedom(board, brief)
        if not scoring:
            self._check()
        terms = Repair(self.trial, before) if brief.repair else Fill(self.trial, self.freedom)
        self.costs = terms.costs()
        past, future = (board.wide[:, side] for side in board.known_sides)
        self.problem = Problem(
            board.shifts,
            sum(self.costs.values(), tastes.no_costs(board)),
            self.freedom.allowed,
            [
                tuple(terms.row_rules(row)) if scoring or free.any() else ()
                for row, free in enumerate(self.freedom.free)
            ],
            (*map(terms.column_rule, self._staffing(scoring)), *self._spare()),
            past if past.size else None,
            future if future.size else None,
        )

    @property
    def start(self) -> Roster:
        """The planning as it stands, within the mask."""
        allowed, roster = self.freedom.allowed, self.board.roster
        kept = np.take_along_axis(allowed, roster[:, :, None], axis=2)[:, :, 0]
        return np.where(kept, roster, allowed.argmax(axis=2))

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
        if not self.brief.repair and not self.freedom.free.any():
            raise WardError(_("Nothing can be filled: each of these days is past, pinned or away."))

    def _staffing(self, scoring: bool) -> Iterator[ColumnRule]:
        """A shortfall that nothing here can change is not the solver's concern."""
        open_days = self.freedom.free.any(axis=0) | (scoring & ~self.board.unkept)
        for rule in self.trial.staffing:
            if isinstance(rule, Cover):
                rule = replace(rule, minimum=tuple((open_days * rule.minimum).tolist()))
            yield rule

    def _spare(self) -> list[Cover]:
        return [] if self.brief.repair else list(spare_rules(self.board))


class Fill:
    """The rules and costs of a new roster: the ward's, and what each nurse is owed or prefers."""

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
        if board.period.stage is Stage.PUBLISHED and board.planned:
            costs["changes"] = PUBLISHED_COST * tastes.differing(board, board.roster)
        return costs

    def row_rules(self, row: int) -> Iterator[RowRule]:
        board, freedom = self.board, self.freedom
        codes = freedom.plain[row].tolist()
        yield from self.trial.rules(row, codes, exact=self.whole)
        yield from self.trial.quota(row)
        if board.is_on("hours"):
            yield balance_rule(board, row, codes)
        yield from freedom.rules[row]
        yield from tastes.pattern_rules(board, row)
        yield from self.targets.rules(row) if self.whole else tastes.cohesion_rule(freedom, row)

    def column_rule(self, rule: ColumnRule) -> ColumnRule:
        return rule

    def _likeness(self) -> tastes.Costs:
        board, costs = self.board, tastes.no_costs(self.board)
        # Where only days off move, it is they that must differ.
        telling = (board.is_work if self.whole else board.is_away) & self.freedom.free[:, :, None]
        for changes in self.freedom.brief.unlike:
            same = ~tastes.differing(board, board.inside(board.laid(changes)))
            costs += LIKENESS_COST * (same & telling)
        return costs
