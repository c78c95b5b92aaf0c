"""Whether a shift lies ahead, has begun or is over."""

from datetime import date, datetime, time, timedelta

from data.records.codes import Code
from kiosk.ward import Ward


def planning_time(ward: Ward) -> datetime:
    """Now. A date set with `--today` has no hour: all its shifts lie ahead."""
    return datetime.combine(ward.today, time()) if ward.clock.fixed else ward.clock.now()


def time_until(ward: Ward, day: date, shift: Code) -> timedelta:
    """Until that shift starts."""
    start = datetime.combine(day, time()) + timedelta(minutes=shift.hours.start_minute)
    return start - planning_time(ward)


def has_begun(ward: Ward, day: date, code: Code) -> bool:
    return day < ward.today or (code.is_work and time_until(ward, day, code) < timedelta())


def is_over(ward: Ward, day: date, shift: Code) -> bool:
    length = timedelta(minutes=shift.hours.end_minute - shift.hours.start_minute)
    return day < ward.today or time_until(ward, day, shift) <= -length
