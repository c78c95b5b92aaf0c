"""How many people the shifts need: by weekday, on holidays, and on given dates."""

from msgspec.structs import replace

from data.i18n import N_, _
from data.records.cover import Cover
from data.records.rules import USUAL_WEIGHT, Level
from data.records.settings import Settings
from kiosk.session import Session
from kiosk.settings.checks import Checks, Limits
from kiosk.settings.groups import checked_days, checked_group
from kiosk.settings.saving import put_settings

WEIGHT_LIMITS = Limits(1, 1000)


def checked_cover(settings: Settings, entry: Cover) -> Cover:
    """The entry tidied, or a `FormError` by field."""
    need = entry.need
    shifts = tuple(shift.id for shift in settings.shifts if shift.id in entry.shifts)
    with Checks() as check:
        check.require("shifts", entry.shifts, _("Choose a shift."))
        for other in (each for each in entry.shifts if each not in shifts):
            code = settings.codes_by_id.get(other)
            word = code.letter if code else other
            check.require("shifts", False, _("The ward has no shift “{shift}”.", shift=word))
        who = checked_group(check, "who", settings, entry.who)
        days = checked_days(check, "days", entry.days)
        check.counts(minimum=need.minimum, desired=need.desired)
        message = _("This cannot be under the minimum.")
        check.require("desired", need.desired >= need.minimum, message)
        if need.maximum is not None:
            check.counts(maximum=need.maximum)
            check.require("maximum", need.maximum >= need.minimum, message)
            message = _("This cannot be under the desired number.")
            check.require("maximum", need.maximum >= need.desired, message)
        check.number("weight", entry.weight, WEIGHT_LIMITS)
    weight = entry.weight if entry.level is Level.SOFT else USUAL_WEIGHT
    return replace(entry, shifts=shifts, who=who, days=days, weight=weight)


def set_emergency(session: Session, shift: str, emergency: int) -> None:
    settings = session.ward.settings
    name = settings.codes_by_id[shift].label
    with session.change(N_("Changed the cover of “{name}”"), name=name) as edit:
        with Checks() as check:
            check.counts(emergency=emergency)
        counts = settings.emergency | {shift: emergency}
        put_settings(session.ward, edit, emergency={s: n for s, n in counts.items() if n})
