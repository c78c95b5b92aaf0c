"""A nurse's saved days as calendar events."""

from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

from data.errors import WardError
from data.files.writing.documents import Event
from data.files.writing.ics_file import calendar_ics
from data.i18n import _
from data.records.codes import Code
from data.records.nurses import Nurse
from data.records.periods import Period
from kiosk.files.exporting.hours import shift_span
from kiosk.planning.sheet import is_public, visible_days
from kiosk.session import Session


def nurse_calendar(session: Session, nurse: Nurse, period: Period | None) -> bytes:
    """With no period: every open planning that nurses can see."""
    ward = session.ward
    periods = [period] if period else [it for it in ward.plannings if is_public(ward, it)]
    events = []
    for it in periods:
        if not (session.is_supervisor or is_public(ward, it)):
            raise WardError(_("This planning is not published yet."))
        settings = ward.settings_on(it.start)
        codes = ward.settings.codes_by_id | settings.codes_by_id
        days = visible_days(session, nurse, it, draft=False)
        events += [
            _event(nurse, day, codes[code], settings.time_zone) for day, code in days.items()
        ]
    if not events:
        raise WardError(_("{name} has no days in this planning.", name=nurse.name))
    name = f"{ward.settings.name} · {nurse.name}"
    return calendar_ics(name, events, ward.settings.time_zone, datetime.now(UTC))


def _event(nurse: Nurse, day: date, code: Code, zone: str) -> Event:
    """Days off are events too: only an event can replace the shift that was once there."""
    uid = f"{day:%Y%m%d}-{nurse.id}@roulement"
    if not code.hours.minutes or not code.is_work:
        return Event(uid, str(code.label), day, day + timedelta(1))
    start, end = (moment.astimezone(ZoneInfo(zone)) for moment in shift_span(code, day, zone))
    return Event(uid, str(code.label), start, end)
