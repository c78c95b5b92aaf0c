"""A span of leave: the days it costs the nurse, and whether she has them."""

from datetime import date

from data.records.codes import REST
from data.records.days import PINNED
from data.records.nurses import Nurse
from kiosk.planning.lines import base_days, follows_cycle
from kiosk.planning.sheet import is_public
from kiosk.rights.earned import MissingRight, check_rights
from kiosk.session import Session

SATURDAY = 5


def leave_days(
    session: Session, nurse: Nurse, first: date, last: date, code: str
) -> dict[date, str]:
    """The span as it would be granted: `code` on the days it costs, rest on the others.

    On a cycle it costs the days she would work. With none it costs Monday to Friday, since a day
    of leave is a fifth of her week. Days on which she is already away are left out.
    """
    session.require_self(nurse.id)
    ward = session.ward
    away = ward.settings.away_ids
    saved, pinned = ward.days(nurse, first, last), ward.store.row(PINNED, nurse.id, first, last)
    known = base_days(ward.settings, nurse, max(first, ward.planning(1).start), last)
    for day in known.keys() & saved.keys():
        period = ward.period_of(day)
        if (period and is_public(ward, period)) or (day in pinned and saved[day] in away):
            known[day] = saved[day]
    free = [day for day in known if known[day] not in away]
    if follows_cycle(ward.settings, nurse, first):
        costly = [day for day in free if known[day] != REST]
    else:
        weekend_only = all(day.weekday() >= SATURDAY for day in known)
        costly = [day for day in free if weekend_only or day.weekday() < SATURDAY]
    return {day: code if day in costly else REST for day in free}


def rights_for(session: Session, nurse: Nurse, days: dict[date, str]) -> list[MissingRight]:
    return check_rights(session, {(nurse.id, day): code for day, code in days.items()})
