"""Giving one person's day its own hours, half a day away, a note and overtime."""

from dataclasses import dataclass, replace
from datetime import date

from data.errors import FormError
from data.i18n import N_, _, format_duration
from data.records.codes import Code
from data.records.days import DAY_DETAILS, DayDetails
from data.records.hour_limits import hours_error
from data.records.hours import Hours
from data.records.nurses import Nurse
from kiosk.planning.day_details import halves, holding_for
from kiosk.rights.corrections import check_day, clean_note, overtime_on, set_overtime
from kiosk.session import Session
from kiosk.ward import Ward


@dataclass(frozen=True)
class OwnDay:
    """What a day has beyond its code."""

    hours: Hours | None = None  # None: the code's.
    half: str | None = None  # The id of a code for a day away.
    note: str = ""
    overtime: int = 0  # Minutes.


def code_on(session: Session, nurse_id: str, day: date) -> Code | None:
    """The code that own hours go with: for a supervisor, that of her draft."""
    session.require_self(nurse_id)
    ward = session.ward
    days = ward.days(ward.nurse(nurse_id), day, day, draft=session.is_supervisor)
    return _codes(ward, day).get(days.get(day, ""))


def own_day(session: Session, nurse_id: str, day: date) -> OwnDay:
    code, overtime = code_on(session, nurse_id, day), overtime_on(session, nurse_id, day)
    found = holding_for(_stored(session.ward, nurse_id, day), code.id if code else None)
    return (
        OwnDay(found.hours, found.half, found.note, overtime)
        if found
        else OwnDay(overtime=overtime)
    )


def set_own_day(session: Session, nurse_id: str, day: date, wanted: OwnDay) -> bool:
    """One undoable step, saved at once, in a closed period too. False if nothing changes.

    With half a day away and no hours, she works the first half of her shift.
    """
    session.require_supervisor()
    ward = session.ward
    nurse = ward.nurse(nurse_id)
    check_day(ward, nurse, day)
    code, before = code_on(session, nurse_id, day), own_day(session, nurse_id, day)
    wanted = _checked(wanted, code, _codes(ward, day))
    if wanted == before:
        return False
    if replace(before, overtime=wanted.overtime) == wanted:
        set_overtime(session, nurse_id, day, wanted.overtime)
        return True
    with session.change(
        N_("Changed the day of {name} on {day}, in a closed period: {change}")
        if day < ward.planning(1).start
        else N_("Changed the day of {name} on {day}: {change}"),
        about=nurse_id,
        name=nurse.name,
        day=day,
        change=_change_words(before, wanted, code),
    ) as edit:
        details = _to_store(ward, nurse, day, code.id if code else "", wanted)
        keep = details.hours or details.half or details.note
        (edit.put if keep else edit.remove)(DAY_DETAILS, details)
        set_overtime(session, nurse_id, day, wanted.overtime)
    return True


def _codes(ward: Ward, day: date) -> dict[str, Code]:
    return ward.settings.codes_by_id | ward.settings_on(day).codes_by_id


def _stored(ward: Ward, nurse_id: str, day: date) -> DayDetails | None:
    return ward.store.get_dated(DAY_DETAILS, day, f"{nurse_id}:{day}")


def _checked(wanted: OwnDay, code: Code | None, codes: dict[str, Code]) -> OwnDay:
    wanted = replace(wanted, half=wanted.half or None, note=clean_note(wanted.note, "note"))
    if wanted.hours is None and not wanted.half:
        return wanted
    if not (code and code.is_work):
        message = _("Only a day of work has hours. Give her a shift that day first.")
        raise FormError({"half" if wanted.half else "hours": message})
    if wanted.half and not (wanted.half in codes and codes[wanted.half].is_away):
        raise FormError({"half": _("Choose leave, or another code for a day away.")})
    hours = halves(code.hours)[0] if wanted.hours is None else wanted.hours
    if error := hours_error(hours):
        raise FormError({"hours": error})
    if wanted.half and hours.minutes >= code.hours.minutes:
        whole = format_duration(code.hours.minutes)
        message = _("With half a day away, she works less than the usual {time}.", time=whole)
        raise FormError({"hours": message})
    return replace(wanted, hours=None if hours == code.hours else hours)


def _to_store(ward: Ward, nurse: Nurse, day: date, code: str, wanted: OwnDay) -> DayDetails:
    """A note on a drafted day leaves the hours of the saved one, should the draft be dropped."""
    old, saved = _stored(ward, nurse.id, day), ward.days(nurse, day, day).get(day)
    if old and old.code == saved != code and not wanted.hours:
        return DayDetails(nurse.id, day, old.code, old.hours, old.half, wanted.note)
    return DayDetails(nurse.id, day, code, wanted.hours, wanted.half, wanted.note)


def _change_words(before: OwnDay, after: OwnDay, code: Code | None) -> str:
    """For the log, which gets neither the note nor the kind of absence."""
    parts = []
    if code and (before.hours, before.half) != (after.hours, after.half):
        old, new = (_hours_words(each, code) for each in (before, after))
        parts.append(f"{old} > {new}")
    if before.overtime != after.overtime:
        parts.append(_("{minutes} min of overtime", minutes=after.overtime))
    if before.note != after.note:
        parts.append(_("private note"))
    return "; ".join(parts)


def _hours_words(own: OwnDay, code: Code) -> str:
    hours = own.hours or code.hours
    pause = f" −{hours.break_minutes} min" if hours.break_minutes else ""
    return f"{hours}{pause}{' ½' if own.half else ''}"
