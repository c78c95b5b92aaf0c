"""Public holidays, the ward's own dates, and month labels."""

from datetime import date, timedelta
from functools import lru_cache

from data.i18n import format_date, language
from data.records.settings import OwnHoliday, Repeat, Settings

YEARS = range(1950, 2200)


def monday_of(day: date) -> date:
    return day - timedelta(day.weekday())


def holidays_between(settings: Settings, first: date, last: date) -> dict[date, str]:
    """The recoverable dates with their names, in order."""
    return {
        day: name
        for year in range(first.year, last.year + 1)
        for day, name in _of_year(settings, year).items()
        if first <= day <= last
    }


def is_holiday(settings: Settings, day: date) -> bool:
    return day in _of_year(settings, day.year)


def month_label(settings: Settings, month: int) -> str:
    own = settings.month_labels.get(month)
    return str(own or "") or format_date(date(2001, month, 1), "LLLL").capitalize()


def regions(country: str) -> dict[str, str]:
    """By code, the name of each part of the country that the calendar of holidays knows."""
    import holidays

    known = holidays.country_holidays(country)
    names = {code: code for code in known.subdivisions if not code.startswith("Zone ")}
    for alias, code in known.subdivisions_aliases.items():
        if code in names and (names[code] == code or names[code].isupper()):
            names[code] = alias
    return names


def _of_year(settings: Settings, year: int) -> dict[date, str]:
    place, rights = (settings.country, settings.region), settings.rights
    return _holidays(*place, rights.observed_days, rights.own_holidays, year, language())


@lru_cache(maxsize=64)
def _holidays(
    country: str, region: str, observed: bool, own: tuple[OwnHoliday, ...], year: int, lang: str
) -> dict[date, str]:
    import holidays

    public = holidays.country_holidays(
        country,
        subdiv=region if region and region in regions(country) else None,
        years=year,
        observed=observed,
        language="en_US" if lang == "en" else lang,
    )
    found = {day: str(holiday.label) for holiday in own if (day := _falls_on(holiday, year))}
    return dict(sorted((found | dict(public)).items()))


def _falls_on(holiday: OwnHoliday, year: int) -> date | None:
    from dateutil.easter import easter

    if holiday.repeat is Repeat.EASTER:
        return easter(year) + (holiday.day - easter(holiday.day.year))
    if holiday.repeat is Repeat.ONCE:
        return holiday.day if holiday.day.year == year else None
    try:
        return holiday.day.replace(year=year)
    except ValueError:  # 29 February
        return None
