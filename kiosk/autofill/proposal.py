"""A roster that Auto-fill proposes: what it changes, grants and breaks."""

from collections.abc import Iterable
from functools import cached_property
from math import ceil
from typing import TYPE_CHECKING

import numpy as np

from data.errors import WardError
from data.i18n import N_, _
from data.records.codes import Code
from data.records.days import PINNED
from data.records.rules import PLACED, Level, Placed
from data.records.wishes import Wish
from kiosk.planning.drafts import Cell, draft_topic, paint, pin, save
from kiosk.rules.arrays import PlanningArrays
from kiosk.rules.findings import Finding
from kiosk.session import Session
from kiosk.wishes.asked import period_wishes
from solver import Roster

if TYPE_CHECKING:
    from kiosk.autofill.problem import FillProblem


# Beyond this, a bound says more about the bound than about the roster.
WIDEST_GAP = 0.5


class Proposal:
    """`gap` is how far its cost may be from the best possible, where that is known."""

    def __init__(self, fill: "FillProblem", roster: Roster, gap: float | None = None) -> None:
        self.fill, self.roster, self.gap = fill, roster, gap
        self.planning, self.period = fill.planning, fill.request.period
        self.wide = self.planning.wide.copy()
        self.planning.inside(self.wide)[:] = roster

    @cached_property
    def changes(self) -> dict[Cell, str]:
        return {
            self.planning.cell(row, day): self.planning.codes[self.roster[row, day]].id
            for row, day in np.argwhere(self.roster != self.fill.standing).tolist()
        }

    @cached_property
    def findings(self) -> list[Finding]:
        return self.fill.checker.findings(self.wide, rights=not self.fill.request.repair)

    @property
    def broken(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.hard]

    @property
    def valid(self) -> bool:
        return not self.broken

    @cached_property
    def wishes(self) -> list[Wish]:
        asked = period_wishes(self.planning.ward, self.period)
        return [wish for hers in asked.values() for wish in hers.values()]

    @cached_property
    def refused(self) -> list[Wish]:
        return [w for w in self.wishes if not w.granted_by(self.code((w.nurse_id, w.day)))]

    @property
    def asked(self) -> int:
        return len(self.wishes)

    @property
    def granted(self) -> int:
        return self.asked - len(self.refused)

    def covered(self, level: str) -> tuple[int, int]:
        """How many shifts reach their "minimum" or "desired" cover, and how many need anyone."""
        reached = [
            found >= getattr(need, level)
            for line in self.planning.cover
            if line.requirement.level is not Level.SOFT
            for need, found, unrecorded in zip(
                line.needs, line.counts(self.roster), self.planning.before_records, strict=True
            )
            if need.desired and not unrecorded
        ]
        return sum(reached), len(reached)

    def code(self, cell: Cell) -> Code:
        planning = self.planning
        return planning.codes[self.roster[planning.row_of[cell[0]], planning.column(cell[1])]]

    def distance(self, other: "Proposal") -> int:
        """The cells in which they differ by a shift, and not just by the kind of day off."""
        works = self.planning.is_work[self.roster] | self.planning.is_work[other.roster]
        return int((works & (self.roster != other.roster)).sum())

    @property
    def quality(self) -> str:
        """Empty where nothing useful is proven."""
        if self.gap is None or self.gap > WIDEST_GAP or self.fill.request.is_restricted:
            return ""
        if self.gap == 0:
            return _("Best possible")
        return _("Within {percent}% of the best possible", percent=ceil(100 * self.gap))


def accept(session: Session, proposal: Proposal, pins: Iterable[Cell] = ()) -> None:
    """Into the draft, as one undoable step. `pins` are the cells that were agreed on."""
    session.require_supervisor()
    period = proposal.period
    _check_fresh(session, proposal)
    text = N_("Accepted an Auto-fill proposal for {start}")
    with session.change(text, topic=draft_topic(period), start=period.start) as edit:
        paint(session, period, proposal.changes)
        pin(session, period, pins)
        for cell, code in proposal.changes.items():
            edit.set_cell(PLACED, *cell, _placed(proposal, cell, code))


def accept_and_save(session: Session, proposal: Proposal) -> None:
    text = N_("Accepted and saved an Auto-fill proposal for {start}")
    with session.change(text, start=proposal.period.start):
        accept(session, proposal)
        save(session, proposal.period)


def _placed(proposal: Proposal, cell: Cell, code: str) -> str | None:
    planning = proposal.planning
    if planning.index[code] not in planning.credits:
        return None
    at = planning.row_of[cell[0]], planning.column(cell[1])
    shifts = (
        c for c in (proposal.fill.allowed.beneath[at], planning.lines[at]) if c in planning.shifts
    )
    return str(Placed(code, planning.codes[next(shifts, planning.rest)].id))


def _check_fresh(session: Session, proposal: Proposal) -> None:
    """A proposal may have waited on the table while the planning, or the date, moved on."""
    now, store = (
        PlanningArrays(session.ward, proposal.period, proposal.planning.draft),
        session.ward.store,
    )
    if (
        now.row_of != proposal.planning.row_of
        or not np.array_equal(now.roster, proposal.fill.standing)
        or any(store.cell(PINNED, *cell) for cell in proposal.changes)
        or any(day < session.ward.today for _nurse_id, day in proposal.changes)
    ):
        raise WardError(_("The planning has changed since this proposal was made. Fill it again."))
