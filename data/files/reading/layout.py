"""A layout that a person showed: making one from cells, and finding the sheets that it suits."""

import re
from collections.abc import Mapping
from dataclasses import replace

import msgspec

from data.errors import WardError
from data.files.reading import limits
from data.files.reading.headings import column_named
from data.files.reading.sheet import Cell, Sheet, Value, fold
from data.i18n import _
from data.records.layouts import Layout

Place = tuple[int, int]  # Row and column.


class LayoutError(WardError):
    """The sheet is not understood: ask where things are."""


def grid_layout(
    sheet: Sheet, name: Place, day: Place, last: Place | None = None, by_shift: bool = False
) -> Layout:
    """From the first name, that person's first day, and perhaps her last."""
    turned = name[0] != day[0]
    cells = [place[::-1] if turned else place for place in (name, day, last or day)]
    (top, names), (row, days), (_row, end) = cells
    if row != top or days <= names or end < days:
        raise WardError(_("The days must follow the name, on its row or in its column."))
    if not sheet.cell(*name).text:
        raise sheet.cell(*name).error(_("there is no name here."))
    layout = Layout(top, names=names, days=days, turned=turned, by_shift=by_shift)
    trailing = max(width_of(upright(sheet, layout)) - end - 1, 0) if last else None
    return _shaped(sheet, msgspec.structs.replace(layout, trailing=trailing))


def list_layout(sheet: Sheet, columns: Mapping[int, str], top: int | None = None) -> Layout:
    top = first_data_row(sheet) if top is None else top
    return _shaped(sheet, Layout(top, tuple(sorted(columns.items()))))


def first_data_row(sheet: Sheet) -> int:
    """A guess: the headings are the first row that is as full as most, or that has a known one."""
    rows = list(sheet.rows)[: limits.HEADING_ROWS]
    sizes = sorted(len(sheet.filled(row)) for row in rows)
    full = next(row for row in rows if len(sheet.filled(row)) >= sizes[len(sizes) // 2])
    return full + 1


def suits(layout: Layout, sheet: Sheet) -> bool:
    too_long = layout.turned and max(sheet.rows) >= limits.COLUMNS
    return not too_long and _shape(sheet, layout) == layout.shape


def upright(sheet: Sheet, layout: Layout) -> Sheet:
    if layout.turned:
        limits.check_extent(sheet.name, 0, max(sheet.rows))
    return sheet.on_its_side() if layout.turned else sheet


def width_of(sheet: Sheet) -> int:
    return max(map(len, sheet.rows.values()))


def heading_row(sheet: Sheet, top: int) -> int:
    """-1 if there is nothing above the data."""
    return max((row for row in sheet.rows if row < top), default=-1)


def with_headings(sheet: Sheet, layout: Layout) -> Sheet:
    """The list under headings that say what she said. A heading in brackets means nothing."""
    top, said = heading_row(sheet, layout.top), dict(layout.columns)
    headings: list[Value] = []
    for column in range(max(width_of(sheet), *(it + 1 for it in said), 0)):
        text = sheet.cell(top, column).text
        ousted = column in said or column_named(text) in said.values()
        headings.append(said.get(column) or (f"({fold(text)})" if ousted else text))
    below = {row: values for row, values in sheet.rows.items() if row >= layout.top}
    return replace(sheet, rows={top: headings, **below})


def _shaped(sheet: Sheet, layout: Layout) -> Layout:
    return msgspec.structs.replace(layout, shape=_shape(sheet, layout))


def _shape(sheet: Sheet, layout: Layout) -> str:
    """The headings, without what changes from month to month."""
    sheet = upright(sheet, layout)
    top = heading_row(sheet, layout.top)
    if layout.days is None and top >= 0:
        words = [fold(cell.text) for cell in _cells(sheet, top, width_of(sheet))]
    elif layout.days is None:
        words = [_form(cell) for cell in _cells(sheet, layout.top, width_of(sheet))]
    else:
        *left, day = _cells(sheet, top, layout.days + 1)
        words = [_form(it) if re.search(r"\d", it.text) else fold(it.text) for it in left]
        words += [_form(day), _form(sheet.cell(layout.top, layout.names or 0))[:1]]
    return "|".join([str(top), *words])


def _cells(sheet: Sheet, row: int, count: int) -> list[Cell]:
    return [sheet.cell(row, column) for column in range(count)]


def _form(cell: Cell) -> str:
    """`Lun 12` is `a9`."""
    return re.sub(r"\d+", "9", re.sub(r"\D+", "a", fold(cell.text).replace(" ", "")))
