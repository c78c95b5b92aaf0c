"""A nurse's profession and contract in the ward's words."""

from data.i18n import N_, _, format_duration, format_number
from data.records.codes import Worth
from data.records.nurses import Nurse
from data.records.settings import Settings
from kiosk.rules.hours.account import Totals


def profession_words(settings: Settings, nurse: Nurse) -> str:
    return next((each.label for each in settings.professions if each.id == nurse.profession), "")


def contract_words(nurse: Nurse) -> str:
    """Such as "80%", "37 h 30 a week" or "Agency"."""
    if nurse.agency:
        return _("Agency")
    if nurse.weekly_minutes is not None:
        return _("{time} a week", time=format_duration(nurse.weekly_minutes))
    return format_number(nurse.fte, "0.#%")


def signed_hours(minutes: int) -> str:
    return ("+" if minutes > 0 else "") + format_duration(minutes)


def done_and_due(hours: Totals) -> str:
    return f"{format_duration(hours.counted)} / {format_duration(hours.due)}"


WORTHS = {
    Worth.FIFTH: N_("A fifth of her week"),
    Worth.PLANNED: N_("The hours that were planned"),
    Worth.SET: N_("A set length"),
    Worth.NOTHING: N_("No hours"),
}
