"""The length of a full-time week, which both the hours rule and RTT go by."""

from data.records.nurses import Nurse
from data.records.rules import Rule
from data.records.settings import Settings

USUAL_WEEKS = {"week": 35, "night_week": 32.5}  # Hours, where the ward's hours rule gives none.


def full_week(settings: Settings, nurse: Nurse) -> float:
    """In minutes."""
    hours = USUAL_WEEKS | settings.rules.get("hours", Rule()).values
    return 60 * hours["night_week" if is_night_staff(settings, nurse) else "week"]


def is_night_staff(settings: Settings, nurse: Nurse) -> bool:
    if settings.hours.night_by_home_shift and has_night_home(settings, nurse):
        return True
    return all(shift.night for shift in settings.shifts if nurse.may_work(shift.id))


def has_night_home(settings: Settings, nurse: Nurse) -> bool:
    return any(code.night and code.id == nurse.shift for code in settings.codes)
