"""Until when a period takes wishes."""

from datetime import date, timedelta

from data.records.periods import Period, Stage
from kiosk.ward import Ward


def wishes_open(ward: Ward, period: Period) -> bool:
    period = current(ward, period)
    return period.stage is Stage.WISHES_OPEN and ward.today <= wish_deadline(ward, period)


def wish_deadline(ward: Ward, period: Period) -> date:
    """The last day on which a nurse may change her wishes."""
    usual = period.start - timedelta(ward.settings.wishes.deadline_days)
    return current(ward, period).wish_deadline or usual


def current(ward: Ward, period: Period) -> Period:
    """The stored record of a period that a screen may have held for a while."""
    return ward.period_of(period.start) or period
