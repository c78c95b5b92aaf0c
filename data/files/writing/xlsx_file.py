"""Tables and the coloured planning as Excel workbooks."""

import io
import re
from datetime import date
from functools import cache
from math import ceil
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.page import PageMargins

from data.files.writing import inks
from data.files.writing.csv_file import FORMULA
from data.files.writing.documents import Block, Chart, Field, Swatch, Table
from data.i18n import _, format_date

_DAYS_ROW, _FIRST_DAY = 3, 3
_MOST_ROWS_ON_A_PAGE = 70
_FACE = "Calibri"
_BOLD = Font(name=_FACE, size=11, bold=True)
_CENTRED = Alignment(horizontal="center", vertical="center")
_RULED = Border(*[Side("thin", inks.RULE[1:])] * 4)


def table_xlsx(table: Table) -> bytes:
    sheet = _new_sheet(table.title)
    for column, heading in enumerate(table.header, 1):
        _paint(_put(sheet, 1, column, heading), inks.BAND, bold=True)
        widest = max([len(heading), *(len(str(row[column - 1])) for row in table.rows)])
        sheet.column_dimensions[get_column_letter(column)].width = min(widest + 4, 45)
    for row, values in enumerate(table.rows, 2):
        for column, value in enumerate(values, 1):
            _put(sheet, row, column, value)
    sheet.freeze_panes = "B2"
    sheet.print_title_rows = "1:1"
    sheet.auto_filter.ref = sheet.dimensions
    return _saved(sheet)


def chart_xlsx(chart: Chart) -> bytes:
    sheet = _new_sheet(_("Planning"))
    _put(sheet, 1, 1, f"{chart.title} · {chart.subtitle}").font = Font(
        name=_FACE, size=14, bold=True
    )
    _head(sheet, chart)
    row = _DAYS_ROW + 1
    for block in chart.blocks:
        if chart.by_profession:
            _put(sheet, row, 2, block.label)
            for column in range(1, _FIRST_DAY + len(chart.days)):
                sheet.cell(row, column).fill, sheet.cell(row, column).font = _style(
                    inks.MUTED, True
                )
            row += 1
        row = _block(sheet, block, row)
    _put(sheet, row + 1, 1, _("Legend")).font = _BOLD
    for line, swatch in enumerate(chart.legend, row + 2):
        _swatch(sheet, line, 1, swatch)
        _put(sheet, line, 2, swatch.label)
    sheet.freeze_panes = sheet.cell(_DAYS_ROW + 1, _FIRST_DAY)
    sheet.print_title_rows = f"1:{_DAYS_ROW}"
    sheet.page_setup.fitToHeight = ceil(sheet.max_row / _MOST_ROWS_ON_A_PAGE)
    sheet.sheet_view.showGridLines = False
    return _saved(sheet)


def _head(sheet: Any, chart: Chart) -> None:
    for column, (heading, width) in enumerate([(_("Initials"), 10), (_("Nurse"), 28)], 1):
        _paint(_put(sheet, _DAYS_ROW, column, heading), inks.PAPER, bold=True)
        sheet.column_dimensions[get_column_letter(column)].width = width
    longest = max((len(swatch.letter) for swatch in chart.legend), default=1)
    for column, day in enumerate(chart.days, _FIRST_DAY):
        colour = inks.BAND if chart.is_marked(day) else inks.PAPER
        _paint(_put(sheet, _DAYS_ROW - 1, column, format_date(day, "EEEEEE")), colour)
        _paint(_put(sheet, _DAYS_ROW, column, day), colour, bold=True)
        sheet.cell(_DAYS_ROW, column).number_format = "d"
        sheet.column_dimensions[get_column_letter(column)].width = max(4.3, 1.4 * longest)


def _block(sheet: Any, block: Block, row: int) -> int:
    """Returns the next free row."""
    for nurse in block.rows:
        _put(sheet, row, 1, nurse.initials).font = _BOLD
        _put(sheet, row, 2, nurse.name)
        for column, swatch in enumerate(nurse.cells, _FIRST_DAY):
            if swatch:
                _swatch(sheet, row, column, swatch)
        row += 1
    for total in block.totals:
        _put(sheet, row, 1, _("Total")).font = _BOLD
        _put(sheet, row, 2, total.label).font = _BOLD
        counts = zip(total.counts, total.signs, strict=True)
        for column, (count, sign) in enumerate(counts, _FIRST_DAY):
            colour = inks.ALERT if sign else inks.BAND
            _paint(_put(sheet, row, column, count), colour, bold=True)
        row += 1
    return row


def _new_sheet(title: str) -> Any:
    sheet = Workbook().active
    sheet.title = re.sub(r"[\\/*?:\[\]]", " ", title)[:31]
    sheet.page_setup.orientation = "landscape"
    sheet.page_setup.paperSize = sheet.PAPERSIZE_A4
    sheet.page_setup.fitToHeight = 0
    sheet.page_margins = PageMargins(0.4, 0.4, 0.4, 0.4)
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    return sheet


def _put(sheet: Any, row: int, column: int, value: Field) -> Any:
    cell = sheet.cell(row, column)
    if isinstance(value, str) and value:
        cell.value = ILLEGAL_CHARACTERS_RE.sub("", value)
        cell.data_type = "s"
        if FORMULA.match(value):
            cell.quotePrefix = True  # It also stays text once edited.
    elif value not in ("", None):
        cell.value = value
        if isinstance(value, date):
            cell.number_format = "dd/mm/yyyy"
    return cell


def _swatch(sheet: Any, row: int, column: int, swatch: Swatch) -> None:
    _paint(_put(sheet, row, column, swatch.letter), swatch.colour)


def _paint(cell: Any, colour: str, bold: bool = False) -> None:
    cell.fill, cell.font = _style(colour, bold)
    cell.alignment, cell.border = _CENTRED, _RULED


@cache
def _style(colour: str, bold: bool) -> tuple[Any, Any]:
    fill = PatternFill("solid", fgColor=f"FF{colour[1:]}")
    return fill, Font(name=_FACE, size=11, bold=bold, color=f"FF{inks.on(colour)[1:]}")


def _saved(sheet: Any) -> bytes:
    file = io.BytesIO()
    sheet.parent.save(file)
    return file.getvalue()
