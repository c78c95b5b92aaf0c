"""Whether anything in the ward still needs a code."""

from datetime import date, timedelta

from data.i18n import _, format_date
from data.records.codes import Code, Kind
from data.records.days import DRAFT, PUBLISHED, ROSTER
from data.records.leave import LEAVE_REQUESTS
from data.records.negotiation import SEEN, SWAPS
from data.records.nurses import Nurse
from data.records.wishes import PREFERENCES, WISHES
from kiosk.ward import Ward

_ESSENTIAL = (Kind.WORK, Kind.REST, Kind.LEAVE, Kind.ABSENCE)


def reason_to_keep(ward: Ward, code: Code) -> str | None:
    """One of its uses, in words; None if it has none."""
    if code.kind in _ESSENTIAL and sum(c.kind is code.kind for c in ward.settings.codes) == 1:
        return _("The ward needs at least one code of this kind.")
    for nurse in ward.nurses():
        if code.id in _shifts_named(ward, nurse):
            return _("It is in the record or the preferences of {name}.", name=nurse.name)
    for month in reversed(ward.store.months()):
        last = (month + timedelta(31)).replace(day=1) - timedelta(1)
        if reason := _use_between(ward, code.id, month, last):
            return reason
    return None


def _shifts_named(ward: Ward, nurse: Nurse) -> set[str | None]:
    named: set[str | None] = {nurse.shift, *nurse.can_work, *(line.shift for line in nurse.lines)}
    if preferences := ward.store.get(PREFERENCES, nurse.id):
        named.update(wish.shift for wish in preferences.standing)
        named.update(shift for shift, points in preferences.aversions.items() if points)
    return named


def _use_between(ward: Ward, code_id: str, first: date, last: date) -> str | None:
    for nurse in ward.nurses():
        for layer in (ROSTER, DRAFT, PUBLISHED, SEEN):
            for day, held in ward.store.row(layer, nurse.id, first, last).items():
                if held == code_id:
                    return _("{name} has it on {day}.", name=nurse.name, day=format_date(day))
    for wish in ward.store.between(WISHES, first, last):
        if wish.shift == code_id:
            return _("A wish names it on {day}.", day=format_date(wish.day))
    for request in ward.store.between(LEAVE_REQUESTS, first, last):
        if request.code == code_id:
            return _("A leave request names it on {day}.", day=format_date(request.first))
    for swap in ward.store.between(SWAPS, first, last):
        if any(code_id in (trade.mine, trade.theirs) for trade in swap.trades):
            return _("A swap names it on {day}.", day=format_date(swap.day))
    return None
