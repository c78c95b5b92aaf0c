"""The length of a full-time week, which both the hours rule and RTT go by."""

from data.records.nurses import Nurse
from data.records.rules import Rule
from data.records.settings import Settings

USUAL_WEEKS = {"week": 35, "night_week": 32.5}  # Hours, where the ward's hours rule gives none.


def full_week(settings: Settings, nurse: Nurse) -> float:
    """In minutes."""
    hours = USUAL_WEEKS | settings.rules.get("hours", Rule()).values
    night_only = all(shift.night for shift in settings.shifts if nurse.may_work(shift.id))
    return 60 * hours["night_week" if night_only else "week"]
