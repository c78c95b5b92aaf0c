"""Which days Auto-fill, a repair or a swap may still change."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date, timedelta
from itertools import groupby

from data.records.codes import HER_OWN, Kind
from data.records.days import OVERTIME, PINNED
from data.records.nurses import Nurse
from kiosk.hours import own_days
from kiosk.shift_times import has_begun
from kiosk.ward import Ward

# Longer than this, days with nothing on them are waiting to be planned.
LONGEST_REST = 4
SATURDAY = 5


def rest_within_leave(first: date, kinds: Sequence[Kind]) -> Iterator[date]:
    """Among the days from `first`, the rest on which she is in fact still on leave.

    It lies between days of leave, and is a weekend or else shorter than the leave around it.
    """
    marks = (Kind.LEAVE if kind in HER_OWN else kind for kind in kinds)
    runs = [(kind, len(list(days))) for kind, days in groupby(marks)]
    offset = 0
    for before, (kind, length), after in zip(runs, runs[1:], runs[2:], strict=False):
        offset += before[1]
        if kind is Kind.REST and before[0] is after[0] is Kind.LEAVE and length <= LONGEST_REST:
            days = [first + timedelta(offset + step) for step in range(length)]
            if length < before[1] + after[1] or all(day.weekday() >= SATURDAY for day in days):
                yield from days


def fixed_days(
    ward: Ward, nurse_id: str, first: date, last: date, codes: Mapping[date, str]
) -> list[date]:
    """Those that are pinned, or have overtime, or hours of their own for the code they hold."""
    own = own_days(ward, nurse_id, first, last).items()
    pinned = ward.store.row(PINNED, nurse_id, first, last)
    overtime = ward.store.row(OVERTIME, nurse_id, first, last)
    return [*pinned, *overtime, *(day for day, details in own if codes.get(day) == details.code)]


def movable_days(ward: Ward, nurse: Nurse, first: date, last: date) -> dict[date, str]:
    """Her saved days of shift or rest that have not begun, and are not fixed or within a leave."""
    codes, reach = ward.settings.codes_by_id, timedelta(2 * LONGEST_REST)
    saved = ward.days(nurse, first - reach, last + reach)
    kept = set(fixed_days(ward, nurse.id, first, last, saved))
    around = (first - reach + timedelta(n) for n in range((last - first + 2 * reach).days + 1))
    kinds = [codes[saved[day]].kind if saved.get(day) in codes else Kind.REST for day in around]
    kept.update(rest_within_leave(first - reach, kinds))
    return {
        day: code
        for day, code in saved.items()
        if first <= day <= last
        and not (day in kept or not codes[code].is_movable or has_begun(ward, day, codes[code]))
    }
