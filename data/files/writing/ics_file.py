"""A nurse's days as an iCalendar file."""

from datetime import UTC, date, datetime, timedelta

import icalendar

from data.files.writing.documents import Event
from data.text import without_controls

_EPOCH = datetime(2020, 1, 1, tzinfo=UTC)


def calendar_ics(name: str, events: list[Event], zone: str, now: datetime) -> bytes:
    """Calendars replace an event of the same id when its sequence is higher: so it is a clock."""
    calendar = icalendar.Calendar()
    calendar.add("prodid", "-//Roulement//Planning//EN")
    calendar.add("version", "2.0")
    calendar.add("method", "PUBLISH")
    calendar.add("x-wr-calname", _one_line(name))
    calendar.add("x-wr-timezone", zone)
    for event in events:
        entry = icalendar.Event()
        entry.add("uid", event.uid)
        entry.add("summary", _one_line(event.summary))
        entry.add("dtstart", event.start)
        entry.add("dtend", event.end)
        entry.add("dtstamp", now)
        entry.add("last-modified", now)
        entry.add("sequence", max(int((now - _EPOCH).total_seconds()), 0))
        entry.add("transp", "OPAQUE" if isinstance(event.start, datetime) else "TRANSPARENT")
        if event.cancelled:
            entry.add("status", "CANCELLED")
        calendar.add_component(entry)
    days = [date(event.start.year, event.start.month, event.start.day) for event in events]
    if days:
        year = timedelta(366)
        calendar.add_missing_timezones(min(days) - year, max(days) + year)
    return bytes(calendar.to_ical())


def _one_line(text: str) -> str:
    return " ".join(without_controls(text).split())
