"""A nurse's saved days as calendar events."""

from collections.abc import Iterator
from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

from data.errors import WardError
from data.files.writing.documents import Event
from data.files.writing.ics_file import calendar_ics
from data.i18n import _
from data.records.days import PUBLISHED, ROSTER
from data.records.nurses import Nurse
from data.records.periods import Period
from kiosk.hours import WorkedDay, days_as_worked, real_span
from kiosk.planning.sheet import is_public
from kiosk.session import Session


def nurse_calendar(session: Session, nurse: Nurse, period: Period | None) -> bytes:
    """With no period: every open planning that nurses can see."""
    session.require_self(nurse.id)
    ward = session.ward
    periods = [period] if period else [it for it in ward.plannings if is_public(ward, it)]
    events: list[Event] = []
    for it in periods:
        if not (session.is_supervisor or is_public(ward, it)):
            raise WardError(_("This planning is not published yet."))
        codes = ward.settings.codes_by_id | ward.settings_on(it.start).codes_by_id
        published = ward.store.row(PUBLISHED, nurse.id, it.start, it.last)
        for day, worked in days_as_worked(ward, nurse, it.start, it.last).items():
            former = codes.get(published.get(day, ""))
            events += day_events(nurse, worked, len(former.hours.ranges) if former else 0)
        saved = ward.store.row(ROSTER, nurse.id, it.start, it.last)
        for day in sorted(day for day in saved | published if not nurse.serves(day)):
            known = (codes.get(layer.get(day, "")) for layer in (saved, published))
            ranges = max(len(code.hours.ranges) if code else 0 for code in known)
            events += cancelled_events(nurse, day, ranges)
    if not events:
        raise WardError(_("{name} has no days in this planning.", name=nurse.name))
    name = f"{ward.settings.name} · {nurse.name}"
    return calendar_ics(name, events, ward.settings.time_zone, datetime.now(UTC))


def _uid(nurse: Nurse, day: date, place: int) -> str:
    return f"{day:%Y%m%d}-{nurse.id}{f'-{place + 1}' if place else ''}@roulement"


def cancelled_events(nurse: Nurse, day: date, ranges: int) -> Iterator[Event]:
    """A day that is no longer within her dates of service may already be in her calendar."""
    for place in range(max(ranges, 1)):
        yield Event(
            _uid(nurse, day, place), _("Cancelled"), day, day + timedelta(1), cancelled=True
        )


def day_events(nurse: Nurse, worked: WorkedDay, published_ranges: int) -> Iterator[Event]:
    """One for each time range; those that the day has lost since publication are cancelled.

    Days off are events too: only an event can replace the shift that was once there.
    """
    day, zone = worked.day, ZoneInfo(worked.zone)
    summary = f"{worked.code.label}" + (f" + ½ {worked.half.label}" if worked.half else "")
    ranges = worked.hours.present if worked.code.is_work else ()
    for place in range(max(len(ranges), published_ranges, 1)):
        uid = _uid(nurse, day, place)
        if place < len(ranges):
            start, end = real_span(day, *ranges[place], worked.zone)
            yield Event(uid, summary, start.astimezone(zone), end.astimezone(zone))
        else:
            yield Event(uid, summary, day, day + timedelta(1), cancelled=place > 0)
