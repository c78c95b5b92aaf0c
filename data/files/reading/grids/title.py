"""The months that a grid's title names."""

import re
from typing import NamedTuple

from data.files.reading.calendar_words import month_of, month_spelt_out
from data.files.reading.dates import YEARS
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


class Mention(NamedTuple):
    month: int
    year: int | None = None
    day: int | None = None


def years_in(title: str) -> list[int]:
    numbers = re.findall(r"(?<!\d)\d{4}(?!\d)", _STAMP.sub("", plain(title)))
    return [int(number) for number in numbers if int(number) in YEARS]


def months_in(title: str) -> list[Mention]:
    """In the order written, each with its year when the title gives or implies one."""
    tokens = list(_TOKEN.finditer(_STAMP.sub("", plain(title))))
    found = _mentions(tokens, abroad=False) or _mentions(tokens, abroad=True)
    years = years_in(title)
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
            found.append(Mention(month, year if year > 99 else 2000 + year, *day))
        elif word := token["word"]:
            named = month_spelt_out(word, abroad) or (month_of(word) if after else None)
            if named:
                given = int(before) if 0 < len(before) <= 2 else None
                found.append(Mention(named, _year(after, short=given is None), given))
    return found


def _year(number: str, short: bool) -> int | None:
    if len(number) == 2 and short:
        return 2000 + int(number)
    return int(number) if len(number) == 4 and int(number) in YEARS else None
