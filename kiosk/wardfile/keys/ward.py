"""The top of a ward file: its keys in the order they are read, and those about the ward itself."""

from collections.abc import Callable, Iterable
from typing import Any

from data.commands import command_tree
from data.i18n import LANGUAGES, N_
from data.records.codes import Label
from data.records.settings import Look
from kiosk.calendar import regions
from kiosk.settings.general import countries, time_zones
from kiosk.wardfile.keys import codes, hours, mail, planning, rights, rules, staff
from kiosk.wardfile.keys.place import Place
from kiosk.wardfile.keys.tables import Key, Keys
from kiosk.wardfile.keys.values import (
    COLOUR,
    LABEL,
    UNKNOWN_WORD,
    WHOLE,
    Value,
    choice,
    table,
    word,
)
from kiosk.wardfile.keys.words import WEEKDAYS

MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_LOOK = Keys(Key("name", LABEL, "label"), Key("colour", COLOUR))


def _name(raw: Any, at: Place) -> str:
    with at.checking() as check:
        return check.words("", word(raw, at))


def _among(known: Callable[[], Iterable[str]]) -> Value:
    return Value(lambda raw, at: at.one_of(UNKNOWN_WORD, word(raw, at), {w: w for w in known()}))


def _region(raw: Any, at: Place) -> str:
    """By its name or its code."""
    named = regions(at.settings.country)
    known = {name: code for code, name in named.items()} | {code: code for code in named}
    return at.one_of(UNKNOWN_WORD, typed, known) if (typed := word(raw, at)) else ""


def _region_written(region: str, at: Place) -> str:
    return regions(at.settings.country).get(region, "") if region else ""


def _months(raw: Any, at: Place) -> dict[int, Label]:
    given = table(raw, at, MONTHS).items()
    return {MONTHS.index(month) + 1: LABEL.read(label, at / month) for month, label in given}


def _months_written(labels: dict[int, Label], at: Place) -> dict[str, Any] | None:
    return {MONTHS[month - 1]: LABEL.write(labels[month], at) for month in sorted(labels)} or None


def _palette(raw: Any, at: Place) -> dict[str, Look]:
    given = table(raw, at, _commands(at)).items()
    looks = {command: _LOOK.read(look, at / command, Look()) for command, look in given}
    return {command: look for command, look in looks.items() if look != Look()}


def _palette_written(looks: dict[str, Look], at: Place) -> dict[str, Any] | None:
    return {each: _LOOK.write(looks[each], at) for each in _commands(at) if each in looks} or None


def _commands(at: Place) -> list[str]:
    return [command.id for command in command_tree(at.settings).walk() if not command.code]


# A key may refer to what the keys above it have set.
WARD = Keys(
    Key("name", Value(_name), title=N_("Name of the ward")),
    Key("country", _among(countries), title=N_("Country")),
    Key("region", Value(_region, _region_written), title=N_("Region")),
    Key("time_zone", _among(time_zones), title=N_("Time zone")),
    Key("language", _among(lambda: LANGUAGES), title=N_("Language")),
    Key("period", planning.PERIOD, "monthly", "period_weeks", title=N_("Period length")),
    Key("week_starts", choice(WEEKDAYS), title=N_("The week starts on")),
    Key("sign_out_seconds", WHOLE, title=N_("Sign out after")),
    Key("dim_seconds", WHOLE, title=N_("Dim the screen after")),
    Key("professions", staff.PROFESSIONS, title=N_("Professions")),
    Key("skills", staff.SKILLS),
    Key("skill", staff.SKILL_DETAILS, "skills", title=N_("Skills")),
    Key("drop_codes", codes.DROPPED_CODES, "codes"),
    Key("code", codes.CODES, "codes", title=N_("Codes and shift hours")),
    Key("cover", planning.COVER, title=N_("Cover")),
    Key("emergency", planning.EMERGENCY, title=N_("Emergency below")),
    Key("rules", rules.BOOK_RULES, title=N_("Rules of the planning")),
    Key("rule", rules.OWN_RULES, "own_rules", title=N_("The ward's own rules")),
    Key("cycle", planning.CYCLES, "cycles", title=N_("Base cycles")),
    Key("pair", staff.PAIRS, "pairs", title=N_("Pairs")),
    Key("rights", rights.RIGHTS, title=N_("Leave and nights")),
    Key("holiday", rights.HOLIDAYS, "rights.own_holidays", title=N_("Holidays")),
    Key("hours", hours.HOURS, title=N_("Account of hours")),
    Key("wishes", rights.WISHES, title=N_("Wishes and deadlines")),
    Key("mail", mail.MAIL, title=N_("E-mail")),
    Key("months", Value(_months, _months_written), "month_labels", title=N_("Month labels")),
    Key("palette", Value(_palette, _palette_written), title=N_("Buttons and menus")),
)
