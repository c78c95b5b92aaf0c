"""The life of a swap: a nurse asks, her colleague agrees, the supervisor approves."""

from typing import Any

from msgspec.structs import replace

from data.errors import AccessError, WardError
from data.i18n import N_, _, format_date
from data.records.codes import REST
from data.records.negotiation import SWAPS, Swap, SwapState
from data.store.tables import new_id
from kiosk import access
from kiosk.negotiation.offers import Trades, obstacle, open_swaps, swapped_cells
from kiosk.planning.drafts import set_days
from kiosk.session import Session
from kiosk.ward import Ward

_STATES = {
    SwapState.ASKED: N_("Waiting for the colleague"),
    SwapState.AGREED: N_("Waiting for the supervisor"),
    SwapState.APPROVED: N_("Swap approved"),
    SwapState.DECLINED: N_("Declined by the colleague"),
    SwapState.REFUSED: N_("Refused by the supervisor"),
    SwapState.WITHDRAWN: N_("Swap withdrawn"),
}


def swaps_of(session: Session, nurse_id: str | None) -> list[Swap]:
    """Those she asked for or was asked for. With no nurse, everybody's."""
    session.require_self(nurse_id)
    swaps = open_swaps(session.ward)
    return [swap for swap in swaps if nurse_id in (None, swap.nurse_id, swap.colleague_id)]


def waits_for(ward: Ward, swap: Swap, state: SwapState) -> bool:
    """A swap that nobody answered lapses with its first day."""
    return swap.state is state and swap.day >= ward.today


def ask(session: Session, nurse_id: str, colleague_id: str, trades: Trades) -> Swap:
    session.require_self(nurse_id)
    ward = session.ward
    if not trades or any(trade.mine == trade.theirs for trade in trades):
        raise WardError(_("This swap would change nothing."))
    swap = Swap(new_id(), nurse_id, colleague_id, trades, ward.today)
    _require_possible(session, swap)
    _store(session, swap, nurse_id, N_("{name} asked {colleague} for a swap on {day}"))
    return swap


def agree(session: Session, swap: Swap) -> None:
    """Only the colleague herself: not even a supervisor agrees in her place."""
    swap = _answerable(session, swap)
    _require_possible(session, swap)
    text = N_("{colleague} agreed to a swap with {name} on {day}")
    _store(session, replace(swap, state=SwapState.AGREED), swap.colleague_id, text)


def agree_with_pin(ward: Ward, swap: Swap, pin: str) -> None:
    """For a colleague who stands at the kiosk while the other is signed in."""
    agree(access.sign_in(ward, swap.colleague_id, pin), swap)


def decline(session: Session, swap: Swap) -> None:
    swap = _answerable(session, swap)
    text = N_("{colleague} declined a swap with {name} on {day}")
    _store(session, replace(swap, state=SwapState.DECLINED), swap.colleague_id, text)


def withdraw(session: Session, swap: Swap) -> None:
    swap = _stored(session.ward, swap, SwapState.ASKED, SwapState.AGREED)
    text = N_("{name} withdrew a swap with {colleague} on {day}")
    _store(session, replace(swap, state=SwapState.WITHDRAWN), swap.nurse_id, text)


def approve(session: Session, swap: Swap) -> None:
    """The planning may have moved since they agreed, so it is checked again."""
    ward, text = session.ward, N_("Approved the swap of {name} and {colleague} on {day}")
    with session.change(text, about=swap.nurse_id, **_names(ward, swap)) as edit:
        swap = _stored(ward, swap, SwapState.AGREED)
        _require_possible(session, swap)
        set_days(edit, swapped_cells(swap.nurse_id, swap.colleague_id, swap.trades))
        edit.put(SWAPS, replace(swap, state=SwapState.APPROVED))


def refuse(session: Session, swap: Swap) -> None:
    session.require_supervisor()
    swap = _stored(session.ward, swap, SwapState.ASKED, SwapState.AGREED)
    text = N_("Refused the swap of {name} and {colleague} on {day}")
    _store(session, replace(swap, state=SwapState.REFUSED), swap.nurse_id, text)


def state_words(ward: Ward, swap: Swap) -> str:
    lapsed = swap.waiting and swap.day < ward.today
    return _("Not answered in time") if lapsed else _(_STATES[swap.state])


def swap_words(ward: Ward, swap: Swap) -> list[str]:
    """Who takes which shift, one line each."""
    codes = ward.settings.codes_by_id
    return [
        _(
            "{name} takes {shift} on {day}",
            name=ward.nurse(taker).name,
            shift=codes[code].label if code in codes else "?",
            day=format_date(trade.day, "EEE d MMM"),
        )
        for trade in swap.trades
        for taker, code in ((swap.colleague_id, trade.mine), (swap.nurse_id, trade.theirs))
        if code != REST
    ]


def _answerable(session: Session, swap: Swap) -> Swap:
    swap = _stored(session.ward, swap, SwapState.ASKED)
    if session.actor.id != swap.colleague_id:
        raise AccessError(_("Only the colleague who was asked can answer."))
    return swap


def _stored(ward: Ward, swap: Swap, *states: SwapState) -> Swap:
    stored = ward.store.get_dated(SWAPS, swap.day, swap.id)
    if stored is None or stored.state not in states:
        raise WardError(_("This swap is not waiting for that answer."))
    return stored


def _require_possible(session: Session, swap: Swap) -> None:
    if reason := obstacle(session, swap):
        raise WardError(_("This swap is not possible. {reason}", reason=reason))


def _names(ward: Ward, swap: Swap) -> dict[str, Any]:
    nurse, colleague = ward.nurse(swap.nurse_id), ward.nurse(swap.colleague_id)
    return {"name": nurse.name, "colleague": colleague.name, "day": swap.trades[0].day}


def _store(session: Session, swap: Swap, by: str, text: str) -> None:
    with session.change(text, about=by, own=True, **_names(session.ward, swap)) as edit:
        edit.put(SWAPS, swap)
