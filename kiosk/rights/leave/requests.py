"""Leave that a nurse asks for, and that the supervisor grants or refuses."""

from contextlib import AbstractContextManager
from datetime import date, timedelta

from msgspec.structs import replace

from data.errors import FormError, WardError
from data.i18n import N_, _, format_span
from data.records.codes import REST, Code, Kind
from data.records.days import DAY_DETAILS, DRAFT, PINNED, ROSTER, DayDetails
from data.records.leave import LEAVE_REQUESTS, Answer, Half, LeaveRequest
from data.store.edit import Edit
from data.store.tables import new_id
from kiosk.hours import day_details
from kiosk.planning.day_details import halves
from kiosk.planning.drafts import set_days
from kiosk.planning.lines import base_days
from kiosk.rights.corrections import clean_note
from kiosk.rights.in_force import free_holidays
from kiosk.rights.leave.days import already_off, leave_days, shift_on
from kiosk.session import Session
from kiosk.ward import Ward

FURTHEST = timedelta(550)
ANSWER_NAMES = {
    Answer.PENDING: N_("Waiting"),
    Answer.GRANTED: N_("Granted"),
    Answer.REFUSED: N_("Refused"),
    Answer.CANCELLED: N_("Cancelled"),
}
HALF_NAMES = {Half.MORNING: N_("Morning only"), Half.AFTERNOON: N_("Afternoon only")}


def askable_codes(ward: Ward) -> list[Code]:
    return [code for code in ward.settings.codes if code.is_away and code.kind is not Kind.ABSENCE]


def askable_days(session: Session) -> tuple[date, date]:
    """First and last. A supervisor may enter leave after the fact, in an open planning."""
    start = session.ward.planning(1).start
    return start if session.is_supervisor else max(start, session.ward.today), start + FURTHEST


def requests(session: Session, nurse_id: str | None = None) -> list[LeaveRequest]:
    """Those that reach planning 1 or later, by first day: one nurse's, or everyone's."""
    session.require_self(nurse_id)
    ward = session.ward
    start = ward.planning(1).start
    found = ward.store.between(LEAVE_REQUESTS, start, start + FURTHEST)
    serving = [r for r in found if ward.nurse(r.nurse_id).serves(r.first, r.last)]
    return sorted(
        (r for r in serving if nurse_id in (None, r.nurse_id)), key=lambda r: (r.first, r.asked_at)
    )


def pending(session: Session, nurse_id: str | None = None) -> list[LeaveRequest]:
    return [request for request in requests(session, nurse_id) if request.answer is Answer.PENDING]


def find(session: Session, request_id: str, nurse_id: str | None = None) -> LeaveRequest:
    for request in requests(session, nurse_id):
        if request.id == request_id:
            return request
    raise WardError(_("This request has been withdrawn, or its days are past."))


def check_request(
    session: Session, nurse_id: str, first: date, last: date, code: str, half: Half | None = None
) -> None:
    ward = session.ward
    nurse = ward.nurse(nurse_id)
    own = requests(session, nurse_id)
    earliest, latest = askable_days(session)
    if code not in [askable.id for askable in askable_codes(ward)]:
        raise FormError({"code": _("This kind of day cannot be asked for.")})
    if not earliest <= first <= last <= latest:
        span = format_span(earliest, latest)
        raise FormError({"days": _("Choose days within {span}.", span=span)})
    if not (nurse.serves(first) and nurse.serves(last)):
        raise FormError({"days": _("These days are outside the dates of service.")})
    for other in own:
        live = other.answer in (Answer.PENDING, Answer.GRANTED)
        if live and other.first <= last and first <= other.last:
            span = format_span(other.first, other.last)
            raise FormError({"days": _("There is already a request for {span}.", span=span)})
    if half and first != last:
        raise FormError({"days": _("Half a day is asked for one day at a time.")})
    if half:
        _shift_to_halve(session, nurse_id, first)
    elif already_off(ward, nurse, leave_days(session, nurse, first, last, code)):
        raise FormError({"days": _("These days are already off: no leave is needed.")})


def ask(
    session: Session,
    nurse_id: str,
    first: date,
    last: date,
    code: str,
    note: str = "",
    half: Half | None = None,
) -> LeaveRequest:
    check_request(session, nurse_id, first, last, code, half)
    now, note = session.ward.clock.now(), clean_note(note, "note")
    request = LeaveRequest(new_id(), nurse_id, first, last, code, now, note, half=half)
    text = N_("{name} asked for leave from {first} to {last}")
    with _change(session, text, request, own=True) as edit:
        edit.put(LEAVE_REQUESTS, request)
    return request


def withdraw(session: Session, request: LeaveRequest) -> None:
    text = N_("{name} withdrew her request for leave from {first} to {last}")
    with _change(session, text, request, own=True) as edit:
        edit.remove(LEAVE_REQUESTS, _still(session, request, Answer.PENDING))


