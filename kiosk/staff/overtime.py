"""Whether overtime is paid or taken as time off, and taking that time off."""

from datetime import date

from data.errors import WardError
from data.i18n import N_, _, format_date, format_duration
from data.records.codes import Code
from data.records.days import AS_TIME_OFF, OVERTIME, REPLACED
from data.store.edit import Edit
from kiosk.planning.drafts import set_days
from kiosk.rights.own_day import OwnDay, set_own_day
from kiosk.rules.hours.time_off import time_off_left
from kiosk.session import Session
from kiosk.ward import Ward


def is_time_off(ward: Ward, nurse_id: str, day: date) -> bool:
    """What was chosen for that day's overtime, or with none yet the ward's usual choice."""
    if ward.store.cell(OVERTIME, nurse_id, day):
        return bool(ward.store.cell(AS_TIME_OFF, nurse_id, day))
    return ward.settings.hours.overtime_as_time_off


def save_day(session: Session, nurse_id: str, day: date, wanted: OwnDay, time_off: bool) -> bool:
    """`set_own_day`, with the choice for its overtime. False if nothing changes."""
    session.require_supervisor()
    ward, time_off = session.ward, time_off and bool(wanted.overtime)
    if time_off == bool(ward.store.cell(AS_TIME_OFF, nurse_id, day)):
        return set_own_day(session, nurse_id, day, wanted)
    with session.change(
        N_("Set {minutes} min of overtime for {name} on {day}, to take as time off")
        if time_off
        else N_("Set {minutes} min of overtime for {name} on {day}, to be paid"),
        about=nurse_id,
        minutes=wanted.overtime,
        name=ward.nurse(nurse_id).name,
        day=day,
    ) as edit:
        set_own_day(session, nurse_id, day, wanted)
        edit.set_cell(AS_TIME_OFF, nurse_id, day, time_off or None)
    return True


def shifts_to_take_off(ward: Ward, nurse_id: str) -> set[date]:
    """Her saved shifts in the open plannings."""
    days = ward.days(ward.nurse(nurse_id), ward.plannings[0].start, ward.plannings[-1].last)
    shifts = {shift.id for shift in ward.settings.shifts}
    return {day for day, code in days.items() if code in shifts}


def lay_time_off(ward: Ward, edit: Edit, nurse_id: str, day: date, code: Code) -> None:
    """In place of a saved shift. Refused if it costs more than she has."""
    nurse = ward.nurse(nurse_id)
    if day not in shifts_to_take_off(ward, nurse_id):
        raise WardError(_("She has no shift to take off on {day}.", day=format_date(day)))
    had = time_off_left(ward, nurse, ward.plannings[-1], draft=True)
    edit.set_cell(REPLACED, nurse_id, day, ward.days(nurse, day, day)[day])  # To know its cost now.
    set_days(edit, {(nurse_id, day): code.id})
    if (left := time_off_left(ward, nurse, ward.plannings[-1], draft=True)) < 0:
        cost, kept = format_duration(had - left), format_duration(had)
        raise WardError(
            _("That day takes {cost}, and she has {kept} of time off.", cost=cost, kept=kept)
        )
