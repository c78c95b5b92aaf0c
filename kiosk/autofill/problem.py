"""A fill request as a problem for the solver, and a roster as a proposal for the ward."""

from collections.abc import Iterator

import numpy as np

from data.errors import WardError
from data.i18n import _, format_span
from kiosk.autofill.allowed import AllowedCodes
from kiosk.autofill.look_ahead import LookAhead, days_to_look
from kiosk.autofill.objective.evenness import spare_rules
from kiosk.autofill.objective.full import FullObjective
from kiosk.autofill.objective.preferences import no_costs
from kiosk.autofill.objective.repair import RepairObjective
from kiosk.autofill.objective.shortage import is_stretched, lower_steps
from kiosk.autofill.proposal import Proposal
from kiosk.autofill.request import FillRequest, Scope
from kiosk.rules.builtin import cover
from kiosk.rules.checks import RuleChecker
from kiosk.rules.constraint import ColumnConstraint
from kiosk.rules.times import own_hours, times_of
from kiosk.session import Session
from solver import UNKNOWN, Cover, Problem, Roster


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
        self.row_rules = [
            tuple(objective.row_rules(row)) if scoring or free.any() else ()
            for row, free in enumerate(self.allowed.free)
        ]
        self.column_rules = list(map(objective.column_rule, self._staffing(scoring)))
        self.column_rules += [] if request.repair else spare_rules(planning)
        fresh = request.scope is Scope.WHOLE and not (scoring or request.repair)
        self.ahead = LookAhead(planning, days_to_look(planning) if fresh else 0)
        self.problem = self._problem()

    @property
    def start(self) -> Roster:
        """The planning as it stands, within the mask."""
        mask, roster = self.problem.allowed, np.hstack([self.planning.roster, self.ahead.codes])
        kept = np.take_along_axis(mask, roster[:, :, None], axis=2)[:, :, 0]
        return np.where(kept, roster, mask.argmax(axis=2))

    def proposal(self, roster: Roster, gap: float | None = None) -> Proposal:
        """Any days of the look-ahead are dropped."""
        return Proposal(self, np.array(roster[:, : len(self.planning.days)]), gap)

    def _problem(self) -> Problem:
        planning, ahead = self.planning, self.ahead
        times, mask = planning.once(times_of), np.hstack([self.allowed.mask, ahead.mask])
        costs = sum(self.costs.values(), no_costs(planning))
        before, after = self._margins()
        return Problem(
            times.shifts,
            np.pad(costs, ((0, 0), (0, ahead.days), (0, 0))),
            mask,
            [tuple(each.rule for each in hers) for hers in self.row_rules],
            (*ahead.lengthened(each.rule for each in self.column_rules), *ahead.limits()),
            before,
            after,
            weekday=times.weekday,
            own_hours={
                (row, day, code): hours
                for row in range(len(planning.nurses))
                for (day, code), hours in planning.once(own_hours, row).items()
                if day not in range(mask.shape[1]) or mask[row, day, code]
            },
            clock_changes=times.clock_changes,
            ahead=ahead.days,
        )

    def _margins(self) -> tuple[Roster | None, Roster | None]:
        """The known days before the period, and those after its look-ahead."""
        planning, margin = self.planning, self.planning.margin
        known = np.array(planning.known, int).reshape(-1, 2)
        distance = np.arange(margin)
        before = np.where(distance[::-1] < known[:, :1], planning.wide[:, :margin], UNKNOWN)
        after = np.where(distance < known[:, 1:], planning.wide[:, -margin:], UNKNOWN)
        longest_before, longest_after = known.max(axis=0, initial=0)
        before, after = (
            before[:, margin - longest_before :],
            after[:, self.ahead.days : longest_after],
        )
        return before if before.size else None, after if after.size else None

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

    def _staffing(self, scoring: bool) -> Iterator[ColumnConstraint]:
        """A shortfall that nothing here can change is not the solver's concern."""
        open_days = self.allowed.free.any(axis=0) | (scoring & ~self.planning.before_records)
        stretched = not (scoring or self.request.repair) and is_stretched(self.planning)
        for each in self.checker.staffing:
            if isinstance(each.rule, Cover):
                each = each.changed(minimum=tuple((open_days * each.rule.minimum).tolist()))
            if isinstance(each.rule, Cover) and stretched and each.source.id == cover.minimum.id:
                yield from (each.changed(minimum=level) for level in lower_steps(each.rule))
            yield each