def grant(session: Session, request: LeaveRequest) -> None:
    """The days are saved at once and pinned, with the rest days between them."""
    nurse = session.ward.nurse(request.nurse_id)
    with _change(session, N_("Granted leave to {name} from {first} to {last}"), request) as edit:
        _answer(session, edit, _still(session, request, Answer.PENDING), Answer.GRANTED)
        if request.half:
            days = {request.first: _grant_half(session, edit, request)}
        else:
            days = leave_days(session, nurse, request.first, request.last, request.code)
        set_days(edit, {(nurse.id, day): code for day, code in days.items()})
        edit.set_cells(PINNED, nurse.id, dict.fromkeys(days, True))


def refuse(session: Session, request: LeaveRequest, reason: str = "") -> None:
    with _change(session, N_("Refused leave to {name} from {first} to {last}"), request) as edit:
        _answer(session, edit, _still(session, request, Answer.PENDING), Answer.REFUSED, reason)


def cancel(session: Session, request: LeaveRequest, reason: str = "") -> None:
    """Take granted leave back: from today, she is on her line again."""
    ward = session.ward
    nurse = ward.nurse(request.nurse_id)
    first = max(request.first, ward.today, ward.planning(1).start)
    text = N_("Cancelled the leave of {name} from {first} to {last}")
    with _change(session, text, request) as edit:
        _answer(session, edit, _still(session, request, Answer.GRANTED), Answer.CANCELLED, reason)
        if first > request.last:
            raise WardError(_("This leave is over. Correct its days from the nurse's record."))
        if request.half:
            _cancel_half(ward, edit, request)
            return
        saved = ward.store.row(ROSTER, nurse.id, first, request.last)
        # Its rest days too: her line may have changed since. An illness within it stays.
        freed = [day for day, code in saved.items() if code in (request.code, REST)]
        if recovery := ward.settings.code_of(Kind.RECOVERY):
            recovered = (day for day, code in saved.items() if code == recovery.id)
            freed += [day for day in recovered if day in free_holidays(ward, day.year)]
        line = base_days(ward.settings, nurse, first, min(request.last, ward.plannings[-1].last))
        edit.set_cells(ROSTER, nurse.id, {day: line.get(day) for day in freed})
        edit.clear_cells(DRAFT, nurse.id, freed)
        edit.clear_cells(PINNED, nurse.id, freed)


def _shift_to_halve(session: Session, nurse_id: str, day: date) -> Code:
    shift = shift_on(session, session.ward.nurse(nurse_id), day)
    if shift is None:
        raise FormError({"days": _("Half a day is taken from a shift, and this day has none yet.")})
    details = _details(session.ward, nurse_id, day)
    if details.half and details.code == shift.id:
        raise FormError({"days": _("Half of this day is already taken.")})
    return shift


def _details(ward: Ward, nurse_id: str, day: date) -> DayDetails:
    return day_details(ward, day, day).get(nurse_id, {}).get(day) or DayDetails(nurse_id, day, "")


def _grant_half(session: Session, edit: Edit, request: LeaveRequest) -> str:
    """She works the other half of her shift, whose id is returned."""
    shift = _shift_to_halve(session, request.nurse_id, request.first)
    details = _details(session.ward, request.nurse_id, request.first)
    own = details.hours if details.code == shift.id else None
    worked = halves(own or shift.hours)[request.half is Half.MORNING]
    edit.put(DAY_DETAILS, replace(details, code=shift.id, hours=worked, half=request.code))
    return shift.id


def _cancel_half(ward: Ward, edit: Edit, request: LeaveRequest) -> None:
    details = _details(ward, request.nurse_id, request.first)
    if details.half == request.code:
        whole = replace(details, hours=None, half=None)
        (edit.put if whole.note else edit.remove)(DAY_DETAILS, whole)
    edit.clear_cells(PINNED, request.nurse_id, [request.first])


def _change(
    session: Session, text: str, request: LeaveRequest, own: bool = False
) -> AbstractContextManager[Edit]:
    name = session.ward.nurse(request.nurse_id).name
    return session.change(
        text, about=request.nurse_id, own=own, name=name, first=request.first, last=request.last
    )


def _still(session: Session, request: LeaveRequest, answer: Answer) -> LeaveRequest:
    stored = find(session, request.id, request.nurse_id)
    if stored.answer is not answer:
        raise WardError(_("This request has already been dealt with."))
    return stored


def _answer(
    session: Session, edit: Edit, request: LeaveRequest, answer: Answer, reason: str = ""
) -> None:
    now = session.ward.clock.now()
    answered = replace(request, answer=answer, answered_at=now, reason=clean_note(reason))
    edit.put(LEAVE_REQUESTS, answered)
