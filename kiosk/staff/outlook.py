"""Week by week, the shifts that the staff can give against those that the cover needs."""

from dataclasses import dataclass
from datetime import date, timedelta

from data.records.codes import REST, Kind
from data.records.nurses import Nurse
from data.records.periods import days_between
from data.records.settings import Settings
from kiosk.planning.cover import Total, totals
from kiosk.planning.lines import base_days, follows_cycle
from kiosk.planning.needs import counts_for_cover, need_on
from kiosk.rights.leave.days import leave_days
from kiosk.rights.leave.requests import pending
from kiosk.rules.hours import PAID_DAYS, weekly_minutes
from kiosk.session import Session
from kiosk.ward import Ward

WEEKS = 26


@dataclass(frozen=True)
class Week:
    first: date
    nurses: int  # Those who count towards cover, agency staff aside.
    away: dict[str, int]  # Days, by nurse id.
    asked: int  # Days of leave that wait for an answer; not yet taken off `available`.
    available: int
    minimum: int
    desired: int
    short: list[Total]  # Where the base cycle, less the days away, is under the minimum.

    @property
    def last(self) -> date:
        return self.first + timedelta(6)


def outlook(session: Session, weeks: int = WEEKS, since: date | None = None) -> list[Week]:
    """By default from this week. It reads lines, contracts and fixed days, never the filling."""
    session.require_supervisor()
    ward = session.ward
    start = ward.settings.week_of(max(since or ward.today, ward.planning(1).start))
    asked = [
        day
        for r in pending(session)
        for day, code in leave_days(
            session, ward.nurse(r.nurse_id), r.first, r.last, r.code
        ).items()
        if code != REST
    ]
    return [_week(ward, start + timedelta(7 * number), asked) for number in range(weeks)]


def _week(ward: Ward, first: date, asked: list[date]) -> Week:
    settings, days = ward.settings, days_between(first, first + timedelta(6))
    away_codes, fixed = settings.away_ids, settings.fixed_ids
    needs = [(shift, need_on(settings, shift.id, day)) for shift in settings.shifts for day in days]
    desired = sum(need.desired for _shift, need in needs)
    usual_shift = sum(shift.hours.minutes * need.desired for shift, need in needs) / max(1, desired)
    away: dict[str, int] = {}
    rows, available = [], 0.0
    for nurse in (each.as_on(first) for each in ward.nurses()):
        if nurse.serves(first, days[-1]) and counts_for_cover(settings, nurse) and not nurse.agency:
            saved = ward.days(nurse, first, days[-1])
            off = [day for day, code in saved.items() if code in away_codes]
            row = base_days(settings, nurse, first, days[-1])
            row |= {day: code for day, code in saved.items() if code in fixed}
            rows.append((nurse, row))
            away |= {nurse.id: len(off)} if off else {}
            available += _shifts_given(settings, nurse, row, len(off), usual_shift)
    short = [
        total
        for post, row_of_totals in totals(settings, days, rows).items()
        for total in row_of_totals
        if total.is_short and any(post.shift in c.days_on(total.day) for c in settings.cycles)
    ]
    minimum = sum(need.minimum for _shift, need in needs)
    waiting = sum(day in days for day in asked)
    return Week(first, len(rows), away, waiting, round(available), minimum, desired, short)


def _shifts_given(
    settings: Settings, nurse: Nurse, row: dict[date, str], days_off: int, usual_shift: float
) -> float:
    """Those of her line; with no cycle, her contract's hours in shifts of the usual length."""
    by_id = settings.codes_by_id
    codes = [by_id[code] for code in row.values() if code in by_id]
    if follows_cycle(settings, nurse, min(row)):
        return sum(code.is_shift for code in codes)
    on_duty = sum(code.hours.minutes for code in codes if code.kind is Kind.DUTY)
    present = max(0, len(row) / 7 - days_off / PAID_DAYS)
    length = usual_shift or settings.shifts[0].hours.minutes
    return max(0, weekly_minutes(settings, nurse) * present - on_duty) / length
