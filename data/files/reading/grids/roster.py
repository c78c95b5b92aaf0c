"""A roster in any of its shapes: days along the top, days down the side, or a row per day."""

from contextlib import suppress
from dataclasses import replace
from datetime import date

from data.errors import WardError
from data.files.reading import limits
from data.files.reading.dates import read_dates
from data.files.reading.grids.dating import Clues, UndatedError
from data.files.reading.grids.day_row import day_row
from data.files.reading.grids.grid import Grid, Line, read_grids
from data.files.reading.grids.legend import legend_of
from data.files.reading.grids.name_columns import NAME_COLUMNS
from data.files.reading.lists import HeadingsError, read_list, sheet_skipped
from data.files.reading.sheet import Sheet
from data.i18n import _

# The days of a turned grid are in one of its first columns, and last a week at least.
_DAY_COLUMNS = 4
_FEWEST_DAYS = 7


def read_grid(sheets: list[Sheet], file_name: str, today: date, start: date | None = None) -> Grid:
    """Every grid of every sheet. `start` dates the first one."""
    clues = Clues([file_name], today, start)
    grid = (
        _from_grids(sheets, clues)
        or _from_list(sheets)
        or _from_grids([turned for sheet in sheets if (turned := _turned(sheet))], clues)
    )
    if grid is None:
        raise WardError(
            _(
                "No roster was found in “{name}”. It needs a row of dates or day numbers, "
                "then a row per nurse with her name on the left.",
                name=file_name,
            )
        )
    grid.legend = [entry for sheet in sheets for entry in legend_of(sheet)]
    return grid


def _from_grids(sheets: list[Sheet], clues: Clues) -> Grid | None:
    grid, undated = Grid(), None
    for sheet in sheets:
        found = len(grid.lines)
        start = None if found else clues.start
        try:
            read_grids(sheet, replace(clues, titles=[sheet.name, *clues.titles], start=start), grid)
        except UndatedError as error:
            if len(grid.lines) > found:
                raise
            undated = undated or error
            grid.skipped.append(str(error))
        if len(grid.lines) == found:
            grid.skipped.append(sheet_skipped(sheet))
        limits.check_rows(sheet.name, len(grid.lines) - found)
    if undated and not grid.lines:
        raise undated
    return grid if grid.lines else None


def _from_list(sheets: list[Sheet]) -> Grid | None:
    """A name, a date and a shift on each row, as rostering programs export them."""
    with suppress(HeadingsError):
        required = ("initials|name|last_name", "date", "shift|code")
        listing = read_list(sheets, (*NAME_COLUMNS, "date", "shift", "code"), required)
        grid = Grid(skipped=listing.skipped)
        dates = read_dates((row["date"] for row in listing.rows), grid.notes)
        for row in listing.rows:
            names = {name: row[name] for name in NAME_COLUMNS if name in row}
            if row["date"] not in dates or not any(cell.text for cell in names.values()):
                raise row["date"].error(_("this row needs a name and a date."))
            grid.lines.append(Line(names, {dates[row["date"]]: row.get("code") or row["shift"]}))
        return grid if grid.lines else None
    return None


def _turned(sheet: Sheet) -> Sheet | None:
    if max(sheet.rows) >= limits.COLUMNS:
        return None
    turned = sheet.on_its_side()
    headings = (day_row(turned, column) for column in range(_DAY_COLUMNS))
    return turned if any(it and len(it.days) >= _FEWEST_DAYS for it in headings) else None
