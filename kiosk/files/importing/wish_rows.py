"""The rows of a wishes file, from a list or from a month grid, and the days that each covers."""

import re
from datetime import date

from data.errors import WardError
from data.files.reading.dates import read_dates
from data.files.reading.grids.dating import UndatedError
from data.files.reading.grids.name_columns import NAME_COLUMNS
from data.files.reading.grids.roster import read_grid
from data.files.reading.lists import HeadingsError, read_list
from data.files.reading.sheet import Cell
from kiosk.files.importing.preview import Choices, Preview, Source
from kiosk.ward import Ward

_COLUMNS = (*NAME_COLUMNS, "date", "start", "end", "wish", "points")
_REQUIRED = ("initials|name|last_name", "date|start", "wish")
_RANGE = re.compile(r"(?:du |from )?(.*\d.*?) (?:au|to|[-–]) (.*\d.*)", re.I)

Row = dict[str, Cell]


def wish_rows(ward: Ward, source: Source, choices: Choices, preview: Preview) -> list[Row]:
    try:
        listing = read_list(source.sheets, _COLUMNS, _REQUIRED)
    except HeadingsError as error:
        return _from_grid(ward, source, choices, preview, error)
    preview.skipped += listing.skipped
    return [_with_range(row) for row in listing.rows]


def wish_dates(ward: Ward, rows: list[Row], preview: Preview) -> dict[Cell, date]:
    """A wish is for one of the plannings, so its year may go without saying."""
    cells = (row[name] for row in rows for name in ("date", "start", "end") if name in row)
    return read_dates(cells, preview.notes, near=ward.planning(2).start)


def _with_range(row: Row) -> Row:
    """`du 05/04 au 07/04`, or `du 5 au 7 avril`, in one cell."""
    cell = row.get("date") or row["start"]
    found = _RANGE.fullmatch(cell.text)
    if not found or ("end" in row and row["end"].text):
        return row
    first, last = found.groups()
    if first.isdigit():
        first += last.lstrip("0123456789")
    return row | {"date": cell._replace(value=first), "end": cell._replace(value=last)}


def _from_grid(
    ward: Ward, source: Source, choices: Choices, preview: Preview, no_list: HeadingsError
) -> list[Row]:
    """Each filled cell is a wish."""
    try:
        grid = read_grid(source.sheets, source.name, ward.today, choices.start)
    except UndatedError:
        raise
    except WardError:
        raise no_list from None
    preview.notes += grid.notes
    preview.skipped += grid.skipped
    return [
        line.names | {"date": cell._replace(value=day), "wish": cell}
        for line in grid.lines
        if not line.is_counts
        for day, cell in line.days.items()
        if cell.text
    ]
