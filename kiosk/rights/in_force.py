"""The codes, rights and holidays in force on each day: a closed period keeps its own."""

from dataclasses import dataclass
from datetime import date, timedelta

from data.i18n import language
from data.records.codes import Code, Kind
from data.records.periods import PERIODS
from data.records.settings import FROZEN_SETTINGS, SETTINGS, Settings
from kiosk.calendar import holidays_between
from kiosk.ward import Ward

SOURCES = (SETTINGS, FROZEN_SETTINGS, PERIODS)


@dataclass(frozen=True)
class Terms:
    first: date
    last: date
    settings: Settings
    codes: dict[str, Code]


def year_span(year: int) -> tuple[date, date]:
    return date(year, 1, 1), date(year, 12, 31)


def terms_of(ward: Ward, year: int) -> list[Terms]:
    """In order, and together they cover the year."""
    return ward.cached(("terms", year), SOURCES, lambda: _terms(ward, year))


def recoverable_dates(ward: Ward, year: int) -> dict[date, str]:
    """With their names, in order."""
    return ward.cached(
        ("recoverable", year, language()),
        SOURCES,
        lambda: {
            day: name
            for terms in terms_of(ward, year)
            for day, name in holidays_between(terms.settings, terms.first, terms.last).items()
        },
    )


def free_holidays(ward: Ward, year: int) -> frozenset[date]:
    """Those on which leave costs no day of leave."""
    return ward.cached(
        ("free holidays", year),
        SOURCES,
        lambda: frozenset(
            day
            for terms in terms_of(ward, year)
            if terms.settings.rights.free_holidays
            for day in recoverable_dates(ward, year)
            if terms.first <= day <= terms.last
        ),
    )


def kind_taken(ward: Ward, day: date, code: Code) -> Kind:
    """What a day away counts as. Leave on a free holiday is that holiday's recovery."""
    if code.kind is Kind.LEAVE and day in free_holidays(ward, day.year):
        return Kind.RECOVERY
    return code.kind


def year_settings(ward: Ward, year: int) -> Settings:
    """Yearly rights follow the settings until the period that ends the year is closed."""
    return terms_of(ward, year)[-1].settings


def _terms(ward: Ward, year: int) -> list[Terms]:
    first, last = year_span(year)
    current = ward.settings.codes_by_id
    found: list[Terms] = []
    while first <= last:
        # Days imported from before the first period follow that period's terms.
        period = ward.period_of(max(first, ward.periods[0].start))
        closed = period if period and period.closed else None
        settings = ward.settings_on(closed.start) if closed else ward.settings
        until = min(last, closed.last) if closed else last
        since = found.pop().first if found and found[-1].settings == settings else first
        found.append(Terms(since, until, settings, current | settings.codes_by_id))
        first = until + timedelta(1)
    return found
