"""Recognise the row of days that heads a roster, and the weekdays beside it."""

from dataclasses import dataclass, field
from itertools import pairwise

from data.files.reading.dates import Written
from data.files.reading.grids.day_words import LONGEST_GAP, days_written, gap, weekdays_in
from data.files.reading.grids.title import months_in
from data.files.reading.grids.totals import without_totals
from data.files.reading.headings import column_named
from data.files.reading.lists import TOTAL_WORDS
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
    # Bare numbers with gaps.
    doubtful: bool = False

    @property
    def first(self) -> Cell:
        return next(iter(self.days))


def day_row(sheet: Sheet, row: int) -> DayRow | None:
    cells = sheet.filled(row)
    found = days_written(cells)
    if not found or TOTAL_WORDS.intersection(fold(cells[0].text).split()[:1]):
        return None
    dated = {cell: day for cell, day in found.items() if day.year}
    numbered = {cell: day for cell, day in found.items() if not day.year and 1 <= day.day <= 31}
    numbered = _without_strays(numbered)
    if len(dated) >= len(numbered):
        return with_weekdays(sheet, row, dated) if dated and _are_dates(cells, dated) else None
    if not _counts_up(numbered):
        return None
    heading = with_weekdays(sheet, row, without_totals(sheet, numbered))
    if _run_on(cells, heading.days):
        return heading
    heading.doubtful = not (heading.weekdays or all(day.month for day in heading.days.values()))
    return heading if _skip_days(cells, heading) else None


def day_rows(sheet: Sheet) -> list[DayRow]:
    """Under a grid, rising figures are head counts, unless they repeat its days or go on."""
    found: list[DayRow] = []
    for heading in filter(None, (day_row(sheet, row) for row in sheet.rows)):
        if not (found and heading.doubtful) or _opens_a_grid(sheet, heading, found[-1]):
            found.append(heading)
    weekday_rows = {heading.weekday_row for heading in found}
    return [heading for heading in found if heading.row not in weekday_rows]


def _opens_a_grid(sheet: Sheet, heading: DayRow, above: DayRow) -> bool:
    days, before = list(heading.days.values()), list(above.days.values())
    title = (cell.text for step in (0, 1, 2) for cell in sheet.filled(heading.row - step)[:1])
    goes_on = days == before or 0 < gap(before[-1], days[0]) <= LONGEST_GAP
    return goes_on or any(map(months_in, title))


def with_weekdays(sheet: Sheet, row: int, days: dict[Cell, Written]) -> DayRow:
    heading = DayRow(row, days)
    heading.weekdays = {cell.column: day.weekdays for cell, day in days.items() if day.weekdays}
    for near in (row + 1, row - 1):
        words = [sheet.cell(near, cell.column) for cell in days]
        if weekdays := weekdays_in(words, list(days.values())):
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


def _counts_up(days: dict[Cell, Written]) -> bool:
    """A quick test, which most rows of head counts fail."""
    steps = [(a.day, a.month or 0) < (b.day, b.month or 0) for a, b in pairwise(days.values())]
    return bool(steps) and sum(steps) * 3 >= len(steps) * 2


def _side_by_side(days: dict[Cell, Written]) -> bool:
    """Week numbers and the dates of a title are spread thinly."""
    columns = [cell.column for cell in days]
    return len(columns) * 2 > columns[-1] - columns[0]


def _are_dates(cells: list[Cell], days: dict[Cell, Written]) -> bool:
    return _heads_names(cells[0]) or (len(days) >= 3 and _side_by_side(days))


def _heads_names(cell: Cell) -> bool:
    return column_named(cell.text) in ("initials", "name", "last_name", "staff_number")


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


def _skip_days(cells: list[Cell], heading: DayRow) -> bool:
    """Weekends alone, or three days a week: something besides the numbers must speak for it."""
    days = list(heading.days.values())
    if len(days) < _FEWEST_NUMBERS or not _side_by_side(heading.days):
        return False
    if not all(0 < gap(a, b) <= LONGEST_GAP for a, b in pairwise(days)):
        return False
    corner = cells[0] if cells[0] != heading.first else None
    headed = _heads_names(corner) or column_named(corner.text) == "date" if corner else True
    return headed or not heading.doubtful
