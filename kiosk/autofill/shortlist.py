"""The proposals on the table: up to three, what is agreed in them, and what to fill again."""

from dataclasses import dataclass, field
from datetime import date

from data.errors import WardError
from data.i18n import _
from data.records.days import DRAFT, PINNED, ROSTER
from data.records.nurses import NURSES
from data.records.periods import PERIODS, Period
from data.records.settings import SETTINGS
from data.records.wishes import PREFERENCES, WISHES
from kiosk.autofill.proposal import Proposal
from kiosk.autofill.request import FillRequest, Scope
from kiosk.planning.drafts import Cell
from kiosk.session import Session

NAMES = "ABC"
# Two proposals are really different from this share of the cells that either one changes.
DIFFERENT_FROM = 0.2


@dataclass
class Shortlist:
    period: Period
    scope: Scope = Scope.WHOLE
    proposals: list[Proposal] = field(default_factory=list)
    shown: int = 0
    agreed: dict[Cell, str] = field(default_factory=dict)
    nurses: set[str] = field(default_factory=set)  # Chosen for the next fill. None chosen: all.
    days: set[date] = field(default_factory=set)
    searches: int = 0  # The next seed: asking again searches anew.

    @property
    def current(self) -> Proposal | None:
        return self.proposals[self.shown] if self.proposals else None

    @property
    def is_full(self) -> bool:
        return len(self.proposals) == len(NAMES)

    def clear(self) -> None:
        self.proposals, self.shown, self.agreed = [], 0, {}
        self.nurses, self.days = set(), set()

    def refill(self) -> FillRequest:
        """The chosen nurses and days, in the proposal shown or else in the planning."""
        return self._request(unlike=())

    def another(self) -> FillRequest:
        return self._request(unlike=tuple(proposal.changes for proposal in self.proposals))

    def _request(self, unlike: tuple[dict[Cell, str], ...]) -> FillRequest:
        return FillRequest(
            self.period,
            self.scope,
            frozenset(self.nurses) or None,
            frozenset(self.days) or None,
            given=dict(self.agreed),
            base=self.current.changes if self.current else {},
            unlike=unlike,
        )

    def take(self, proposal: Proposal) -> None:
        """Beside the others if it was meant to differ, and otherwise in place of the one shown."""
        if self.proposals and not proposal.fill.request.unlike:
            self.proposals[self.shown] = proposal
            return
        for other in self.proposals:
            changed = len(proposal.changes.keys() | other.changes.keys())
            if proposal.distance(other) <= DIFFERENT_FROM * changed:
                raise WardError(_("No really different proposal was found."))
        self.proposals.append(proposal)
        self.shown = len(self.proposals) - 1

    def agree(self, cells: list[Cell]) -> None:
        """Keep these cells as the proposal shown has them. If they all are, let them go."""
        if self.current is None:
            return
        if all(self.agreed.get(cell) == self.current.code(cell).id for cell in cells):
            self.agreed = {cell: code for cell, code in self.agreed.items() if cell not in cells}
        else:
            self.agreed |= {cell: self.current.code(cell).id for cell in cells}

    @property
    def pins(self) -> list[Cell]:
        """The agreed cells that the proposal shown does have."""
        shown = self.current
        return [c for c, code in self.agreed.items() if shown and shown.code(c).id == code]

    def disputed(self) -> set[Cell]:
        """The cells on which the proposals differ."""
        cells = {cell for proposal in self.proposals for cell in proposal.changes}
        return {cell for cell in cells if len({p.code(cell).id for p in self.proposals}) > 1}


def shortlist_of(session: Session, planning: int) -> Shortlist:
    """It outlives its screen and a sign-out, until something that it rests on changes."""
    session.require_supervisor()
    ward = session.ward
    return ward.cached(
        ("shortlist", planning),
        [ROSTER, DRAFT, PINNED, WISHES, PREFERENCES, NURSES, SETTINGS, PERIODS],
        lambda: Shortlist(ward.planning(planning)),
    )
