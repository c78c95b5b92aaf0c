"""What a span of leave does: the days it costs the nurse, and the cover it leaves the ward."""

from dataclasses import dataclass
from datetime import date

from data.records.codes import REST
from data.records.days import PINNED
from data.records.leave import LeaveRequest
from data.records.nurses import Nurse
from data.records.periods import days_between
from kiosk.planning.cover import Total, totals
from kiosk.planning.lines import base_days
from kiosk.planning.sheet import is_public
from kiosk.records.rights import MissingRight, check_rights
from kiosk.session import Session
from kiosk.ward import Ward

SATURDAY = 5


@dataclass(frozen=True)
class DayCover:
    day: date
    shift: str | None  # The one she would miss.
    before: dict[str, Total]  # By shift.
    after: dict[str, Total]
    away: list[Nurse]  # The others who are away that day.
    planned: bool  # False while nobody has a shift, as in a ward with no cycle before filling.


def leave_days(
    session: Session, nurse: Nurse, first: date, last: date, code: str
) -> dict[date, str]:
    """The span as it would be granted: `code` on the days it costs, rest on the others.

    On a cycle it costs the days she would work. With none it costs Monday to Friday, since a day
    of leave is a fifth of her week. Days on which she is already away are left out.
    """
    session.require_self(nurse.id)
    ward = session.ward
    away = {each.id for each in ward.settings.codes if each.is_away}
    saved, pinned = ward.days(nurse, first, last), ward.store.row(PINNED, nurse.id, first, last)
    known = base_days(ward.settings, nurse, max(first, ward.planning(1).start), last)
    for day in known.keys() & saved.keys():
        period = ward.period_of(day)
        if (period and is_public(ward, period)) or (day in pinned and saved[day] in away):
            known[day] = saved[day]
    free = [day for day in known if known[day] not in away]
    if ward.settings.cycle_on(nurse.line_on(first).shift, first):
        costly = [day for day in free if known[day] != REST]
    else:
        costly = [day for day in free if day.weekday() < SATURDAY] or free
    return {day: code if day in costly else REST for day in free}


def rights_for(session: Session, nurse: Nurse, days: dict[date, str]) -> list[MissingRight]:
    return check_rights(session, {(nurse.id, day): code for day, code in days.items()})


def cover_if_granted(session: Session, request: LeaveRequest) -> list[DayCover]:
    session.require_supervisor()
    ward, settings = session.ward, session.ward.settings
    nurse = ward.nurse(request.nurse_id)
    days = days_between(max(request.first, ward.planning(1).start), request.last)
    others = [(n, expected_days(ward, n, days[0], days[-1])) for n in ward.nurses() if n != nurse]
    own = expected_days(ward, nurse, days[0], days[-1])
    before, after = totals(settings, days, [*others, (nurse, own)]), totals(settings, days, others)
    away = {code.id for code in settings.codes if code.is_away}
    return [
        DayCover(
            day,
            own[day] if own.get(day) in before else None,
            {shift: row[place] for shift, row in before.items()},
            {shift: row[place] for shift, row in after.items()},
            [other for other, codes in others if codes.get(day) in away],
            any(row[place].count for row in before.values()),
        )
        for place, day in enumerate(days)
    ]


def expected_days(ward: Ward, nurse: Nurse, first: date, last: date) -> dict[date, str]:
    """As the supervisor has them, and on her line beyond planning 3."""
    return base_days(ward.settings, nurse, first, last) | ward.days(nurse, first, last, draft=True)
