"""The planning on one landscape page; a ward too large to be read on one gets more."""

from itertools import groupby
from math import ceil

from data.files.writing import inks
from data.files.writing.documents import OVER, SHORT, Chart, ChartRow, PageSetup, Total
from data.files.writing.paper import MARGIN, Box, Paper
from data.i18n import _, format_date

_HEAD_LINE = 3.8
_INITIALS_WIDTH = 11.0
_LOWEST_ROW, _HIGHEST_ROW = 2.2, 8.0

Row = str | ChartRow | Total


def chart_pdf(chart: Chart, setup: PageSetup) -> bytes:
    paper = Paper(f"{chart.title} · {chart.subtitle}", setup, landscape=True)
    page = _Page(paper, chart)
    rows: list[Row] = []
    for block in chart.blocks:
        rows += [block.label, *block.rows, *block.totals]
    top = page.start()
    room = paper.bottom - top - paper.legend_height(chart.legend) - 2
    fits = len(rows) * _LOWEST_ROW <= room
    per_page = max(ceil(len(rows) / (1 if fits else ceil(len(rows) * 3.5 / room))), 1)
    for first in range(0, max(len(rows), 1), per_page):
        if first:
            page.start()
        page.body(rows[first : first + per_page], top, min(room / per_page, _HIGHEST_ROW))
    return paper.finished()


class _Page:
    def __init__(self, paper: Paper, chart: Chart) -> None:
        self.paper, self.chart = paper, chart
        names = (paper.measure(row.name) for block in chart.blocks for row in block.rows)
        widest = max(names, default=0) + _INITIALS_WIDTH
        self.names = min(max(widest, paper.width * 0.16), paper.width * 0.28)
        self.day = (paper.width - self.names) / len(chart.days)

    def start(self) -> float:
        """Title, months, weekdays and day numbers. Returns where the rows start."""
        paper, days = self.paper, self.chart.days
        top = paper.new_page(self.chart.title, self.chart.subtitle)
        for month, group in groupby(days, key=lambda day: day.replace(day=1)):
            span = list(group)
            box = self._cell(days.index(span[0]), top, _HEAD_LINE)
            label = format_date(month, "LLLL y" if len(span) > 2 else "LLL")
            paper.write(box._replace(width=len(span) * self.day), label, bold=True)
        for column, day in enumerate(days):
            box = self._cell(column, top + _HEAD_LINE, 2 * _HEAD_LINE)
            paper.fill(box, inks.BAND if self.chart.is_marked(day) else inks.PAPER)
            upper = box._replace(height=_HEAD_LINE)
            number = f"{day.day}*" if day in self.chart.holidays else str(day.day)
            paper.write(upper, format_date(day, "EEEEEE"), size=7, align="C")
            paper.write(upper._replace(y=box.y + _HEAD_LINE), number, bold=True, align="C")
        self._key(Box(MARGIN, top, self.names, _HEAD_LINE))
        return top + 3 * _HEAD_LINE

    def body(self, rows: list[Row], top: float, height: float) -> None:
        for index, row in enumerate(rows):
            label = Box(MARGIN, top + index * height, self.names, height)
            if isinstance(row, ChartRow):
                self._nurse(row, label)
            elif isinstance(row, Total):
                self._total(row, label)
            else:
                self.paper.write(label, row.upper(), bold=True, ink=inks.MUTED)
        bottom = top + len(rows) * height
        for column, day in enumerate(self.chart.days):
            if day.weekday() == self.chart.week_starts:
                self.paper.rule(self._cell(column, top, 0).x, top - 2 * _HEAD_LINE, bottom)
        self.paper.legend(self.chart.legend, bottom + 2)

    def _key(self, box: Box) -> None:
        signs = {sign for b in self.chart.blocks for total in b.totals for sign in total.signs}
        keys = {SHORT: _("! below the minimum"), OVER: _("+ above the maximum")}
        holiday = not self.chart.holidays.isdisjoint(self.chart.days)
        lines = [_("* public holiday")] * holiday + [keys[s] for s in keys if s in signs]
        for text in lines:
            self.paper.write(box, text, size=7, ink=inks.MUTED)
            box = box._replace(y=box.y + box.height)

    def _cell(self, column: int, y: float, height: float) -> Box:
        return Box(MARGIN + self.names + column * self.day, y, self.day, height)

    def _nurse(self, nurse: ChartRow, label: Box) -> None:
        initials = label._replace(width=_INITIALS_WIDTH)
        self.paper.fill(label, inks.PAPER)
        self.paper.write(initials, nurse.initials, size=10, bold=True)
        self.paper.write(initials.right(self.names - _INITIALS_WIDTH), nurse.name, size=10)
        for column, (day, swatch) in enumerate(zip(self.chart.days, nurse.cells, strict=True)):
            box = self._cell(column, label.y, label.height)
            self.paper.swatch(box, swatch, self.chart.is_marked(day))

    def _total(self, total: Total, label: Box) -> None:
        self.paper.fill(label, inks.BAND)
        self.paper.write(label, _("Total") + f" {total.label}", size=10, bold=True)
        alert = inks.TEXT if self.paper.mono else inks.ALERT
        for column, (count, sign) in enumerate(zip(total.counts, total.signs, strict=True)):
            box = self._cell(column, label.y, label.height)
            colour, text = alert if sign else inks.BAND, f"{count}{sign}"
            self.paper.fill(box, colour)
            self.paper.write(box, text, size=10, bold=True, align="C", ink=inks.on(colour))
