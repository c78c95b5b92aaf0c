"""xlsx, xls and ods workbooks as sheets."""

import io
from datetime import date, datetime, timedelta
from typing import TYPE_CHECKING

from data.errors import WardError
from data.files.reading import limits
from data.files.reading.sheet import Merge, Sheet, Value, tidy
from data.files.reading.workbooks.archive import ERROR, Unseen, inspect_archive
from data.files.reading.workbooks.xls import inspect_xls
from data.i18n import _

if TYPE_CHECKING:
    from python_calamine import CalamineSheet

ZIP = b"PK\x03\x04"
OLE = b"\xd0\xcf\x11\xe0"


def read_workbook(content: bytes, name: str) -> list[Sheet]:
    """The visible sheets."""
    from python_calamine import PasswordError

    try:
        if content.startswith(ZIP):
            return _load(content, inspect_archive(content, name))
        inspect_xls(content, name)
        return _load(content, {})
    except (WardError, KeyboardInterrupt, SystemExit):
        raise
    except PasswordError:
        message = _("“{name}” has a password. Save a copy without one.", name=name)
    except BaseException:  # A damaged file can make calamine panic, which is no Exception.
        message = _("“{name}” is damaged, or is not a workbook. Save it again.", name=name)
    raise WardError(message)


def _load(content: bytes, unseen: dict[str, Unseen]) -> list[Sheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    return [
        _sheet(book.get_sheet_by_name(about.name), unseen.get(about.name, Unseen()))
        for about in book.sheets_metadata
        if about.typ == SheetTypeEnum.WorkSheet and about.visible == SheetVisibleEnum.Visible
    ]


def _sheet(source: "CalamineSheet", unseen: Unseen) -> Sheet:
    sheet = Sheet(tidy(source.name), merges=unseen.merges)
    if source.end is None:
        return sheet
    limits.check_extent(sheet.name, *source.end)
    for row, values in enumerate(source.to_python(skip_empty_area=False)):
        if values.count("") < len(values):
            sheet.put(row, [_value(value) for value in values])
            limits.check_rows(sheet.name, len(sheet.rows), limits.HEADING_ROWS)
    for row, column in unseen.errors:
        cells = sheet.rows.setdefault(row, [])
        cells += [""] * (column + 1 - len(cells))
        cells[column] = ERROR
    sheet.rows = dict(sorted(sheet.rows.items()))
    sheet.merges += [Merge(*first, *last) for first, last in source.merged_cell_ranges or ()]
    return sheet


def _value(value: object) -> Value:
    if isinstance(value, datetime):
        return value.date()
    if isinstance(value, date):
        return value
    if isinstance(value, timedelta):
        return "{}:{:02}".format(*divmod(round(value.total_seconds() / 60), 60))
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return tidy(str(value))
