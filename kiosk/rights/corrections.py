"""Correcting a record: a day, its overtime, a counter, an entry of the recovery table."""

from datetime import date

from data.errors import FormError, WardError
from data.i18n import N_, _, format_date, format_duration, format_number
from data.records.corrections import (
    ADJUSTMENTS,
    RECOVERY_CORRECTIONS,
    Adjustment,
    Counter,
    RecoveryCorrection,
)
from data.records.days import OVERTIME, ROSTER
from data.records.nurses import Nurse
from data.store.tables import new_id
from kiosk.planning.drafts import set_days
from kiosk.rights.counters import years_of
from kiosk.rights.in_force import recoverable_dates
from kiosk.rights.recoveries import corrections_of
from kiosk.session import Session
from kiosk.ward import Ward

MOST_OVERTIME = 12 * 60
LARGEST_ADJUSTMENT = 366
LONGEST_NOTE = 200

COUNTER_NAMES = {
    Counter.NIGHTS_DONE: N_("Nights done"),
    Counter.NIGHTS_LEFT: N_("Nights left"),
    Counter.SUNDAYS: N_("Sundays worked"),
    Counter.LEAVE_TAKEN: N_("Leave taken"),
    Counter.LEAVE_LEFT: N_("Leave left"),
    Counter.SPECIAL_LEAVE: N_("Special leave"),
    Counter.RECOVERY_DUE: N_("Recoveries due"),
    Counter.HOUR_39_DUE: N_("39th-hour days due"),
    Counter.SAVINGS: N_("Savings account"),
    Counter.HOURS: N_("Hours balance"),
}


def counter_name(ward: Ward, counter: Counter) -> str:
    """A ward with no 39th hour keeps its RTT in that counter."""
    if counter is Counter.HOUR_39_DUE and not ward.settings.rights.days_per_hour_39:
        return _("RTT days due")
    return _(COUNTER_NAMES[counter])


def correct_day(session: Session, nurse_id: str, day: date, code: str, reason: str = "") -> None:
    """Saved at once, in an open planning or a closed period."""
    session.require_supervisor()
    ward = session.ward
    nurse = ward.nurse(nurse_id)
    check_day(ward, nurse, day)
    codes = ward.settings.codes_by_id | ward.settings_on(day).codes_by_id
    if code not in codes:
        raise WardError(_("The ward has no code “{code}”.", code=code))
    before = codes.get(ward.store.cell(ROSTER, nurse_id, day) or "")
    reason = clean_note(reason)
    with session.change(
        N_("Corrected {day} for {name}, in a closed period: {change}")
        if day < ward.planning(1).start
        else N_("Corrected {day} for {name}: {change}"),
        about=nurse_id,
        day=day,
        name=nurse.name,
        change=f"{before.letter if before else '?'} > {codes[code].letter}"
        + (f" ({reason})" if reason else ""),
    ) as edit:
        set_days(edit, {(nurse_id, day): code})


def overtime_on(session: Session, nurse_id: str, day: date) -> int:
    session.require_self(nurse_id)
    return session.ward.store.cell(OVERTIME, nurse_id, day) or 0


