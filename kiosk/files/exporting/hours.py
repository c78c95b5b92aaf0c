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


def span_from(day: date, start: time, length: timedelta, zone: str) -> Span:
    """`length` is read on the ward's wall clock."""
    begins = datetime.combine(day, start, ZoneInfo(zone))
    return Span(begins.astimezone(UTC), (begins + length).astimezone(UTC))


def shift_span(code: Code, day: date, zone: str) -> Span:
    return span_from(day, code.start or time(), timedelta(minutes=code.minutes), zone)
