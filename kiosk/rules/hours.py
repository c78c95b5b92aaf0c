"""The hours a nurse owes in a period, and the balance she carries from one to the next."""

from collections.abc import Iterable
from datetime import date

from data.records.codes import Code
from data.records.corrections import Counter
from data.records.days import DRAFT, ROSTER
from data.records.nurses import NURSES, Nurse
from data.records.periods import PERIODS, Period
from data.records.rules import Level
from data.records.settings import SETTINGS, Settings
from kiosk.rights.ledger import Ledger
from kiosk.rules.arrays import PlanningArrays
from kiosk.rules.rulebook import RULEBOOK
from kiosk.ward import Ward

PAID_DAYS = 5  # In a week. A paid day off counts for this share of it.


def weekly_minutes(settings: Settings, nurse: Nurse) -> float:
    hours = RULEBOOK["hours"].setting(settings.rules).values
    night_only = all(shift.night for shift in settings.shifts if nurse.may_work(shift.id))
    return 60 * hours["night_week" if night_only else "week"] * nurse.fte


def worth(code: Code, week: float) -> int:
    """The minutes that a day counts for, to someone whose week is `week` minutes."""
    if code.is_away:
        return round(week / PAID_DAYS)
    return code.hours.minutes if code.is_work else 0


def minutes_due(week: float, days: int, away: Iterable[int]) -> int:
    """For so many days of service. `away` are her paid days off, counted from a Monday.

    Leave painted over a whole week is worth that week and no more: the surplus is owed back.
    """
    weeks = [day // 7 for day in away]
    surplus = sum(max(0, weeks.count(each) - PAID_DAYS) for each in set(weeks))
    return round(week * days / 7) + surplus * round(week / PAID_DAYS)


def balance(ward: Ward, nurse: Nurse, before: Period) -> int | None:
    """The minutes she is ahead (or, under zero, owes) as that period opens, drafts included."""
    if not _has_hours(ward.settings):
        return None
    adjusted = sum(each.amount for each in Ledger(ward, nurse).adjustments(Counter.HOURS))
    earlier = (period for period in ward.periods if period.start < before.start)
    return adjusted + sum(_difference(ward, nurse, period) for period in earlier)


def _has_hours(settings: Settings) -> bool:
    return RULEBOOK["hours"].setting(settings.rules).level is not Level.OFF


def _difference(ward: Ward, nurse: Nurse, period: Period) -> int:
    """Her minutes in the period, less those due. She owes nothing for a row never planned."""
    settings = ward.settings_on(period.start)
    if not _has_hours(settings) or (since := _kept_since(ward, period)) is None:
        return 0
    codes = settings.codes_by_id
    saved = ward.days(nurse, since, period.last, draft=not period.closed)
    days = {day: codes[code] for day, code in saved.items() if code in codes}
    if not any(code.is_work for code in days.values()):
        return 0
    week = weekly_minutes(settings, nurse.as_on(period.start))
    away = ((day - period.start).days for day, code in days.items() if code.is_away)
    return sum(worth(code, week) for code in days.values()) - minutes_due(week, len(days), away)


def _kept_since(ward: Ward, period: Period) -> date | None:
    """The period's first day that counts. None while it is still to be filled."""
    if period.closed and period != ward.periods[0]:
        return period.start

    def compute() -> date | None:
        planning = PlanningArrays(ward, period)
        return planning.day(int(planning.before_records.sum())) if planning.planned else None

    key = "kept since", period.start, min(ward.today, period.last)
    return ward.cached(key, [ROSTER, DRAFT, NURSES, SETTINGS, PERIODS], compute)
