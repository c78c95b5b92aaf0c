"""How much warning nurses get: of a whole planning, and of a change to a published day."""

from collections.abc import Iterable
from datetime import date, timedelta

from data.records.codes import HER_OWN
from data.records.days import PUBLISHED, ROSTER
from data.records.negotiation import LATE
from data.records.periods import Period
from data.store.edit import Edit
from data.store.store import Write
from kiosk.shift_times import time_until
from kiosk.ward import Ward


def publish_by(ward: Ward, period: Period) -> date:
    return period.start - timedelta(ward.settings.wishes.notice_days)


def is_late(ward: Ward, nurse_id: str, day: date, old: str | None, new: str | None) -> bool:
    """Whether changing this published day now gives her too little notice.

    Correcting a past day, or recording her own illness or leave, asks nothing of her.
    """
    if day < ward.today or old == new or ward.store.cell(PUBLISHED, nurse_id, day) is None:
        return False
    before, after = (ward.settings.codes_by_id.get(code or "") for code in (old, new))
    waits = [time_until(ward, day, code) for code in (before, after) if code and code.is_work]
    if not waits or (after and after.kind in HER_OWN):
        return False
    return min(waits) < timedelta(hours=ward.settings.wishes.late_change_hours)


def flag_late_changes(ward: Ward, edit: Edit, writes: Iterable[Write]) -> None:
    """Called by `Session` on every change, so that no way of editing a day escapes the flag."""
    for write in [write for write in writes if write.table == ROSTER.name]:
        for number, new in (write.after or {}).items():
            day = date.fromisoformat(f"{write.file}-{number:0>2}")
            if is_late(ward, write.key, day, (write.before or {}).get(number), new):
                restored = new == ward.store.cell(PUBLISHED, write.key, day)
                edit.set_cell(LATE, write.key, day, None if restored else True)
