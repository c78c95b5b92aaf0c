"""A fill request as a problem for the solver, and a roster as a proposal for the ward."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from data.errors import WardError
from data.i18n import _, format_span
from kiosk.autofill.allowed import AllowedCodes
from kiosk.autofill.objective import preferences
from kiosk.autofill.objective.evenness import spare_rules
from kiosk.autofill.objective.full import FullObjective
from kiosk.autofill.objective.repair import RepairObjective
from kiosk.autofill.objective.shortage import is_stretched, lower_steps
from kiosk.autofill.proposal import Proposal
from kiosk.autofill.request import FillRequest, Scope
from kiosk.rules.checks import RuleChecker
from kiosk.rules.personal import rule_id
from kiosk.session import Session
from solver import ColumnRule, Cover, Problem, Roster


class FillProblem:
    """Everything is read from the ward here, so that the solver can work apart from it."""

    def __init__(self, session: Session, request: FillRequest, scoring: bool = False) -> None:
        """For `scoring`, a planning that cannot be filled is no error."""
        session.require_supervisor()
        self.request = request
        self.checker = RuleChecker(session.ward, request.period, request.draft)
        self.planning = planning = self.checker.planning
        self.standing = planning.roster.copy()
        self.was_blank = not planning.planned
        self.checker.apply(request.base)
        before = planning.roster.copy()
        self.checker.apply(request.given)
        self.allowed = AllowedCodes(planning, request, self.standing)
        if not scoring:
            self._check()
        objective = (
            RepairObjective(self.checker, request, before)
            if request.repair
            else FullObjective(self.checker, self.allowed)
        )
        self.costs = objective.costs()
        past, future = planning.margins(planning.wide)
        self.problem = Problem(
            planning.shifts,
            sum(self.costs.values(), preferences.no_costs(planning)),
            self.allowed.mask,
            [
                tuple(objective.row_rules(row)) if scoring or free.any() else ()
                for row, free in enumerate(self.allowed.free)
            ],
            (*map(objective.column_rule, self._staffing(scoring)), *self._spare()),
            past if past.size else None,
            future if future.size else None,
        )

    @property
    def start(self) -> Roster:
        """The planning as it stands, within the mask."""
        mask, roster = self.allowed.mask, self.planning.roster
        kept = np.take_along_axis(mask, roster[:, :, None], axis=2)[:, :, 0]
        return np.where(kept, roster, mask.argmax(axis=2))

    def proposal(self, roster: Roster, gap: float | None = None) -> Proposal:
        return Proposal(self, np.array(roster), gap)

    def _check(self) -> None:
        planning = self.planning
        if planning.ward.number_of(planning.period) is None:
            raise WardError(_("This period is closed: it cannot be filled."))
        if planning.period.last < planning.ward.today:
            span = format_span(planning.period.start, planning.period.last)
            raise WardError(_("The period {span} is over: past days are not filled.", span=span))
        if not planning.nurses:
            raise WardError(_("This planning has no nurses yet. Add them before filling it."))
        if self.request.scope is Scope.DAYS_OFF and not planning.is_work[planning.roster].any():
            raise WardError(
                _("This planning has no shifts to give days off from. Fill the whole of it first.")
            )
        if not self.request.repair and not self.allowed.free.any():
            raise WardError(_("Nothing can be filled: each of these days is past, pinned or away."))

    def _staffing(self, scoring: bool) -> Iterator[ColumnRule]:
        """A shortfall that nothing here can change is not the solver's concern."""
        open_days = self.allowed.free.any(axis=0) | (scoring & ~self.planning.before_records)
        stretched = not (scoring or self.request.repair) and is_stretched(self.planning)
        for rule in self.checker.staffing:
            if isinstance(rule, Cover):
                rule = replace(rule, minimum=tuple((open_days * rule.minimum).tolist()))
                if stretched and rule_id(rule.name) == "cover_minimum":
                    yield from lower_steps(rule)
            yield rule

    def _spare(self) -> list[Cover]:
        return [] if self.request.repair else list(spare_rules(self.planning))
