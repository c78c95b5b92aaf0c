"""One nurse's month as a calendar, on one landscape page."""

from calendar import Calendar
from datetime import date

from data.files.writing import inks
from data.files.writing.documents import MonthSheet, PageSetup
from data.files.writing.paper import MARGIN, Box, Paper
from data.i18n import format_date

_LINE = 6.0


def month_pdf(sheet: MonthSheet) -> bytes:
    paper = Paper(sheet.title, PageSetup(), landscape=True)
    top = paper.new_page(sheet.title, sheet.subtitle)
    weeks = Calendar(sheet.week_starts).monthdatescalendar(sheet.month.year, sheet.month.month)
    width, height = paper.width / 7, (paper.bottom - top - _LINE) / len(weeks)
    for column, day in enumerate(weeks[0]):
        box = Box(MARGIN + column * width, top, width, _LINE)
        paper.write(box, format_date(day, "EEEE"), size=10, bold=True, align="C")
    for row, week in enumerate(weeks):
        for column, day in enumerate(week):
            if day.month == sheet.month.month:
                box = Box(MARGIN + column * width, top + _LINE + row * height, width, height)
                _day(paper, sheet, day, box)
    return paper.finished()


def _day(paper: Paper, sheet: MonthSheet, day: date, box: Box) -> None:
    held = sheet.days.get(day)
    colour = held.code.colour if held and held.is_work else inks.PAPER
    ink = inks.on(colour) if held and held.is_work else inks.MUTED
    paper.fill(box, colour)
    number = box._replace(width=8, height=_LINE)
    paper.write(number, str(day.day), size=11, bold=True, ink=ink)
    if holiday := sheet.holidays.get(day):
        paper.write(number.right(box.width - number.width), holiday, size=7, align="R", ink=ink)
    if held:
        step = min(_LINE + 1, (box.height - _LINE) / (len(held.hours) + 1))
        line = box._replace(y=box.y + (box.height + _LINE / 2 - step * (len(held.hours) + 1)) / 2)
        line = line._replace(height=step)
        size = 14 if held.is_work else 10
        paper.write(line, held.code.label, size=size, bold=held.is_work, align="C", ink=ink)
        for hours in held.hours:
            line = line._replace(y=line.y + step)
            paper.write(line, hours, size=11, align="C", ink=ink)
