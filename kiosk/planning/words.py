"""Groups, days, codes and posts in the ward's words."""

from datetime import date, timedelta

from data.i18n import N_, _, format_date
from data.records.groups import Days, Group
from data.records.nurses import NURSES
from data.records.own_rules import Codes, CodeWord
from data.records.settings import Settings
from kiosk.planning.cover import Post
from kiosk.planning.needs import Requirement
from kiosk.ward import Ward

MOST_DATES_NAMED = 3
CODE_WORDS = {CodeWord.WORK: N_("Work"), CodeWord.NIGHT: N_("Nights"), CodeWord.OFF: N_("Days off")}
_A_MONDAY = date(2001, 1, 1)


def group_words(ward: Ward, group: Group, settings: Settings | None = None) -> str:
    settings = settings or ward.settings
    nurses = (ward.store.get(NURSES, nurse_id) for nurse_id in group.nurses)
    words = (
        *(each.label for each in settings.professions if each.id in group.professions),
        *(each.label for each in settings.skills if each.id in group.skills),
        *(nurse.name for nurse in nurses if nurse),
        *group.initials,
    )
    return ", ".join(words) or (_("Nobody") if group else _("Everybody"))


def weekday_name(weekday: int, pattern: str = "EEE") -> str:
    return format_date(_A_MONDAY + timedelta(weekday), pattern)


def days_words(days: Days) -> str:
    dates = [format_date(day, "d MMM y") for day in sorted(days.dates)]
    words = (
        *map(weekday_name, sorted(days.weekdays)),
        *([_("Public holidays")] if days.holidays else []),
        *dates[:MOST_DATES_NAMED],
        *(["…"] if dates[MOST_DATES_NAMED:] else []),
    )
    return ", ".join(words) or _("Every day")


def codes_words(settings: Settings, codes: Codes) -> str:
    words = (
        *(_(text) for word, text in CODE_WORDS.items() if word in codes),
        *(str(code.label) for code in settings.codes if code.id in codes),
    )
    return " / ".join(words)


def post_words(settings: Settings, post: Post) -> str:
    """Such as "Night", or "Night · IDE"."""
    profession = [each.label for each in settings.professions if each.id == post.profession]
    return " · ".join([str(settings.codes_by_id[post.shift].label), *profession])


def requirement_words(ward: Ward, requirement: Requirement, settings: Settings) -> str:
    """Such as "Morning + Split (IDE, AS)"."""
    shifts = " + ".join(str(c.label) for c in settings.codes if c.id in requirement.shifts)
    who = requirement.who
    return f"{shifts} ({group_words(ward, who, settings)})" if who else shifts
