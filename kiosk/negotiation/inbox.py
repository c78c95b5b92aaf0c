"""The one inbox: the swaps and the leave requests that wait for the supervisor."""

from data.records.leave import LeaveRequest
from data.records.negotiation import Swap, SwapState
from kiosk.negotiation.swaps import swaps_of, waits_for
from kiosk.rights.leave.requests import pending
from kiosk.session import Session


def waiting(session: Session) -> list[Swap | LeaveRequest]:
    """The most urgent first."""
    swaps = [s for s in swaps_of(session, None) if waits_for(session.ward, s, SwapState.AGREED)]
    requests: list[Swap | LeaveRequest] = [*swaps, *pending(session)]
    return sorted(requests, key=lambda each: each.day if isinstance(each, Swap) else each.first)


def waiting_count(session: Session) -> int:
    """0 for anyone but a supervisor."""
    return len(waiting(session)) if session.is_supervisor else 0
