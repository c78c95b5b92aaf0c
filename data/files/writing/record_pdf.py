"""Nurses' records, one landscape page each: identity, year sheet, counters, recoveries."""

from calendar import monthrange
from datetime import date
from math import ceil

from data.files.writing import inks
from data.files.writing.documents import PageSetup, RecordSheet
from data.files.writing.paper import MARGIN, Box, Paper
from data.i18n import _

_LINE = 5.8
_GAP = 4.0
_MONTH_WIDTH = 26.0


def records_pdf(records: list[RecordSheet], setup: PageSetup) -> bytes:
    title = records[0].title if len(records) == 1 else _("All records")
    paper = Paper(title, setup, landscape=True)
    for record in records:
        y = paper.new_page(record.title, record.subtitle)
        y = _pairs(paper, _("Identity"), record.identity, y)
        y = _year_sheet(paper, record, y)
        y = _pairs(paper, _("Counters"), record.counters, y)
        _pairs(paper, _("Recoveries"), record.recoveries, y)
    return paper.finished()


def _heading(paper: Paper, text: str, y: float) -> float:
    paper.write(Box(MARGIN, y, paper.width, _LINE), text.upper(), bold=True, ink=inks.MUTED)
    return y + _LINE


def _pairs(paper: Paper, heading: str, pairs: list[tuple[str, str]], y: float) -> float:
    """In four columns, read downwards."""
    y = _heading(paper, heading, y)
    rows, width = max(ceil(len(pairs) / 4), 1), (paper.width - 3 * _GAP) / 4
    height = min(_LINE, (paper.bottom - y) / rows)
    for index, (label, text) in enumerate(pairs):
        column, row = divmod(index, rows)
        box = Box(MARGIN + column * (width + _GAP), y + row * height, width, height)
        paper.fill(box, inks.PAPER)
        label_width, text_width = paper.measure(label), paper.measure(text, bold=True)
        left = box._replace(width=width * label_width / (label_width + text_width))
        paper.write(left, label, ink=inks.MUTED)
        paper.write(left.right(width - left.width), text, bold=True, align="R")
    return y + rows * height + 3


def _year_sheet(paper: Paper, record: RecordSheet, y: float) -> float:
    width = (paper.width - _MONTH_WIDTH) / 31
    box = Box(MARGIN, y, _MONTH_WIDTH, _LINE)
    paper.write(box, str(record.year), bold=True, ink=inks.MUTED)
    for number in range(1, 32):
        box = box.right(width)
        paper.write(box, str(number), size=8, align="C")
    for month, label in enumerate(record.months, 1):
        box = Box(MARGIN, y + month * _LINE, _MONTH_WIDTH, _LINE)
        paper.fill(box, inks.BAND)
        paper.write(box, label, bold=True)
        for number in range(1, monthrange(record.year, month)[1] + 1):
            day, box = date(record.year, month, number), box.right(width)
            paper.swatch(box, record.days.get(day), marked=day.weekday() >= 5)
            if day.weekday() == record.week_starts:
                paper.rule(box.x, box.y, box.y + box.height)
    legend = sorted(set(record.days.values()), key=lambda swatch: swatch.label)
    y += 13 * _LINE + 2
    paper.legend(legend, y)
    return y + paper.legend_height(legend) + 2
