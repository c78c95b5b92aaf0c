"""Checks of whom and which days a setting is about."""

from data.i18n import _
from data.records.groups import Days, Group
from data.records.settings import Settings
from kiosk.calendar import YEARS
from kiosk.settings.checks import Checks


def checked_group(check: Checks, field: str, settings: Settings, group: Group) -> Group:
    """Without repeats, in the ward's order."""
    professions = tuple(each.id for each in settings.professions if each.id in group.professions)
    skills = tuple(each.id for each in settings.skills if each.id in group.skills)
    for word in sorted({*group.professions} - {*professions} | {*group.skills} - {*skills}):
        check.require(field, False, _("The ward has no profession or skill “{word}”.", word=word))
    return Group(
        professions, skills, tuple(sorted({*group.nurses})), tuple(sorted({*group.initials}))
    )


def checked_days(check: Checks, field: str, days: Days) -> Days:
    """Without repeats, in order."""
    check.require(field, set(days.weekdays) <= set(range(7)), _("Choose days of the week."))
    message = _("The year must be from {first} to {last}.", first=YEARS[0], last=YEARS[-1])
    check.require(field, all(day.year in YEARS for day in days.dates), message)
    return Days(tuple(sorted({*days.weekdays})), days.holidays, tuple(sorted({*days.dates})))
