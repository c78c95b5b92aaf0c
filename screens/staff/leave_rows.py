"""A leave request as a line of a list."""

from typing import Any

from data.i18n import _, format_span
from data.records.leave import Answer, LeaveRequest
from kiosk.rights.leave.requests import ANSWER_NAMES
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
    details = str(code.label) if code else "", request.note, request.reason
    span = format_span(request.first, request.last)
    return ListRow(
        f"{ward.nurse(request.nurse_id).name} · {span}" if named else span,
        Badge(_(ANSWER_NAMES[request.answer]), tone=TONES[request.answer]),
        detail=" · ".join(filter(None, details)),
        leading=code and Swatch(code.letter, code.colour),
        **options,
    )
