"""A few characters that tell one state of a planning from another."""

from hashlib import sha256

from data.records.periods import Period
from kiosk.hours import own_days
from kiosk.ward import Ward

LENGTH = 6


def planning_version(ward: Ward, period: Period, draft: bool = False) -> str:
    """A digest of everyone's days and hours: the same planning always has the same version."""
    span, codes = (period.start, period.last), ward.settings_on(period.start).codes_by_id
    digest = sha256()
    for nurse in sorted(ward.nurses(period), key=lambda nurse: nurse.id):
        own = own_days(ward, nurse.id, *span)
        for day, code in sorted(ward.days(nurse, *span, draft).items()):
            details = own[day] if day in own and own[day].code == code else None
            hours = (details and details.hours) or (codes[code].hours if code in codes else "")
            half = (details and details.half) or ""
            digest.update(f"{nurse.id} {day} {code} {hours} {half}\n".encode())
    return digest.hexdigest()[:LENGTH].upper()
