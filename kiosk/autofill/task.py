"""A brief as a problem for the solver, and a roster as a proposal for the ward."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from data.errors import WardError
from data.i18n import _, format_span
from kiosk.autofill.brief import Brief, Scope
from kiosk.autofill.proposal import Proposal
from kiosk.autofill.terms import tastes
from kiosk.autofill.terms.evenness import spare_rules
from kiosk.autofill.terms.freedom import Freedom
from kiosk.autofill.terms.fresh import Fresh
from kiosk.autofill.terms.repair import Repair
from kiosk.autofill.terms.shortage import is_stretched, lower_steps
from kiosk.rules.checks import Trial
from kiosk.rules.personal import rule_id
from kiosk.session import Session
from solver import ColumnRule, Cover, Problem, Roster


class Task:
    """Everything is read from the ward here, so that the solver can work apart from it."""

    def __init__(self, session: Session, brief: Brief, scoring: bool = False) -> None:
        """For `scoring`, a planning that cannot be filled is no error."""
        session.require_supervisor()
        self.brief = brief
        self.trial = Trial(session.ward, brief.period, brief.draft)
        self.board = board = self.trial.board
        self.standing = board.roster.copy()
        self.was_blank = not board.planned
        self.trial.stand_on(brief.base)
        before = board.roster.copy()
        self.trial.stand_on(brief.given)
        self.freedom = Freedom(board, brief, self.standing)
        if not scoring:
            self._check()
        terms = (
            Repair(self.trial, brief, before) if brief.repair else Fresh(self.trial, self.freedom)
        )
        self.costs = terms.costs()
        past, future = board.margins(board.wide)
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
        if board.period.last < board.ward.today:
            span = format_span(board.period.start, board.period.last)
            raise WardError(_("The period {span} is over: past days are not filled.", span=span))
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
        stretched = not (scoring or self.brief.repair) and is_stretched(self.board)
        for rule in self.trial.staffing:
            if isinstance(rule, Cover):
                rule = replace(rule, minimum=tuple((open_days * rule.minimum).tolist()))
                if stretched and rule_id(rule.name) == "cover_minimum":
                    yield from lower_steps(rule)
            yield rule

    def _spare(self) -> list[Cover]:
        return [] if self.brief.repair else list(spare_rules(self.board))
