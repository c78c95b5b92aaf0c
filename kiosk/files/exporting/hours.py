"""Shifts as real time. Everything is in UTC, so that a clock change adds or takes its hour."""

from datetime import UTC, date, datetime, time, timedelta
from typing import NamedTuple
from zoneinfo import ZoneInfo

from data.records.codes import Code


class Span(NamedTuple):
    start: datetime
    end: datetime

    @property
    def hours(self) -> float:
        return max((self.end - self.start) / timedelta(hours=1), 0)

    def __and__(self, other: "Span") -> "Span":
        return Span(max(self.start, other.start), min(self.end, other.end))


def span_between(day: date, start: time, end: time, zone: str) -> Span:
    """On the ward's wall clock. An end at or before the start is on the next day."""
    begins = datetime.combine(day, start, ZoneInfo(zone))
    ends = datetime.combine(day + timedelta(end <= start), end, ZoneInfo(zone))
    return Span(begins.astimezone(UTC), ends.astimezone(UTC))


def shift_span(code: Code, day: date, zone: str) -> Span:
    """Empty for a code that has no hours."""
    span = span_between(day, code.start or time(), code.end or time(), zone)
    return span if code.hours.minutes else span._replace(end=span.start)
