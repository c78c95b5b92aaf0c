"""The days of a period that went by before the ward's records began."""

from collections.abc import Iterable, Mapping
from datetime import date, timedelta
from itertools import takewhile

from data.records.codes import Code
from data.records.periods import Period
from kiosk.ward import Ward


def before_records(
    ward: Ward, period: Period, rows: Iterable[Mapping[date, str]], codes: Mapping[str, Code]
) -> frozenset[date]:
    """Its opening days, already past, on which none of `rows` works, after a week of the same."""
    rows, work = list(rows), {code.id for code in codes.values() if code.is_work}

    def is_blank(day: date) -> bool:
        return day < ward.today and not any(row.get(day) in work for row in rows)

    days = frozenset(takewhile(is_blank, period.days))
    if days and period.start != ward.periods[0].start:
        week = period.start - timedelta(7), period.start - timedelta(1)
        if any(work.intersection(ward.days(nurse, *week).values()) for nurse in ward.nurses()):
            return frozenset()
    return days
