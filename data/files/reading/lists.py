"""A list under a row of headings, found among titles and blank rows."""

from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice

from data.errors import WardError
from data.files.reading import limits
from data.files.reading.headings import LABELS, column_named, is_vague
from data.files.reading.layout import LayoutError, suits, with_headings
from data.files.reading.sheet import Cell, Sheet, fold
from data.files.reading.words import names_a_shift, profession_named
from data.i18n import _
from data.records.layouts import Layout

TOTAL_WORDS = frozenset({"total", "totaux", "totals", "effectif", "effectifs"})


# Reads a column's cell, or refuses it.
Reader = Callable[[Cell], object]


class HeadingsError(LayoutError):
    """No row has the headings that the list needs."""


@dataclass
class Listing:
    """Each row has a cell for each column that the file has."""

    rows: list[dict[str, Cell]] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)


def read_list(
    sheets: list[Sheet],
    known: Collection[str],
    required: Sequence[str],
    readers: Mapping[str, Reader] | None = None,
    *,
    layout: Layout | None = None,
    lone_names: bool = False,
) -> Listing:
    """Read the sheet whose headings fit best. `a|b` in `required` asks for one of the two.

    `readers` tell a column from one that has the same heading, but is about something else.
    With `lone_names`, a name is enough to make a row.
    """
    if layout:
        sheets = [with_headings(it, layout) if suits(layout, it) else it for it in sheets]

    def missing(columns: Collection[str]) -> list[str]:
        return [need for need in required if not any(name in columns for name in need.split("|"))]

    candidates = [
        (sheet, row, _columns(sheet, row, known))
        for sheet in sheets
        for row in islice(sheet.rows, limits.HEADING_ROWS)
    ]
    sheet, top, columns = min(candidates, key=lambda it: (len(missing(it[2])), -len(it[2])))
    if lacking := missing(columns):
        message = _(
            "these headings are missing: {names}.",
            names=", ".join(_heading(need.split("|")[0]) for need in lacking),
        )
        raise HeadingsError(sheet.cell(top, 0).says(message))
    for name, read in (readers or {}).items():
        if kept := _not_foreign(sheet, columns.pop(name, []), read):
            columns[name] = kept
    listing = _rows(sheet, top, columns, lone_names)
    listing.skipped += [sheet_skipped(other) for other in sheets if other is not sheet]
    return listing


def _heading(column: str) -> str:
    label = _(LABELS[column])
    return column if fold(label) == column else f"{column} ({label})"


def sheet_skipped(sheet: Sheet) -> str:
    return _("Sheet “{sheet}”: not read.", sheet=sheet.name)


def column_skipped(heading: Cell) -> str:
    return heading.says(_("“{text}” is not read.", text=heading.text))


def row_skipped(cell: Cell, reason: str) -> str:
    place = f"{cell.row_place} ({cell.text})"
    return _("{place}: {message}", place=place, message=reason)


def _columns(sheet: Sheet, row: int, known: Collection[str]) -> dict[str, list[Cell]]:
    columns: dict[str, list[Cell]] = {}
    for cell in sheet.filled(row):
        name = column_named(cell.text)
        if name and name in known:
            columns.setdefault(name, []).append(cell)
    # Beside no other heading, `IDE` is somebody's profession, and not the heading of the names.
    if len(columns) == 1 and len(sheet.filled(row)) > 1:
        columns = {k: it for k, it in columns.items() if not profession_named(it[0].text)}
    if "name" in columns and "first_name" in columns and "last_name" not in columns:
        columns["last_name"] = columns.pop("name")
    return columns


def _not_foreign(sheet: Sheet, headings: list[Cell], read: Reader) -> list[Cell]:
    """`Poste` may hold job titles, and `Service` the ward's name on every row."""
    below = {
        heading: [
            cell
            for row in sheet.rows
            if row > heading.row and fold((cell := sheet.cell(row, heading.column)).text)
        ]
        for heading in headings
    }
    fitting = [it for it, cells in below.items() if any(_reads(read, cell) for cell in cells)]
    return fitting or [
        heading
        for heading, cells in below.items()
        if not is_vague(heading.text) and not _is_ward_name(heading, cells)
    ]


