"""Recognise the row of days that heads a roster, and the weekdays beside it."""

from dataclasses import dataclass, field
from itertools import pairwise

from data.files.reading.calendar_words import weekdays_of
from data.files.reading.dates import Written, written
from data.files.reading.headings import column_named
from data.files.reading.sheet import Cell, Sheet, fold

_FEWEST_NUMBERS = 4
# A grid without its weekends still has four steps of one day in five.
_SHARE_OF_SINGLE_STEPS = 0.78


@dataclass
class DayRow:
    row: int
    days: dict[Cell, Written]
    weekday_row: int | None = None
    # What each column's weekday may be, where the sheet says so.
    weekdays: dict[int, frozenset[int]] = field(default_factory=dict)

    @property
    def first(self) -> Cell:
        return next(iter(self.days))


def day_row(sheet: Sheet, row: int) -> DayRow | None:
    cells = sheet.filled(row)
    found = {cell: day for cell in cells if (day := written(cell))}
    dated = {cell: day for cell, day in found.items() if day.year}
    numbered = {cell: day for cell, day in found.items() if not day.year and 1 <= day.day <= 31}
    days = max(dated, _without_strays(numbered), key=len)
    if not days or not (_are_dates(cells, days) if days is dated else _run_on(cells, days)):
        return None
    heading = DayRow(row, days)
    heading.weekdays = {cell.column: day.weekdays for cell, day in days.items() if day.weekdays}
    for near in (row + 1, row - 1):
        if weekdays := _weekdays(sheet, near, [cell.column for cell in days]):
            heading.weekday_row, heading.weekdays = near, weekdays
            break
    return heading


def _without_strays(days: dict[Cell, Written]) -> dict[Cell, Written]:
    """Among bare numbers, `S9` is a week's total, and `mars 21` in the corner is the title."""
    if sum(not day.weekdays and not day.month for day in days.values()) * 2 <= len(days):
        return days
    cells = [cell for cell, day in days.items() if not day.weekdays]
    if days[cells[0]].month and (len(cells) < 2 or days[cells[0]].day + 1 != days[cells[1]].day):
        cells.pop(0)
    return {cell: days[cell] for cell in cells}


def _side_by_side(days: dict[Cell, Written]) -> bool:
    """Week numbers and the dates of a title are spread thinly."""
    columns = [cell.column for cell in days]
    return len(columns) * 2 > columns[-1] - columns[0]


def _are_dates(cells: list[Cell], days: dict[Cell, Written]) -> bool:
    return _heads_names(cells[0]) or (len(days) >= 3 and _side_by_side(days))


def _heads_names(cell: Cell) -> bool:
    return column_named(cell.text) in ("initials", "name", "last_name")


def _run_on(cells: list[Cell], days: dict[Cell, Written]) -> bool:
    # A month drawn week by week ends on a few days.
    spelt_out = _heads_names(cells[0]) and all(it.weekdays or it.month for it in days.values())
    if len(days) < (2 if spelt_out else _FEWEST_NUMBERS) or not _side_by_side(days):
        return False
    for order in (list(days.values()), [day.swapped() for day in days.values()]):
        steps = [b.day == a.day + 1 or (b.day == 1 and a.day >= 28) for a, b in pairwise(order)]
        if sum(steps) >= _SHARE_OF_SINGLE_STEPS * len(steps):
            return True
    return False


def _weekdays(sheet: Sheet, row: int, columns: list[int]) -> dict[int, frozenset[int]]:
    """A nurse's `M M S` could be weekdays too, but not for a whole week and in order."""
    words = {column: fold(sheet.cell(row, column).text) for column in columns}
    found = {column: weekdays_of(word) for column, word in words.items() if word}
    if len(found) < 5 or not all(found.values()):
        return {}
    steps = [any((day + 1) % 7 in b for day in a) for a, b in pairwise(found.values())]
    varied = len(set(words.values()) - {""}) >= 4
    return found if varied and sum(steps) >= _SHARE_OF_SINGLE_STEPS * len(steps) else {}
