"""The one inbox: the volunteers, swaps and leave requests that wait for the supervisor."""

from data.records.calls import Vacancy
from data.records.leave import LeaveRequest
from data.records.negotiation import Swap, SwapState
from kiosk.negotiation.calls.open_shifts import volunteers
from kiosk.negotiation.calls.vacancies import vacancies
from kiosk.negotiation.swaps import swaps_of, waits_for
from kiosk.rights.leave.requests import pending
from kiosk.session import Session


def waiting(session: Session) -> list[Swap | LeaveRequest | Vacancy]:
    """The most urgent first."""
    swaps = [s for s in swaps_of(session, None) if waits_for(session.ward, s, SwapState.AGREED)]
    offered = [each for each in vacancies(session) if each.posted and volunteers(session, each)]
    requests: list[Swap | LeaveRequest | Vacancy] = [*offered, *swaps, *pending(session)]
    return sorted(
        requests, key=lambda each: each.first if isinstance(each, LeaveRequest) else each.day
    )


def waiting_count(session: Session) -> int:
    """0 for anyone but a supervisor."""
    return len(waiting(session)) if session.is_supervisor else 0
