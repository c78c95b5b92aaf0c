"""Dates as people and spreadsheets write them: 25/03/2021, ISO, 25 mars 21, 44280."""

import re
from collections.abc import Iterable
from datetime import date, timedelta
from typing import NamedTuple

from data.files.reading.calendar_words import month_of, weekdays_of
from data.files.reading.sheet import Cell
from data.i18n import _
from data.text import plain

YEARS = range(1950, 2101)
_EXCEL_DAY_ZERO = date(1899, 12, 30)
_SERIAL = re.compile(r"([2-7]\d{4})([.,]\d+)?")
_TIME = re.compile(r"[t ]\d\d?:\d\d(:\d\d([.,]\d+)?)? ?([ap]m|z|utc|[+-]\d\d:?\d\d)?$")
_ORDINAL = re.compile(r"(?<=\d)(er|st|nd|rd|th)\b")


class Written(NamedTuple):
    """What a cell says of a date. A grid's heading may leave out the year, or the month too."""

    day: int
    month: int | None = None
    year: int | None = None
    weekdays: frozenset[int] = frozenset()
    # Both are figures, so an American program may have put the month first.
    swappable: bool = False

    def swapped(self) -> "Written":
        return self._replace(day=self.month or 0, month=self.day) if self.swappable else self

    def in_year(self, year: int) -> date | None:
        try:
            return date(year, self.month or 0, self.day) if year in YEARS else None
        except ValueError:
            return None

    def as_date(self) -> date | None:
        return self.in_year(self.year or 0)


def written(cell: Cell) -> Written | None:
    if isinstance(cell.value, date):
        return Written(cell.value.day, cell.value.month, cell.value.year)
    if len(cell.text) > 50 or not any(map(str.isdigit, cell.text)):
        return None
    text = _ORDINAL.sub("", _TIME.sub("", plain(cell.text)))
    if serial := _SERIAL.fullmatch(text):
        day = _EXCEL_DAY_ZERO + timedelta(int(serial[1]))
        return Written(day.day, day.month, day.year)
    if re.fullmatch(r"(19|20)\d{6}", text):
        return Written(int(text[6:]), int(text[4:6]), int(text[:4]))
    if isinstance(cell.value, float) and not cell.value.is_integer():
        return None
    return _from_words(text)


def _from_words(text: str) -> Written | None:
    words, figures = re.findall(r"[^\W\d]+", text), re.findall(r"[0-9]+", text)
    weekdays: frozenset[int] = frozenset()
    # `mar` is mardi before a day number or a whole date, and otherwise March.
    is_march = words == ["mar"] and (text[0].isdigit() or len(figures) == 2)
    if words and weekdays_of(words[0]) and not is_march:
        weekdays, words = weekdays_of(words[0]), words[1:]
    month = month_of(words[0]) if len(words) == 1 else None
    if (words and not month) or not figures:
        return None
    year_first = len(figures[0]) == 4
    if year_first:
        figures = figures[::-1]
    if month:
        figures.insert(1, str(month))
    if len(figures) > 3 or any(len(figure) > 2 for figure in figures[:2]):
        return None
    day, *rest = map(int, figures)
    year = _full_year(figures[2]) if len(rest) == 2 else None
    swappable = bool(rest) and not month and not year_first
    return Written(day, rest[0] if rest else None, year, weekdays, swappable)


def _full_year(figure: str) -> int:
    year = int(figure)
    return year if len(figure) > 2 else year + (2000 if year < 69 else 1900)


def read_dates(
    cells: Iterable[Cell], notes: list[str], near: date | None = None
) -> dict[Cell, date]:
    """Dates are read together, since one of them may show the order of day and month.

    One that has no year is refused, or else takes the year that brings it closest to `near`.
    """
    found = {cell: _whole(cell, near) for cell in cells if cell.text}
    figures = {cell: it for cell, it in found.items() if it.swappable and it.day != it.month}
    american = [cell for cell, it in figures.items() if not it.as_date()]
    european = [cell for cell, it in figures.items() if not it.swapped().as_date()]
    unsure = [cell for cell, it in figures.items() if it.as_date() and it.swapped().as_date()]
    # One month-first date among unsure ones may only be a slip of the finger.
    if american and (european or (unsure and len({cell.text for cell in american}) == 1)):
        raise american[0].error(
            _(
                "“{text}” puts the month first, which makes “{other}” ambiguous. "
                "Write every date as day/month/year.",
                text=american[0].text,
                other=(european or unsure)[0].text,
            )
        )
    if american:
        notes.append(american[0].says(_("dates were read as month/day/year.")))
    elif unsure and not european:
        notes.append(unsure[0].says(_("dates were read as day/month/year.")))
    read = {cell: (it.swapped() if american else it).as_date() for cell, it in found.items()}
    return {cell: day for cell, day in read.items() if day}


def _whole(cell: Cell, near: date | None) -> Written:
    found = written(cell)
    if near and found and found.month and not found.year:
        month = found.month if found.month <= 12 else found.day
        found = found._replace(year=near.year + round((near.month - month) / 12))
    if found is None or not (found.as_date() or found.swapped().as_date()):
        raise not_a_date(cell)
    return found


def not_a_date(cell: Cell) -> Exception:
    return cell.error(_("“{text}” is not a date. Write it as 25/03/2021.", text=cell.text))