def set_overtime(session: Session, nurse_id: str, day: date, minutes: int) -> None:
    """0 removes it."""
    session.require_supervisor()
    ward = session.ward
    nurse = ward.nurse(nurse_id)
    check_day(ward, nurse, day)
    if not 0 <= minutes <= MOST_OVERTIME:
        message = _("Overtime is from 0 to {most} hours a day.", most=MOST_OVERTIME // 60)
        raise FormError({"minutes": message})
    with session.change(
        N_("Set {minutes} min of overtime for {name} on {day}, in a closed period")
        if day < ward.planning(1).start
        else N_("Set {minutes} min of overtime for {name} on {day}"),
        about=nurse_id,
        minutes=minutes,
        name=nurse.name,
        day=day,
    ) as edit:
        edit.set_cell(OVERTIME, nurse_id, day, minutes or None)


def adjust(
    session: Session, nurse_id: str, year: int, counter: Counter, amount: int, reason: str
) -> None:
    session.require_supervisor()
    ward = session.ward
    nurse = ward.nurse(nurse_id)
    if year not in years_of(ward, nurse):
        raise WardError(_("{name} has no record for {year}.", name=nurse.name, year=year))
    if not 0 < abs(amount) <= LARGEST_ADJUSTMENT * (60 if counter is Counter.HOURS else 1):
        message = _("Say how much to add or remove: {most} at most.", most=LARGEST_ADJUSTMENT)
        raise FormError({"amount": message})
    reason = _required(reason)
    with session.change(
        N_("Adjusted “{counter}” of {name} for {year} by {amount}: {reason}"),
        about=nurse_id,
        counter=counter_name(ward, counter),
        name=nurse.name,
        year=year,
        amount=signed(counter, amount),
        reason=reason,
    ) as edit:
        by = session.actor.name
        made = Adjustment(new_id(), nurse_id, year, counter, amount, reason, ward.today, by)
        edit.put(ADJUSTMENTS, made)


def remove_adjustment(session: Session, adjustment: Adjustment) -> None:
    with session.change(
        N_("Removed an adjustment of {name}: {reason}"),
        about=adjustment.nurse_id,
        name=session.ward.nurse(adjustment.nurse_id).name,
        reason=adjustment.reason,
    ) as edit:
        edit.remove(ADJUSTMENTS, adjustment)


def correct_recovery(
    session: Session,
    nurse_id: str,
    holiday: date,
    entitled: bool,
    reason: str,
    taken_on: date | None = None,
) -> None:
    session.require_supervisor()
    ward = session.ward
    nurse = ward.nurse(nurse_id)
    if holiday not in recoverable_dates(ward, holiday.year):
        raise WardError(_("{day} is not a recoverable date.", day=format_date(holiday)))
    taken_on = taken_on if entitled else None
    for other in corrections_of(ward, nurse_id).values():
        if taken_on and other.taken_on == taken_on and other.day != holiday:
            message = _("That day already recovers {day}.", day=format_date(other.day))
            raise FormError({"taken_on": message})
    reason = _required(reason)
    with session.change(
        N_("Corrected the recovery of {day} for {name}: {reason}"),
        about=nurse_id,
        day=holiday,
        name=nurse.name,
        reason=reason,
    ) as edit:
        correction = RecoveryCorrection(nurse_id, holiday, entitled, taken_on, reason)
        edit.put(RECOVERY_CORRECTIONS, correction)


def remove_correction(session: Session, correction: RecoveryCorrection) -> None:
    with session.change(
        N_("Removed the correction of the recovery of {day} for {name}"),
        about=correction.nurse_id,
        day=correction.day,
        name=session.ward.nurse(correction.nurse_id).name,
    ) as edit:
        edit.remove(RECOVERY_CORRECTIONS, correction)


def signed(counter: Counter, amount: float) -> str:
    return f"+{in_figures(counter, amount)}" if amount > 0 else in_figures(counter, amount)


def in_figures(counter: Counter, amount: float) -> str:
    if counter is Counter.HOURS:
        return format_duration(amount)
    return format_number(amount).replace("-", "−")


def check_day(ward: Ward, nurse: Nurse, day: date) -> None:
    if not nurse.serves(day):
        raise WardError(
            _("{day} is outside {name}'s dates of service.", day=format_date(day), name=nurse.name)
        )
    if day > ward.plannings[-1].last:
        raise WardError(_("No planning reaches {day} yet.", day=format_date(day)))


def clean_note(text: str, field: str = "reason") -> str:
    text = " ".join(text.split())
    if len(text) > LONGEST_NOTE:
        raise FormError({field: _("At most {most} characters.", most=LONGEST_NOTE)})
    return text


def _required(reason: str) -> str:
    if not (reason := clean_note(reason)):
        raise FormError({"reason": _("Give a reason: it stays in the record.")})
    return reason
