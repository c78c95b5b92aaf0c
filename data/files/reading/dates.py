"""Dates as people and spreadsheets write them: 25/03/2021, ISO, 25 mars 21, 44280."""

import re
from collections.abc import Iterable
from datetime import date, timedelta
from typing import NamedTuple

from data.errors import WardError
from data.files.reading.calendar_words import Language, home, key, languages_with
from data.files.reading.sheet import Cell
from data.i18n import _
from data.text import plain

YEARS = range(1950, 2101)
_EXCEL_DAY_ZERO = date(1899, 12, 30)
_SERIAL = re.compile(r"([2-7]\d{4})([.,]\d+)?")
_TIME = re.compile(r"[t ]\d\d?:\d\d(:\d\d([.,]\d+)?)? ?([ap]m|z|utc|[+-]\d\d:?\d\d)?$")
_ORDINAL = re.compile(r"(?<=\d)(er|st|nd|rd|th)\b")


class OrderNote(str):
    """Says in which order day and month were read, where the other order was possible."""

    month_first = False


class DateOrderError(WardError):
    """Only a person can tell whether the day or the month comes first."""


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


def written(
    cell: Cell, language: Language | None = None, weekday_first: bool = False
) -> Written | None:
    """With `weekday_first`, a word that is both a weekday and a month is the weekday."""
    if isinstance(cell.value, date):
        return Written(cell.value.day, cell.value.month, cell.value.year)
    if len(cell.text) > 50 or not any(map(str.isdigit, cell.text)):
        return None
    text = _TIME.sub("", plain(cell.text))
    text = text if weekday_first and not text.endswith("1er") else _ORDINAL.sub("", text)
    if serial := _SERIAL.fullmatch(text):
        day = _EXCEL_DAY_ZERO + timedelta(int(serial[1]))
        return Written(day.day, day.month, day.year)
    if re.fullmatch(r"(19|20)\d{6}", text):
        return Written(int(text[6:]), int(text[4:6]), int(text[:4]))
    if isinstance(cell.value, float) and not cell.value.is_integer():
        return None
    return _from_words(text, language or home(), weekday_first)


def _from_words(text: str, language: Language, weekday_first: bool) -> Written | None:
    words, figures = re.findall(r"[^\W\d]+", text), re.findall(r"[0-9]+", text)
    runs = [word for part in re.split(r"\d+", text) if (word := key(part))]
    words = runs if all(map(language.knows, runs)) else [it for it in words if it != "de"]
    weekdays: frozenset[int] = frozenset()
    # `mar` is mardi before a day number or a whole date, and otherwise March.
    either = len(words) == 1 and language.month_of(words[0]) and not weekday_first
    is_month = either and (text[0].isdigit() or len(figures) == 2)
    if words and language.weekdays_of(words[0]) and not is_month:
        weekdays, words = language.weekdays_of(words[0]), words[1:]
    month = language.month_of(words[0]) if len(words) == 1 else None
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
    cells: Iterable[Cell],
    notes: list[str],
    near: date | None = None,
    *,
    month_first: bool | None = None,
    running: bool = False,
) -> dict[Cell, date]:
    """Dates are read together, since one of them may show the order of day and month.

    One that has no year is refused, or else takes the year that brings it closest to `near`.
    `running` dates are a roster's: the order that keeps them together is the right one.
    """
    cells = [cell for cell in cells if cell.text]
    language = _language_of(cells)
    found = {cell: _whole(cell, written(cell) or written(cell, language)) for cell in cells}
    figures = {cell: it for cell, it in found.items() if it.swappable and it.day != it.month}
    ways = [{cell: _date(it, way, near) for cell, it in found.items()} for way in (False, True)]
    if wrong := next((cell for cell in found if not (ways[0][cell] or ways[1][cell])), None):
        raise not_a_date(wrong)
    american, european = ([cell for cell in figures if not way[cell]] for way in ways)
    if american and european:
        raise american[0].error(
            _(
                "“{text}” puts the month first, which makes “{other}” ambiguous. "
                "Write every date as day/month/year.",
                text=american[0].text,
                other=european[0].text,
            )
        )
    if month_first is not None and (against := european if month_first else american):
        raise DateOrderError(str(not_a_date(against[0])))
    if month_first is None:
        month_first = bool(american) or (
            running and not european and _span(ways[1].values()) * 4 < _span(ways[0].values())
        )
    if figures and not european:
        said = _("dates were read as month/day/year.")
        said = said if month_first else _("dates were read as day/month/year.")
        note = OrderNote((american or list(figures))[0].says(said))
        note.month_first = month_first
        notes.append(note)
    return {cell: day for cell, day in ways[month_first].items() if day}


def _language_of(cells: list[Cell]) -> Language | None:
    """The one that reads the dates which are neither French nor English."""
    unread = list({cell.text: cell for cell in cells if not written(cell)}.values())[:50]
    words = {word for cell in unread for word in re.findall(r"[^\W\d]{3,}", plain(cell.text))}
    if not words or not all(re.search(r"\d", cell.text) for cell in unread):
        return None
    fitting = (it for it in languages_with(words, 1) if all(written(cell, it) for cell in unread))
    return next(fitting, None)


def _span(days: Iterable[date | None]) -> int:
    known = [day for day in days if day]
    return (max(known) - min(known)).days if known else 0


def _date(found: Written, month_first: bool, near: date | None) -> date | None:
    found = found.swapped() if month_first else found
    if near and found.month and not found.year:
        return found.in_year(near.year + round((near.month - found.month) / 12))
    return found.as_date()


def _whole(cell: Cell, found: Written | None) -> Written:
    if found is None:
        raise not_a_date(cell)
    return found


def not_a_date(cell: Cell) -> Exception:
    return cell.error(_("“{text}” is not a date. Write it as 25/03/2021.", text=cell.text))
