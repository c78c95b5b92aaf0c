"""A list as PDF pages, with its headings on each."""

import textwrap
from datetime import date

from data.files.writing import inks
from data.files.writing.documents import Field, PageSetup, Table
from data.files.writing.paper import MARGIN, Box, Paper
from data.i18n import _, format_date, format_number

_ROW, _LINE = 5.8, 3.8
_WIDEST_COLUMN = 70
_MOST_PORTRAIT_COLUMNS = 9


def table_pdf(table: Table, setup: PageSetup) -> bytes:
    paper = Paper(table.title, setup, landscape=len(table.header) > _MOST_PORTRAIT_COLUMNS)
    widths = _widths(paper, table)
    aligns = [
        "R" if any(isinstance(row[column], int | float) for row in table.rows) else "L"
        for column in range(len(widths))
    ]

    def draw(cells: list[list[str]], y: float, heading: bool = False) -> float:
        height = _ROW + _LINE * (max(map(len, cells)) - 1)
        box = Box(MARGIN, y, 0, height)
        for lines, width, align in zip(cells, widths, aligns, strict=True):
            box = box.right(width)
            paper.fill(box, inks.BAND if heading else inks.PAPER)
            for number, line in enumerate(lines):
                place = Box(box.x, y + number * _LINE, width, _ROW)
                paper.write(place, line, bold=heading, align=align)
        return y + height

    def start_page() -> float:
        top = paper.new_page(table.title, table.subtitle)
        return draw([_wrapped(heading) for heading in table.header], top, heading=True)

    y = start_page()
    for row in table.rows:
        y = draw([[_text(value)] for value in row], start_page() if y + _ROW > paper.bottom else y)
    if not table.rows:
        paper.write(Box(MARGIN, y, paper.width, _ROW), _("Nothing to list."), ink=inks.MUTED)
    return paper.finished()


def _wrapped(heading: str) -> list[str]:
    return textwrap.wrap(heading, 11, break_long_words=False, break_on_hyphens=False)


def _widths(paper: Paper, table: Table) -> list[float]:
    wanted = []
    for column, heading in enumerate(table.header):
        longest = max((_text(row[column]) for row in table.rows), key=len, default="")
        width = max(
            paper.measure(longest), *(paper.measure(it, bold=True) for it in _wrapped(heading))
        )
        wanted.append(min(width + 1, _WIDEST_COLUMN))
    return [width * paper.width / sum(wanted) for width in wanted]


def _text(value: Field) -> str:
    if isinstance(value, date):
        return format_date(value, "dd/MM/y")
    return format_number(value) if isinstance(value, int | float) else value or ""
