"""“What would it take?”: the fewest changes that grant one refused wish."""

from dataclasses import dataclass

from data.records.codes import Code
from data.records.wishes import Wish
from kiosk.autofill.proposal import Proposal
from kiosk.autofill.reasons import Reasons
from kiosk.autofill.request import FillRequest
from kiosk.planning.drafts import Cell
from kiosk.rules.findings import Finding

SECONDS = 3


def is_negotiable(proposal: Proposal, wish: Wish) -> bool:
    """Not if the day is past, pinned or away."""
    planning, allowed = proposal.planning, proposal.fill.allowed
    at = planning.row_of[wish.nurse_id], planning.column(wish.day)
    return not (allowed.settled[at] or not planning.is_movable[proposal.roster[at]])


def granting_request(proposal: Proposal, wish: Wish) -> FillRequest:
    code = Reasons.about(proposal).granting(wish)
    given = {**proposal.fill.request.given, (wish.nurse_id, wish.day): code}
    return FillRequest(proposal.period, given=given, base=proposal.changes, repair=True)


@dataclass(frozen=True)
class Price:
    """What granting a wish changes, what other wishes it costs, and what it would break."""

    changes: dict[Cell, tuple[Code, Code]]
    lost: list[Wish]
    broken: list[Finding]


def price(before: Proposal, after: Proposal) -> Price:
    cells = sorted(before.changes.keys() | after.changes.keys(), key=lambda cell: cell[::-1])
    codes = {cell: (before.code(cell), after.code(cell)) for cell in cells}
    changes = {cell: (old, new) for cell, (old, new) in codes.items() if old != new}
    harm = Reasons.about(before).checker.would_break({c: new.id for c, (_, new) in changes.items()})
    return Price(
        changes,
        [wish for wish in after.refused if wish not in before.refused],
        [finding for finding in harm if finding.hard],
    )
