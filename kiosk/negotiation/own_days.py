"""Around a nurse's days: her next shift, whom she works with, and what still awaits an answer."""

from collections import defaultdict
from datetime import date

from data.records.leave import LeaveRequest
from data.records.negotiation import Swap
from data.records.nurses import Nurse
from data.records.periods import Period, days_between
from kiosk.hours import WorkedDay, days_as_worked
from kiosk.negotiation.calls.vacancies import is_public_day
from kiosk.negotiation.swaps import swaps_of
from kiosk.rights.leave.requests import pending
from kiosk.session import Session
from kiosk.shift_times import planning_time


def next_shift(session: Session, nurse_id: str) -> WorkedDay | None:
    """Her first published day of work that has not begun."""
    session.require_self(nurse_id)
    ward = session.ward
    now = planning_time(ward)
    minute = 60 * now.hour + now.minute
    days = days_as_worked(ward, ward.nurse(nurse_id), ward.today, ward.plannings[-1].last)
    for day, worked in sorted(days.items()):
        ahead = day > ward.today or not worked.hours or worked.hours.start_minute >= minute
        if worked.code.is_work and ahead and is_public_day(ward, day):
            return worked
    return None


def colleagues(session: Session, nurse_id: str, day: date) -> list[Nurse]:
    """Those on the same published shift as she is."""
    session.require_self(nurse_id)
    ward = session.ward
    hers = ward.days(ward.nurse(nurse_id), day, day)
    code = ward.settings.codes_by_id.get(hers.get(day, ""))
    if not (code and code.is_work and is_public_day(ward, day)):
        return []
    others = (nurse for nurse in ward.nurses(Period(day, 1)) if nurse.id != nurse_id)
    return [nurse for nurse in others if ward.days(nurse, day, day) == hers]


def awaiting(session: Session, nurse_id: str) -> dict[date, list[LeaveRequest | Swap]]:
    """By day, her requests for leave and her swaps that have no answer yet."""
    found: dict[date, list[LeaveRequest | Swap]] = defaultdict(list)
    for swap in swaps_of(session, nurse_id):
        if swap.waiting and swap.day >= session.ward.today:
            for trade in swap.trades:
                found[trade.day].append(swap)
    for request in pending(session, nurse_id):
        for day in days_between(request.first, request.last):
            found[day].append(request)
    return dict(found)
