"""Tell the lines of a grid that hold somebody's days from its headings, counts and notes."""

import re
from collections import defaultdict
from collections.abc import Iterable
from datetime import date

from data.files.reading.grids.grid import Grid, Line
from data.files.reading.lists import row_skipped
from data.files.reading.sheet import fold
from data.i18n import _
from data.records.nurses import Nurse
from kiosk.files.importing.codes import CodeBook
from kiosk.files.importing.legend import follow_legend
from kiosk.files.importing.people import Directory, who
from kiosk.files.importing.preview import Preview

_NOT_A_NAME = re.compile(
    r"(nombre|vacances|jours? feries?|astreintes?|(bank|school) holidays?|vu le|nb \w{3,})\b.*"
    r"|noms?( et)?( prenoms?)?|name|agents?|initiales|initials"
)
_LONGEST_CODE = 12


def peoples_lines(
    grid: Grid, book: CodeBook, directory: Directory, preview: Preview
) -> list[tuple[Line, Nurse | None]]:
    """The other lines are skipped, but what they say of the codes goes into the book."""
    used, lines = _texts(grid.lines), []
    seen: dict[str, set[date]] = defaultdict(set)
    for line in grid.lines:
        nurse = directory.find(line.names)
        days = seen[nurse.id if nurse else who(line.names)]
        again = not days.isdisjoint(line.days)
        if (again and _is_summary(line, book)) or (not nurse and _is_label(line, book, used)):
            preview.skipped.append(row_skipped(line.label, _("a heading, a total or a note.")))
        else:
            days.update(line.days)
            lines.append((line, nurse))
    _read_legend(grid, [line for line, _nurse in lines], book, preview)
    return lines


def _read_legend(grid: Grid, people: list[Line], book: CodeBook, preview: Preview) -> None:
    used = _texts(people)
    rows = {
        cell.row_place
        for line in people
        for cell in (line.days.values() if line.label.turned else [line.label])
    }
    legend = (it for it in grid.legend if it.code.upper() in used and it.cell.row_place not in rows)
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
    return (sparse or is_code) if len(name) <= 2 else (sparse and is_code)