def _reads(read: Reader, cell: Cell) -> bool:
    with suppress(WardError):
        read(cell)
        return True
    return False


def _is_ward_name(heading: Cell, cells: list[Cell]) -> bool:
    """Of a column where no cell is a shift. On a single row, it may be a misspelt one."""
    return fold(heading.text) == "service" and len(cells) > 1


def _rows(sheet: Sheet, top: int, columns: dict[str, list[Cell]], lone_names: bool) -> Listing:
    places = {name: _only(name, cells).column for name, cells in columns.items()}
    listing, merged = Listing(), _merged_down(sheet, top, places.values())
    listing.skipped += [
        column_skipped(it) for it in sheet.filled(top) if it.column not in places.values()
    ]
    for row in sheet.rows:
        if row <= top or sheet.rows[row] == sheet.rows[top]:
            continue
        cells, filled = {n: sheet.cell(row, c) for n, c in places.items()}, sheet.filled(row)
        if _is_remark(filled, cells) and not (lone_names and _is_lone_name(filled, cells)):
            listing.skipped.append(row_skipped(filled[0], _("a heading, a total or a note.")))
        elif sheet.ragged and filled[-1].column >= len(sheet.rows[top]):
            raise too_many_cells(filled[-1])
        else:
            listing.rows.append({name: merged.get(it, it) for name, it in cells.items()})
    limits.check_rows(sheet.name, len(listing.rows))
    return listing


def _merged_down(sheet: Sheet, top: int, columns: Collection[int]) -> dict[Cell, Cell]:
    """A cell that is merged down several rows holds for each of them."""
    end = max(sheet.rows)
    return {
        (cell := sheet.cell(row, it.column)): cell._replace(value=sheet.cell(*it[:2]).value)
        for it in sheet.merges
        if it.row > top and it.column in columns
        for row in range(it.row + 1, min(it.last_row, end) + 1)
    }


def _only(name: str, headings: list[Cell]) -> Cell:
    """Of two headings with one meaning, the documented name wins, and a vague one loses."""
    exact = [cell for cell in headings if fold(cell.text) == fold(name)]
    headings = [cell for cell in headings if not is_vague(cell.text)] or headings[:1]
    if len(exact or headings) > 1:
        first, second = (exact or headings)[:2]
        raise second.error(
            _("“{text}” repeats the column “{other}”.", text=second.text, other=first.text)
        )
    return (exact or headings)[0]


def _is_remark(filled: list[Cell], cells: dict[str, Cell]) -> bool:
    first = filled[0].text
    words = fold(first).split()
    if first.startswith("# ") or not any(fold(cell.text) for cell in cells.values()):
        return True
    if words and len(first) > 3 and words[0] in TOTAL_WORDS:
        return sum(any(map(str.isalpha, cell.text)) for cell in filled) == 1
    # Alone on its row, a short word may be somebody's initials, and must not be dropped.
    return len(filled) == 1 and len(first) > 3 and not first[0].isdigit()


def _is_lone_name(filled: list[Cell], cells: dict[str, Cell]) -> bool:
    """Where one column holds the whole name, and nothing else is needed."""
    text, words = filled[0].text, fold(filled[0].text).split()
    if {"initials", "first_name"} & cells.keys() or len(filled) > 1:
        return False
    if filled[0] != cells.get("name", cells.get("last_name")) or not 0 < len(words) <= 5:
        return False
    heading = words[0] in TOTAL_WORDS or profession_named(text) or names_a_shift(words[-1])
    return not heading and not any(sign in text for sign in "#:=*")


def too_many_cells(last: Cell) -> WardError:
    return last.error(
        _("this row has more cells than there are headings. Is a comma left unquoted?")
    )


def no_rows() -> WardError:
    return WardError(_("The file has headings, but no rows to import."))
