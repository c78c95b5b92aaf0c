"""A roster in any of its shapes: days along the top, days down the side, or a row per day."""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import replace
from datetime import date

from data.files.reading import limits
from data.files.reading.dates import read_dates
from data.files.reading.grids.by_shift import are_shifts, by_person
from data.files.reading.grids.dating import Clues, UndatedError
from data.files.reading.grids.day_row import day_row
from data.files.reading.grids.grid import read_grids
from data.files.reading.grids.legend import legend_of
from data.files.reading.grids.lines import Grid, Line
from data.files.reading.grids.name_columns import NAME_COLUMNS
from data.files.reading.grids.shown import read_shown
from data.files.reading.headings import column_named
from data.files.reading.layout import LayoutError, suits
from data.files.reading.lists import HeadingsError, read_list, sheet_skipped
from data.files.reading.sheet import Sheet
from data.i18n import _
from data.records.layouts import Layout

# The days of a turned grid are in one of its first columns, and last a week at least.
_DAY_COLUMNS = 4
_FEWEST_DAYS = 7
LIST_COLUMNS = (*NAME_COLUMNS, "date", "shift", "code", "profession")


def read_grid(
    sheets: list[Sheet],
    file_name: str,
    today: date,
    start: date | None = None,
    *,
    layout: Layout | None = None,
    month_first: bool | None = None,
    professions: Collection[str] = (),
) -> Grid:
    """Every grid of every sheet. `start` dates the first one."""
    clues = Clues([file_name], today, start, month_first=month_first, professions=professions)
    if layout and layout.days is None:
        grid = _from_list(sheets, clues, layout)
    elif layout:
        grid = _from_grids(sheets, clues, layout)
    else:
        grid = (
            _from_grids(sheets, clues)
            or _from_list(sheets, clues)
            or _from_grids([turned for sheet in sheets if (turned := _turned(sheet))], clues)
        )
    if grid is None:
        raise LayoutError(
            _(
                "No roster was found in “{name}”. It needs a row of dates or day numbers, "
                "then a row per nurse with her name on the left.",
                name=file_name,
            )
        )
    grid.legend = [entry for sheet in sheets for entry in legend_of(sheet)]
    return grid


def _from_grids(sheets: list[Sheet], clues: Clues, layout: Layout | None = None) -> Grid | None:
    grid, undated = Grid(), None
    for sheet in sheets:
        found = len(grid.lines)
        start = None if found else clues.start
        own = replace(clues, titles=[sheet.name, *clues.titles], start=start)
        try:
            if not layout:
                read_grids(sheet, own, grid)
            elif suits(layout, sheet):
                read_shown(sheet, layout, own, grid)
        except UndatedError as error:
            if len(grid.lines) > found:
                raise
            undated = undated or error
            grid.notes.append(str(error))
        if len(grid.lines) == found:
            grid.skipped.append(sheet_skipped(sheet))
        elif layout.by_shift if layout else are_shifts(grid.lines[found:]):
            grid.lines[found:] = by_person(grid.lines[found:], grid.skipped)
        limits.check_rows(sheet.name, len(grid.lines) - found)
    if undated and not grid.lines:
        raise undated
    return grid if grid.lines else None


def _from_list(sheets: list[Sheet], clues: Clues, layout: Layout | None = None) -> Grid | None:
    """A name, a date and a shift on each row, as rostering programs export them."""
    with suppress(HeadingsError):
        required = ("initials|name|last_name|staff_number", "date", "shift|code")
        listing = read_list(sheets, LIST_COLUMNS, required, layout=layout)
        grid = Grid(skipped=listing.skipped)
        cells = (row["date"] for row in listing.rows)
        dates = read_dates(cells, grid.notes, month_first=clues.month_first, running=True)
        for row in listing.rows:
            names = {name: row[name] for name in NAME_COLUMNS if name in row}
            if row["date"] not in dates or not any(cell.text for cell in names.values()):
                raise row["date"].error(_("this row needs a name and a date."))
            days = {dates[row["date"]]: row.get("code") or row["shift"]}
            grid.lines.append(Line(names, days, row.get("profession")))
        return grid if grid.lines else None
    return None


def _turned(sheet: Sheet) -> Sheet | None:
    if max(sheet.rows) >= limits.COLUMNS:
        return None
    turned = sheet.on_its_side()
    headings = (day_row(turned, column) for column in range(_DAY_COLUMNS))
    for it in filter(None, headings):
        labels = (column_named(cell.text) for cell in turned.filled(it.row)[:2])
        if len(it.days) >= _FEWEST_DAYS or "date" in labels:
            return turned
    return None
