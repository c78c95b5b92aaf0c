"""Tell the lines of a grid that hold somebody's days from its headings, counts and notes."""

import re
from collections import defaultdict
from collections.abc import Iterable
from datetime import date

from data.files.reading.grids.grid import shifts_left_out
from data.files.reading.grids.lines import Grid, Line
from data.files.reading.lists import row_skipped
from data.files.reading.sheet import fold
from data.i18n import _
from kiosk.files.importing.codes import CodeBook
from kiosk.files.importing.people import AmbiguousError, Directory, who
from kiosk.files.importing.preview import Preview
from kiosk.files.importing.rosters.legend import follow_legend

_NOT_A_NAME = re.compile(
    r"(nombre|vacances|jours? feries?|astreintes?|(bank|school) holidays?|vu le|nb \w{3,})\b.*"
    r"|noms?( et)?( prenoms?)?|name|agents?|initiales|initials"
)
_LONGEST_CODE = 12


def peoples_lines(grid: Grid, book: CodeBook, directory: Directory, preview: Preview) -> list[Line]:
    """The other lines are skipped, but what they say of the codes goes into the book."""
    used, lines = _texts(grid.lines), []
    seen: dict[str, set[date]] = defaultdict(set)
    for line in grid.lines:
        try:
            nurse = directory.find(line.names)
            known, days = bool(nurse), seen[nurse.id if nurse else who(line.names)]
        except AmbiguousError:
            known, days = True, seen[who(line.names)]
        again = not days.isdisjoint(line.days)
        if (again and _is_summary(line, book)) or (not known and _is_label(line, book, used)):
            preview.skipped.append(row_skipped(line.label, _("a heading, a total or a note.")))
            if _has_shifts(line, book):
                preview.notes.append(shifts_left_out(line.label))
        else:
            days.update(line.days)
            lines.append(line)
    _read_legend(grid, lines, book, preview)
    return lines


def _has_shifts(line: Line, book: CodeBook) -> bool:
    return any(len(cell.text) <= 3 and book.find_shift(cell.text) for cell in line.days.values())


def _read_legend(grid: Grid, people: list[Line], book: CodeBook, preview: Preview) -> None:
    used = _texts(people)
    rows = {
        cell.row_place
        for line in people
        for cell in (line.days.values() if line.label.turned else [line.label])
    }
    legend = [it for it in grid.legend if it.code.upper() in used and it.cell.row_place not in rows]
    preview.legend = {it.code.upper(): it for it in reversed(legend)}
    follow_legend(book, legend, preview.notes)


def _texts(lines: Iterable[Line]) -> set[str]:
    return {cell.text.upper() for line in lines for cell in line.days.values()}


def _is_summary(line: Line, book: CodeBook) -> bool:
    """Under her name a second time: her counts, or a sentence."""
    texts = [cell.text for cell in line.days.values() if cell.text]
    if line.is_counts:
        return not all(map(book.find, texts))
    return bool(texts) and all(len(text) > _LONGEST_CODE and not book.find(text) for text in texts)


def _is_label(line: Line, book: CodeBook, used_codes: set[str]) -> bool:
    """Head counts, the heading of a team, or a line of the legend."""
    name, texts = who(line.names), [cell.text for cell in line.days.values() if cell.text]
    if line.is_counts:
        return not all(map(book.find, texts))
    if line.is_blank:
        return "initials" not in line.names or len(line.names["initials"].text) != 3
    if _NOT_A_NAME.fullmatch(fold(name)) and not (len(name) == 3 and name.isupper()):
        return True
    sparse, is_code = len(texts) <= len(line.days) / 4, name.upper() in used_codes
    if len(name) > 2:
        return sparse and is_code
    # A name may have two letters, as Ba or Ly, and few shifts.
    return is_code or (sparse and not all(len(text) <= 3 for text in texts))
