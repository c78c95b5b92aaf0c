"""The settings name a real place, and only codes that they hold."""

import re
from collections.abc import Container, Iterable, Iterator
from functools import cache
from zoneinfo import available_timezones

from data.i18n import LANGUAGES, _
from data.records.codes import REST
from data.records.own_rules import CodeWord
from data.records.settings import Settings
from kiosk.calendar import regions
from kiosk.settings.code_uses import codes_named
from kiosk.settings.general import countries

_countries = cache(countries)
_regions = cache(regions)
_zones = cache(available_timezones)  # With the former names that a ward may still hold.


def shown(text: str, longest: int = 40) -> str:
    """A value from an unknown file, short and with no control character."""
    return "".join(each if each.isprintable() else "?" for each in text[:longest])


def unknown_codes(named: Iterable[str | None], known: Container[str], place: str) -> Iterator[str]:
    for code in named:
        if code is not None and code not in known:
            yield _("The code “{code}” is unknown ({place}).", code=shown(code), place=place)


def impossible(name: str) -> str:
    return _("“{name}” has an impossible value.", name=shown(name))


def settings_flaws(settings: Settings) -> Iterator[str]:
    yield from _place_flaws(settings)
    codes = settings.codes_by_id
    possible = {
        "language": settings.language in LANGUAGES,
        "codes": len(codes) == len(settings.codes) and REST in codes,
        "colour": all(re.fullmatch("#[0-9a-fA-F]{6}", code.colour) for code in settings.codes),
        "period_weeks": 1 <= settings.period_weeks <= 52,
        "week_starts": 0 <= settings.week_starts <= 6,
        "summer_start": _is_month_day(*settings.rights.summer_start),
        "summer_end": _is_month_day(*settings.rights.summer_end),
    }
    yield from (impossible(name) for name, holds in possible.items() if not holds)
    for entry in settings.cover:
        yield from unknown_codes(entry.shifts, codes, _("Cover"))
    for cycle in settings.cycles:
        for days in (cycle.days, *(former.days for former in cycle.former)):
            yield from unknown_codes(days, codes, _("Base cycles"))
    sayable = {*codes, *CodeWord}
    for rule in settings.own_rules:
        yield from unknown_codes(sorted(codes_named(rule)), sayable, _("Rules"))


def _place_flaws(settings: Settings) -> Iterator[str]:
    if settings.country not in _countries():
        yield _("The country “{name}” is unknown.", name=shown(settings.country))
    elif settings.region and settings.region not in _regions(settings.country):
        yield _("The region “{name}” is unknown.", name=shown(settings.region))
    if settings.time_zone not in _zones():
        yield _("The time zone “{name}” is unknown.", name=shown(settings.time_zone))


def _is_month_day(month: int, day: int) -> bool:
    return 1 <= month <= 12 and 1 <= day <= 31
