"""The requests that wait for the supervisor."""

from data.records.negotiation import SWAPS, SwapState
from kiosk.session import Session


def waiting_count(session: Session) -> int:
    """0 for anyone but a supervisor."""
    if not session.is_supervisor:
        return 0
    ward = session.ward
    swaps = ward.store.between(SWAPS, ward.today, ward.plannings[-1].last)
    return sum(swap.state is SwapState.AGREED for swap in swaps)
