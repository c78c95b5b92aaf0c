"""How much a file may hold. Each limit is checked before the work that it guards."""

from data.errors import WardError
from data.files.reading.sheet import Cell
from data.i18n import _, format_number

MEGABYTE = 1024 * 1024
FILE_BYTES = 20 * MEGABYTE
UNPACKED_BYTES = 100 * MEGABYTE
DATA_ROWS = 5000
HEADING_ROWS = 50
# Each nurse who joins is set against all the others, to find her line.
NURSES = 1000
COLUMNS = 1000
# A workbook is loaded as a full rectangle, from A1 to its farthest cell.
AREA = (DATA_ROWS + HEADING_ROWS) * COLUMNS


def check_rows(sheet: str, count: int, allowance: int = 0) -> None:
    if count > DATA_ROWS + allowance:
        raise WardError(
            _(
                "Sheet “{sheet}” has more than {limit} rows of data. Split the file.",
                sheet=sheet,
                limit=format_number(DATA_ROWS, "#,##0"),
            )
        )


def check_nurses(count: int) -> None:
    if count > NURSES:
        limit = format_number(NURSES, "#,##0")
        raise WardError(_("The file has more than {limit} nurses. Keep one ward's.", limit=limit))


def check_area(name: str, cells: int) -> None:
    """Of all the sheets together, since some formats load them all at once."""
    if cells > 2 * AREA:
        raise WardError(
            _("The sheets of “{name}” reach too far. Copy the table to a new workbook.", name=name)
        )


def check_extent(sheet: str, last_row: int, last_column: int) -> None:
    if last_column >= COLUMNS or (last_row + 1) * (last_column + 1) > AREA:
        raise Cell("", sheet, last_row, last_column).error(
            _(
                "the sheet reaches too far. Delete stray cells, and keep to {limit} columns.",
                limit=format_number(COLUMNS, "#,##0"),
            )
        )
