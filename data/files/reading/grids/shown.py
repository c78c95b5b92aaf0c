"""A grid whose first name and first day a person has shown."""

import re
from dataclasses import replace
from datetime import timedelta
from itertools import pairwise

from data.files.reading.dates import Written
from data.files.reading.grids.dating import Clues, Dates, UndatedError, date_columns
from data.files.reading.grids.day_row import DayRow, day_rows
from data.files.reading.grids.day_words import LONGEST_GAP, days_written, gap
from data.files.reading.grids.grid import read_body, title_of
from data.files.reading.grids.lines import Grid
from data.files.reading.grids.name_columns import name_columns
from data.files.reading.grids.totals import COUNT, without_totals
from data.files.reading.layout import heading_row, upright, width_of
from data.files.reading.sheet import Cell, Sheet
from data.i18n import _
from data.records.layouts import Layout


def read_shown(sheet: Sheet, layout: Layout, clues: Clues, grid: Grid) -> None:
    sheet, first = upright(sheet, layout), layout.days or 0
    columns = range(first, max(width_of(sheet) - (layout.trailing or 0), first + 1))
    above = [row for row in sheet.rows if row < layout.top]
    body = [row for row in sheet.rows if row >= layout.top]
    if other := next((it for it in day_rows(sheet) if it.row > layout.top), None):
        body = [row for row in body if row < other.row]
        grid.notes.append(other.first.says(_("another grid starts here, and is not read.")))
    numbered = (_numbered(sheet, row, columns) for row in reversed(above[-3:]))
    if heading := next(filter(None, numbered), None):
        titles = [title_of(sheet, above, heading), *clues.titles]
        dates = date_columns(heading, replace(clues, titles=titles), grid.notes)
    else:
        top = heading_row(sheet, layout.top)
        if layout.trailing is None:
            columns = _with_days(sheet, top, body, columns)
        heading = DayRow(top, {sheet.cell(top, it): Written(0, year=1) for it in columns})
        dates = _counted(sheet.cell(layout.top, first), columns, clues)
    names = name_columns(sheet, heading, body)
    if layout.names not in names.values():
        names = {"name": layout.names or 0}
    read_body(sheet, heading, names, dates, [*above[-1:], *body], clues, grid, top=layout.top)


def _numbered(sheet: Sheet, row: int, columns: range) -> DayRow | None:
    """Headings are followed if they hold the days' numbers, whatever stands around those."""
    cells = [cell for cell in sheet.filled(row) if cell.column in columns]
    if not cells or cells[0].column != columns[0]:
        return None
    days = days_written(cells)
    if cells[0] in days and days[cells[0]].year:
        return DayRow(row, {cell: day for cell, day in days.items() if day.year})
    if cells[0] not in days or not days[cells[0]].month:
        numbers = {cell: re.findall(r"[0-9]+", cell.text) for cell in cells}
        days = {
            it: Written(int(n[0])) for it, n in numbers.items() if len(n) == 1 and len(n[0]) < 3
        }
    days = without_totals(sheet, {cell: day for cell, day in days.items() if 1 <= day.day <= 31})
    steps = [0 < gap(a, b) <= LONGEST_GAP for a, b in pairwise(days.values())]
    runs_on = cells[0] in days and steps and sum(steps) * 2 > len(steps)
    return DayRow(row, days) if runs_on else None


def _with_days(sheet: Sheet, top: int, body: list[int], columns: range) -> range:
    """Up to the last column that holds a code, or that is headed and blank; totals are neither."""

    def is_day(column: int) -> bool:
        texts = [text for row in body if (text := sheet.cell(row, column).text)]
        return not all(map(COUNT.fullmatch, texts)) if texts else bool(sheet.cell(top, column).text)

    return range(columns[0], max(filter(is_day, columns), default=columns[-1]) + 1)


def _counted(first: Cell, columns: range, clues: Clues) -> Dates:
    if clues.start is None:
        raise UndatedError(first.says(_("the month and year of these days are unsure.")))
    return {column: clues.start + timedelta(place) for place, column in enumerate(columns)}
