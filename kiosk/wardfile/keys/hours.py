"""[hours]: the terms of the account of hours."""

from typing import Any

from data.i18n import N_
from data.records.settings import HourTerms
from kiosk.settings.hours import checked_hour_terms
from kiosk.wardfile.keys.place import Place
from kiosk.wardfile.keys.tables import Key, Keys
from kiosk.wardfile.keys.values import FLAG, WHOLE, Value

HOURS_KEYS = Keys(
    Key("year", WHOLE, title=N_("Hours a year")),
    Key("sundays_year", WHOLE, title=N_("Hours a year, with Sundays worked")),
    Key("sundays_from", WHOLE, title=N_("Sundays or holidays that it takes")),
    Key("night_year", WHOLE, title=N_("Hours a year, at night")),
    Key("night_percent", WHOLE, title=N_("Share of nights that it takes")),
    Key("night_by_home_shift", FLAG, title=N_("A night home shift gives the night week")),
    Key("overtime_as_time_off", FLAG, title=N_("Overtime is usually taken as time off")),
)


def _terms(raw: Any, at: Place) -> HourTerms:
    terms = HOURS_KEYS.read(raw, at, at.settings.hours)
    with at.checking(HOURS_KEYS.of_field):
        return checked_hour_terms(terms)


HOURS = Value(_terms, HOURS_KEYS.write)
