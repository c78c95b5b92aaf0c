"""The days of a period that went by before the ward's records began."""

from collections.abc import Callable, Iterable, Mapping
from datetime import date, timedelta
from itertools import takewhile

from data.records.days import DRAFT, ROSTER
from data.records.nurses import NURSES
from data.records.periods import Period
from data.records.settings import SETTINGS
from kiosk.ward import Ward


def unrecorded_days(
    ward: Ward, period: Period, draft: bool, is_worked: Callable[[date], bool]
) -> list[date]:
    """Its opening days, already past, on which nobody works, after a week of the same.

    `is_worked` answers for the period's own days, which the caller may have painted over.
    """
    days = list(takewhile(lambda day: day < ward.today and not is_worked(day), period.days))
    if days and period.start != ward.periods[0].start:
        week = period.start - timedelta(7), period.start - timedelta(1)
        if _anybody_works(ward, period, *week, draft):
            return []
    return days


def before_records(
    ward: Ward, period: Period, rows: Iterable[Mapping[date, str]], draft: bool = False
) -> frozenset[date]:
    """With `rows` as the period's days."""
    rows, work = list(rows), _work(ward, period)
    return frozenset(
        unrecorded_days(ward, period, draft, lambda day: any(row.get(day) in work for row in rows))
    )


def first_on_record(ward: Ward, period: Period, draft: bool) -> date:
    """From the ward's files. The day after the period, if none of it is on record."""

    def is_worked(day: date) -> bool:
        return _anybody_works(ward, period, day, day, draft)

    if ward.today <= period.start:
        return period.start
    until = min(ward.today, period.last + timedelta(1))
    key = "unrecorded days", period.start, until, draft
    sources = (ROSTER, NURSES, SETTINGS, DRAFT) if draft else (ROSTER, NURSES, SETTINGS)
    days = ward.cached(key, sources, lambda: unrecorded_days(ward, period, draft, is_worked))
    return period.start + timedelta(len(days))


def _anybody_works(ward: Ward, period: Period, first: date, last: date, draft: bool) -> bool:
    work = _work(ward, period)
    rows = (ward.days(nurse, first, last, draft) for nurse in ward.store.all(NURSES))
    return any(work.intersection(row.values()) for row in rows)


def _work(ward: Ward, period: Period) -> set[str]:
    codes = ward.settings.codes_by_id | ward.settings_on(period.start).codes_by_id
    return {code.id for code in codes.values() if code.is_work}
