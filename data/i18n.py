"""French and English: the current language, translated messages and dates."""

import re
from datetime import date, datetime
from functools import cache
from pathlib import Path

from babel import dates, numbers
from babel.messages.pofile import read_po

LANGUAGES = ("fr", "en")
CATALOGUES = Path(__file__).with_name("locale")
_LOCALES = {"fr": "fr_FR", "en": "en_GB"}
_VOWEL = re.compile("[aeiouàâéèêëîïôœ]", re.IGNORECASE)
_language = "en"


def language() -> str:
    return _language


def set_language(code: str) -> None:
    global _language
    _language = code


@cache
def catalogue(code: str) -> dict[str, tuple[str, ...]]:
    """English text to its translated forms. The .po files are read as is: no build step."""
    found: dict[str, tuple[str, ...]] = {}
    for path in sorted((CATALOGUES / code).glob("*.po")):
        with path.open("rb") as file:
            for message in read_po(file, locale=code):
                if not message.id or not message.string:
                    continue
                if isinstance(message.id, str):
                    found[message.id] = (str(message.string),)
                else:
                    found[message.id[0]] = tuple(message.string)
    return found


def _(text: str, /, **values: object) -> str:
    """Translate `text`, then fill in its `{fields}`."""
    translated = catalogue(_language).get(text, (text,))[0]
    return _fill(translated, values) if values else translated


def N_(text: str) -> str:
    """Mark `text` for the catalogues; it is translated later, where it is shown."""
    return text


def ngettext(singular: str, plural: str, count: float, /, **values: object) -> str:
    """Like `_`, in the form that suits `count`, which is also the `{count}` field."""
    forms = catalogue(_language).get(singular, (singular, plural))
    is_plural = abs(count) >= 2 if _language == "fr" else count != 1
    return _fill(forms[-1 if is_plural else 0], values | {"count": format_number(count)})


def _fill(text: str, values: dict[str, object]) -> str:
    for name, value in values.items():
        if _language == "fr" and _VOWEL.match(str(value)):
            text = re.sub(rf"\bde (?={{{name}}})", "d’", text)
        # A value that ends in a full stop, such as "31 janv.", also ends its sentence.
        if f"{{{name}}}." in text and str(value).endswith("."):
            text = text.replace(f"{{{name}}}.", f"{{{name}}}")
    return text.format(**values)


def format_number(value: float, pattern: str = "0.##") -> str:
    return numbers.format_decimal(value, pattern, locale=_LOCALES[_language])


def format_duration(minutes: float) -> str:
    """Such as 2 h, or −1 h 30."""
    hours, rest = divmod(round(abs(minutes)), 60)
    sign = "−" if round(minutes) < 0 else ""
    return f"{sign}{hours} h {rest:02}" if rest else f"{sign}{hours} h"


def format_date(day: date, pattern: str = "EEE d MMM y") -> str:
    """`pattern` is a CLDR date pattern."""
    if _language == "fr" and day.day == 1:
        pattern = re.sub(r"\bd MMM", "d'er' MMM", pattern)
    return dates.format_date(day, pattern, locale=_LOCALES[_language])


def format_moment(moment: datetime) -> str:
    return f"{format_date(moment.date(), 'd MMM y')} {moment:%H:%M}"


def format_span(first: date, last: date) -> str:
    """Two dates, without the month or year that they share: 4 – 31 Jan 2027."""
    if first == last:
        return format_date(last, "d MMM y")
    pattern = "d MMM y" if first.year != last.year else "d MMM"
    if (first.year, first.month) == (last.year, last.month):
        pattern = "d"
    return f"{format_date(first, pattern)} – {format_date(last, 'd MMM y')}"
