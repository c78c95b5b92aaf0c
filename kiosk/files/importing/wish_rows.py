"""The rows of a wishes file, from a list or from a month grid, and the days that each covers."""

import re
from datetime import date

from data.errors import WardError
from data.files.reading.dates import DateOrderError, OrderNote, read_dates
from data.files.reading.grids.dating import UndatedError
from data.files.reading.grids.name_columns import NAME_COLUMNS
from data.files.reading.grids.roster import read_grid
from data.files.reading.lists import HeadingsError, read_list
from data.files.reading.sheet import Cell
from data.i18n import _
from kiosk.files.importing.preview import Choices, Preview, Source
from kiosk.ward import Ward

COLUMNS = (*NAME_COLUMNS, "date", "start", "end", "wish", "points")
_REQUIRED = ("initials|name|last_name|staff_number", "date|start", "wish")
_RANGE = re.compile(r"(?:du |from )?(.*\d.*?) (?:au|to|[-–]) (.*\d.*)", re.I)

Row = dict[str, Cell]


def wish_rows(ward: Ward, source: Source, choices: Choices, preview: Preview) -> list[Row]:
    layout = choices.layout
    if layout and layout.days is not None:
        return _from_grid(ward, source, choices, preview)
    try:
        listing = read_list(source.sheets, COLUMNS, _REQUIRED, layout=layout)
    except HeadingsError as error:
        if layout:
            raise
        return _from_grid(ward, source, choices, preview, error)
    preview.skipped += listing.skipped
    return [_with_range(row) for row in listing.rows]


def wish_dates(ward: Ward, rows: list[Row], choices: Choices, preview: Preview) -> dict[Cell, date]:
    """A wish is for one of the plannings, so its year may go without saying."""
    cells = [row[name] for row in rows for name in ("date", "start", "end") if name in row]
    first, near, last = ward.plannings[0].start, ward.planning(2).start, ward.plannings[-1].last
    dates = read_dates(cells, preview.notes, near, month_first=choices.month_first)
    outside = [cell for cell, day in dates.items() if not first <= day <= last]
    unsure = any(isinstance(note, OrderNote) for note in preview.notes)
    if outside and unsure and choices.month_first is None:
        swapped = read_dates(cells, [], near, month_first=True)
        if all(first <= day <= last for day in swapped.values()):
            message = _(
                "“{text}” is in the plannings only if the month comes first.", text=outside[0].text
            )
            raise DateOrderError(outside[0].says(message))
    return dates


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
    ward: Ward,
    source: Source,
    choices: Choices,
    preview: Preview,
    no_list: HeadingsError | None = None,
) -> list[Row]:
    """Each filled cell is a wish."""
    try:
        grid = read_grid(
            source.sheets,
            source.name,
            ward.today,
            choices.start,
            layout=choices.layout,
            month_first=choices.month_first,
        )
    except UndatedError:
        raise
    except WardError as error:
        raise no_list or error from None
    preview.notes += grid.notes
    preview.skipped += grid.skipped
    return [
        line.names | {"date": cell._replace(value=day), "wish": cell}
        for line in grid.lines
        if not line.is_counts
        for day, cell in line.days.items()
        if cell.text
    ]
