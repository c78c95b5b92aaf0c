"""What has changed for a nurse since she last looked."""

from dataclasses import dataclass

from data.i18n import N_
from data.records.days import PUBLISHED
from data.records.leave import Answer, LeaveRequest
from data.records.negotiation import SEEN, TOLD, Swap, SwapState, Told
from data.records.periods import Period
from kiosk.negotiation.calls.open_shifts import OpenShift, passed_over
from kiosk.negotiation.changes import Change, changes_from
from kiosk.negotiation.spent import Spent, spent_on_wishes
from kiosk.negotiation.swaps import swaps_of
from kiosk.planning.sheet import is_public
from kiosk.rights.leave.requests import requests
from kiosk.session import Session
from kiosk.ward import Ward


@dataclass(frozen=True)
class News:
    published: list[Period]
    changes: list[Change]
    swaps: list[Swap]
    leave: list[LeaveRequest]
    spent: list[Spent]
    passed_over: list[OpenShift]

    def __len__(self) -> int:
        answers = *self.swaps, *self.leave, *self.passed_over
        return len([*self.published, *self.changes, *answers, *self.spent])


def news(session: Session, nurse_id: str) -> News:
    session.require_self(nurse_id)
    ward, nurse = session.ward, session.ward.nurse(nurse_id)
    told = (ward.store.get(TOLD, nurse_id) or Told(nurse_id)).keys
    changes = []
    for period in _public(ward, nurse_id):
        span = nurse_id, period.start, period.last
        known = ward.store.row(PUBLISHED, *span) | ward.store.row(SEEN, *span)
        changes += changes_from(ward, nurse, period, known)
    unread = [item for key, item in _items(session, nurse_id).items() if key not in told]
    return News(
        published=[item for item in unread if isinstance(item, Period)],
        changes=changes,
        swaps=[item for item in unread if isinstance(item, Swap)],
        leave=[item for item in unread if isinstance(item, LeaveRequest)],
        spent=[item for item in unread if isinstance(item, Spent)],
        passed_over=[item for item in unread if isinstance(item, OpenShift)],
    )


def mark_read(session: Session, nurse_id: str) -> None:
    """A supervisor who looks over her shoulder leaves her news unread."""
    if session.actor.id != nurse_id:
        return
    ward, nurse = session.ward, session.ward.nurse(nurse_id)
    text = N_("{name} looked at her planning")
    with session.change(text, about=nurse_id, own=True, undoable=False, name=nurse.name) as edit:
        edit.put(TOLD, Told(nurse_id, tuple(_items(session, nurse_id))))
        for period in _public(ward, nurse_id):
            edit.set_cells(SEEN, nurse_id, ward.days(nurse, period.start, period.last))


def _public(ward: Ward, nurse_id: str) -> list[Period]:
    nurse = ward.nurse(nurse_id)
    return [p for p in ward.plannings if is_public(ward, p) and nurse.serves(p.start, p.last)]


def _items(session: Session, nurse_id: str) -> dict[str, object]:
    """Each under a key that changes when there is something new to say about it."""
    items: dict[str, object] = {
        period.id: period for period in _public(session.ward, nurse_id) if period.published_on
    }
    for swap in swaps_of(session, nurse_id):
        if _is_answer(swap, nurse_id):
            items[f"{swap.id}:{swap.state}"] = swap
    for request in requests(session, nurse_id):
        if request.answer is not Answer.PENDING:
            items[f"{request.id}:{request.answer}"] = request
    for period in _public(session.ward, nurse_id):
        for spent in spent_on_wishes(session.ward, nurse_id, period):
            items[f"spent:{spent.day}:{spent.code.id}"] = spent
    items |= {f"open:{shift.id}": shift for shift in passed_over(session, nurse_id)}
    return items


def _is_answer(swap: Swap, nurse_id: str) -> bool:
    """Somebody else's decision, rather than her own."""
    if nurse_id == swap.nurse_id:
        return swap.state not in (SwapState.ASKED, SwapState.WITHDRAWN)
    return swap.state in (SwapState.APPROVED, SwapState.REFUSED, SwapState.WITHDRAWN)
