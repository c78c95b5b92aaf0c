"""The months that a grid's title names."""

import re
from typing import NamedTuple

from data.files.reading.calendar_words import home, month_spelt_out, months_abroad
from data.files.reading.dates import YEARS
from data.files.reading.sheet import fold
from data.text import plain

# When the sheet was printed says nothing about the days in it.
_STAMP = re.compile(
    r"\b(edite|imprime|mise? a jour|maj|modifie|fait|version|printed|updated|issued)\b[^\n\d]{0,20}"
    r"\d+\W+\w+\W+\d+"
)
_TOKEN = re.compile(
    r"(?<!\d)(?:(?P<iso>\d{4}[-_./]\d\d(?:[-_./]\d\d)?)"
    r"|(?P<figures>(?:\d\d?[-./])?\d\d?[-_./]\d{4}|\d\d?/\d\d?/\d\d)"
    r"|(?P<number>\d+))(?!\d)|(?P<word>[^\W\d_]+)"
)
_MOST_PARTS = 200
_PARTS_OF_A_NAME = 6


class Mention(NamedTuple):
    month: int
    year: int | None = None
    day: int | None = None
    # The word that gave the month, if it is neither French nor English.
    foreign: str = ""


def years_in(title: str) -> list[int]:
    numbers = re.findall(r"(?<!\d)\d{4}(?!\d)", _STAMP.sub("", plain(title)))
    return [int(number) for number in numbers if int(number) in YEARS]


def months_in(title: str, far: bool = False) -> list[Mention]:
    """In the order written, each with its year when the title gives or implies one.

    With `far`, any language will do, provided that the title has a year.
    """
    tokens = list(_TOKEN.finditer(_STAMP.sub("", plain(title))))
    years = years_in(title)
    found = _mentions(tokens, abroad=False) or _mentions(tokens, abroad=True)
    found = found or (_far_mentions(title) if far and years else [])
    for index in reversed(range(len(found))):
        mention, later = found[index], found[index + 1 : index + 2]
        if mention.year is None and later and later[0].year:
            found[index] = mention._replace(year=later[0].year - (mention.month > later[0].month))
        elif mention.year is None and len(set(years)) == 1:
            found[index] = mention._replace(year=years[0])
    return [mention for mention in found if 1 <= mention.month <= 12]


def _mentions(tokens: list[re.Match[str]], abroad: bool) -> list[Mention]:
    numbers = ["", *(token["number"] or "" for token in tokens), ""]
    found = []
    for index, token in enumerate(tokens):
        before, after = numbers[index], numbers[index + 2]
        if figures := token["iso"] or token["figures"]:
            parts = [int(part) for part in re.findall(r"\d+", figures)]
            year, month, *day = parts if token["iso"] else parts[::-1]
            found.append(
                Mention(month, year if year > 99 else 2000 + year, day[0] if day else None)
            )
        elif word := token["word"]:
            named = month_spelt_out(word) or (home().month_of(word) if after else None)
            named = min(months_abroad(word, far=False), default=None) if abroad else named
            if named:
                given = int(before) if 0 < len(before) <= 2 else None
                year_given = _year(after, short=given is None)
                found.append(Mention(named, year_given, given, word if abroad else ""))
    return found


def _far_mentions(title: str) -> list[Mention]:
    """A name may be several words, or hold a figure: `tháng 3`, `3月`."""
    parts = re.findall(r"\d+|[^\d ]+", fold(title))[:_MOST_PARTS]
    found, place = [], 0
    while place < len(parts):
        names = ["".join(parts[place:end]) for end in range(place + _PARTS_OF_A_NAME, place, -1)]
        known = (it for it in names if months_abroad(it, far=True))
        name = next((it for it in known if len(it) > 3 or not it.isascii()), "")
        found += [Mention(month, foreign=name) for month in sorted(months_abroad(name, far=True))]
        place += _PARTS_OF_A_NAME - names.index(name) if name else 1
    return found


def _year(number: str, short: bool) -> int | None:
    if len(number) == 2 and short:
        return 2000 + int(number)
    return int(number) if len(number) == 4 and int(number) in YEARS else None
