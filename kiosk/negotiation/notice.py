"""How much warning nurses get: of a whole planning, and of a change to a published day."""

from collections.abc import Iterable
from datetime import date, datetime, time, timedelta

from data.records.codes import Code, Kind
from data.records.days import PINNED, PUBLISHED, ROSTER
from data.records.negotiation import LATE
from data.records.nurses import Nurse
from data.records.periods import Period
from data.store.edit import Edit
from data.store.store import Write
from kiosk.ward import Ward

_HER_OWN = (Kind.ABSENCE, Kind.LEAVE, Kind.SPECIAL)


def publish_by(ward: Ward, period: Period) -> date:
    return period.start - timedelta(ward.settings.wishes.notice_days)


def time_until(ward: Ward, day: date, shift: Code) -> timedelta:
    """Until that shift starts. A date set with `--today` has no hour: its day lies ahead."""
    now = datetime.combine(ward.today, time()) if ward.clock.fixed else ward.clock.now()
    return datetime.combine(day, time()) + timedelta(minutes=shift.start_minute) - now


def has_begun(ward: Ward, day: date, code: Code) -> bool:
    return day < ward.today or (code.is_work and time_until(ward, day, code) < timedelta())


def is_over(ward: Ward, day: date, shift: Code) -> bool:
    return day < ward.today or time_until(ward, day, shift) <= -timedelta(minutes=shift.minutes)


def movable_days(ward: Ward, nurse: Nurse, first: date, last: date) -> dict[date, str]:
    """Her saved days of work or rest that have not begun and are not pinned."""
    codes, pinned = ward.settings.codes_by_id, ward.store.row(PINNED, nurse.id, first, last)
    return {
        day: code
        for day, code in ward.days(nurse, first, last).items()
        if not (day in pinned or codes[code].is_away or has_begun(ward, day, codes[code]))
    }


def is_late(ward: Ward, nurse_id: str, day: date, old: str | None, new: str | None) -> bool:
    """Whether changing this published day now gives her too little notice.

    Correcting a past day, or recording her own illness or leave, asks nothing of her.
    """
    if day < ward.today or old == new or ward.store.cell(PUBLISHED, nurse_id, day) is None:
        return False
    before, after = (ward.settings.codes_by_id.get(code or "") for code in (old, new))
    waits = [time_until(ward, day, code) for code in (before, after) if code and code.is_work]
    if not waits or (after and after.kind in _HER_OWN):
        return False
    return min(waits) < timedelta(hours=ward.settings.wishes.late_change_hours)


def flag_late_changes(ward: Ward, edit: Edit, writes: Iterable[Write]) -> None:
    """Called by the door on every change, so that no way of editing a day escapes the flag."""
    for write in [write for write in writes if write.table == ROSTER.name]:
        for number, new in (write.after or {}).items():
            day = date.fromisoformat(f"{write.file}-{number:0>2}")
            if is_late(ward, write.key, day, (write.before or {}).get(number), new):
                restored = new == ward.store.cell(PUBLISHED, write.key, day)
                edit.set_cell(LATE, write.key, day, None if restored else True)
