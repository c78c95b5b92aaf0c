"""The names of months and weekdays, however they are shortened."""

from functools import cache

from babel.dates import get_day_names, get_month_names

from data.files.reading.sheet import fold
from data.i18n import LANGUAGES

# A grid's title is also understood in these, when it spells the month out.
_TITLE_LANGUAGES = ("de", "es", "it", "nl", "pl", "pt")


@cache
def month_of(word: str) -> int | None:
    """The month that a French or English word, or its first three letters or more, can only be."""
    months = {month for name, month in _months(LANGUAGES).items() if name.startswith(word)}
    return months.pop() if len(months) == 1 and len(word) >= 3 else None


def month_spelt_out(word: str, abroad: bool = False) -> int | None:
    return _months(_TITLE_LANGUAGES if abroad else LANGUAGES).get(word)


@cache
def weekdays_of(word: str) -> frozenset[int]:
    """The weekdays that `word` may stand for: `m` is mardi, mercredi or Monday."""
    return frozenset(
        weekday
        for language in LANGUAGES
        for weekday, name in get_day_names("wide", locale=language).items()
        if word and fold(name).startswith(word)
    )


@cache
def _months(languages: tuple[str, ...]) -> dict[str, int]:
    return {
        fold(name): month
        for language in languages
        for names in (
            get_month_names("wide", "format", language),
            get_month_names("wide", "stand-alone", language),
        )
        for month, name in names.items()
    }
