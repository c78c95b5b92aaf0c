"""A leave request as a line of a list, and what it costs in words."""

from datetime import date
from typing import Any

from data.i18n import _, format_span, ngettext
from data.records.leave import Answer, Half, LeaveRequest
from data.records.nurses import Nurse
from kiosk.rights.earned import MissingRight, half_day_rights
from kiosk.rights.leave.days import cost_of, leave_days, rights_for
from kiosk.rights.leave.requests import ANSWER_NAMES, HALF_NAMES
from kiosk.session import Session
from kiosk.ward import Ward
from screens.widgets import Badge, ListRow, Swatch

TONES = {
    Answer.PENDING: "warning",
    Answer.GRANTED: "good",
    Answer.REFUSED: "danger",
    Answer.CANCELLED: "muted",
}


def request_row(
    ward: Ward, request: LeaveRequest, *, named: bool = False, **options: Any
) -> ListRow:
    code = ward.settings.codes_by_id.get(request.code)
    half = _(HALF_NAMES[request.half]) if request.half else ""
    details = str(code.label) if code else "", half, request.note, request.reason
    span = format_span(request.first, request.last)
    return ListRow(
        f"{ward.nurse(request.nurse_id).name} · {span}" if named else span,
        Badge(_(ANSWER_NAMES[request.answer]), tone=TONES[request.answer]),
        detail=" · ".join(filter(None, details)),
        leading=code and Swatch(code.letter, code.colour),
        **options,
    )


def cost_and_rights(
    session: Session, nurse: Nurse, first: date, last: date, code: str, half: Half | None
) -> tuple[str, list[MissingRight]]:
    if half:
        return _("It takes half a day."), half_day_rights(session, nurse, first, code)
    days = leave_days(session, nurse, first, last, code)
    count = cost_of(session.ward, days, code)
    cost = ngettext("It takes {count} day.", "It takes {count} days.", count)
    return cost, rights_for(session, nurse, days)
