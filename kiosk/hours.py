"""Hours as worked: what rules, balances, payroll and calendars all read.

Real time is in UTC, so that a clock change adds or takes its hour.
"""

from collections import defaultdict
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from functools import cache, lru_cache, partial
from typing import NamedTuple
from zoneinfo import ZoneInfo

from data.records.codes import Code, Worth
from data.records.days import DAY_DETAILS, OVERTIME, DayDetails
from data.records.hours import DAY_MINUTES, Hours
from data.records.nurses import Nurse
from data.records.periods import Period
from kiosk.replaced import period_holding, planned_codes
from kiosk.ward import Ward

MINUTE = timedelta(minutes=1)
CLOCK_STEP = 15  # Minutes. Clocks change on the quarter of an hour.


class Span(NamedTuple):
    start: datetime
    end: datetime

    @property
    def minutes(self) -> int:
        return max((self.end - self.start) // MINUTE, 0)

    def __and__(self, other: "Span") -> "Span":
        return Span(max(self.start, other.start), min(self.end, other.end))


@dataclass(frozen=True)
class WorkedDay:
    """One person's day. A day off has no hours."""

    day: date
    code: Code
    hours: Hours  # Her own, or else the code's.
    zone: str
    half: Code | None = None  # Half a day away, beside the hours.
    overtime: int = 0  # Minutes, beyond the hours.
    planned: int | None = None  # Minutes of the shift replaced, if the code is worth them.

    @property
    def spans(self) -> list[Span]:
        """When she worked, without her break or overtime."""
        return [real_span(self.day, *span, self.zone) for span in self.hours.worked]

    @property
    def minutes(self) -> int:
        return real_minutes(self.hours, self.day, self.zone)


def real_span(day: date, start: int, end: int, zone: str) -> Span:
    """`start` and `end` are minutes on the ward's clock, from the midnight that opens `day`."""
    midnight = datetime.combine(day, time(), ZoneInfo(zone))
    return Span(*((midnight + minute * MINUTE).astimezone(UTC) for minute in (start, end)))


def real_minutes(hours: Hours, day: date, zone: str) -> int:
    if not (hours and clock_changes(zone, day, day + timedelta(1))):
        return hours.minutes
    return sum(real_span(day, *span, zone).minutes for span in hours.worked)


@lru_cache(maxsize=4096)
def clock_changes(zone: str, first: date, last: date) -> tuple[tuple[int, int], ...]:
    """For each, the minute on the clock from the start of `first`, and the minutes skipped."""
    midnight = datetime.combine(first, time(), ZoneInfo(zone))

    def offset(minute: int) -> int:
        return ((midnight + minute * MINUTE).utcoffset() or timedelta()) // MINUTE

    found = []
    for start in range(0, ((last - first).days + 1) * DAY_MINUTES, DAY_MINUTES):
        if skipped := offset(start + DAY_MINUTES) - offset(start):
            minutes = range(start, start + DAY_MINUTES + 1, CLOCK_STEP)
            after = next(minute for minute in minutes if offset(minute) != offset(start))
            found.append((after - max(0, skipped), skipped))
    return tuple(found)


def day_details(ward: Ward, first: date, last: date) -> dict[str, dict[date, DayDetails]]:
    """By nurse and day. Private: the caller checks who is asking."""

    def read() -> dict[str, dict[date, DayDetails]]:
        found: dict[str, dict[date, DayDetails]] = defaultdict(dict)
        for details in ward.store.between(DAY_DETAILS, first, last):
            found[details.nurse_id][details.day] = details
        return dict(found)

    return ward.cached(("day details", first, last), [DAY_DETAILS], read)


def own_days(ward: Ward, nurse_id: str, first: date, last: date) -> dict[date, DayDetails]:
    """Her days with hours of their own, or half a day away. Each holds only for its `code`."""
    hers = day_details(ward, first, last).get(nurse_id, {})
    return {day: details for day, details in hers.items() if details.hours or details.half}


def planned_minutes(ward: Ward, nurse_id: str, period: Period, draft: bool) -> dict[date, int]:
    """The length of the shift that a day away replaced, or would replace."""
    settings = ward.settings_on(period.start)
    codes = ward.settings.codes_by_id | settings.codes_by_id
    own, found = own_days(ward, nurse_id, period.start, period.last), {}
    for day, code_id in planned_codes(ward, nurse_id, period, draft).items():
        if code := codes.get(code_id):
            details = own.get(day)
            hours = details.hours if details and details.code == code_id else None
            whole = code.hours if not hours or (details and details.half) else hours
            found[day] = real_minutes(whole, day, settings.time_zone)
    return found


def days_as_worked(
    ward: Ward, nurse: Nurse, first: date, last: date, draft: bool = False
) -> dict[date, WorkedDay]:
    """Her days in order, each under the settings of its period."""
    own = own_days(ward, nurse.id, first, last)
    overtime = ward.store.row(OVERTIME, nurse.id, first, last)
    found, period, codes = {}, None, {}
    planned_in = cache(partial(planned_minutes, ward, nurse.id, draft=draft))
    for day, code_id in sorted(ward.days(nurse, first, last, draft).items()):
        if period is None or day not in period:
            period, in_force = ward.period_of(day), ward.settings_on(day)
            codes = ward.settings.codes_by_id | in_force.codes_by_id
        if code := codes.get(code_id):
            details = own[day] if day in own and own[day].code == code_id else None
            hours = (details and details.hours) or code.hours
            half = codes.get((details and details.half) or "")
            takes_over = code.is_away and code.worth is Worth.PLANNED
            planned = planned_in(period_holding(ward, day)).get(day) if takes_over else None
            zone = in_force.time_zone
            found[day] = WorkedDay(day, code, hours, zone, half, overtime.get(day, 0), planned)
    return found
