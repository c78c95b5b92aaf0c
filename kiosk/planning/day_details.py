"""One person's own hours, half day away and note: when they hold, and the halves of a shift."""

from datetime import time

from msgspec.structs import replace

from data.records.days import DayDetails
from data.records.hours import DAY_MINUTES, Hours, TimeRange


def holding_for(details: DayDetails | None, code: str | None) -> DayDetails | None:
    """What is left of them on a day that has `code`: only the note outlives a change of code."""
    if details is None or details.code == code:
        return details
    return replace(details, hours=None, half=None) if details.note else None


def halves(hours: Hours) -> tuple[Hours, Hours]:
    """The first and the second half of the time worked. Neither has a break."""
    first, second, left = [], [], hours.minutes // 2
    for start, end in hours.worked:
        middle = min(start + left, end)
        left -= middle - start
        first.append((start, middle))
        second.append((middle, end))
    return _as_hours(first), _as_hours(second)


def _as_hours(spans: list[tuple[int, int]]) -> Hours:
    def clock(minute: int) -> time:
        return time(*divmod(minute % DAY_MINUTES, 60))

    return Hours(tuple(TimeRange(clock(start), clock(end)) for start, end in spans if start < end))
