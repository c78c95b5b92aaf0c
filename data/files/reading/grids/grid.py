"""A roster as wards draw it: people down the side, days along the top, and much else around."""

import re
from dataclasses import dataclass, field, replace
from datetime import date

from data.files.reading.dates import not_a_date
from data.files.reading.grids.dating import Clues, Dates, date_columns
from data.files.reading.grids.day_row import DayRow, day_row
from data.files.reading.grids.legend import LEGEND_WORDS, Entry
from data.files.reading.grids.name_columns import name_columns
from data.files.reading.lists import TOTAL_WORDS, column_skipped, row_skipped, too_many_cells
from data.files.reading.sheet import Cell, Sheet, fold
from data.i18n import _

_COUNT = re.compile(r"[-+\d.,:/ %!()h]*\d[-+\d.,:/ %!()h]*|#[A-Z][A-Z/0!?]+")


@dataclass
class Line:
    """A row that may be somebody's. Only the ward can tell a person from a label."""

    names: dict[str, Cell]
    days: dict[date, Cell]

    @property
    def label(self) -> Cell:
        return next(cell for cell in self.names.values() if cell.text)

    @property
    def is_blank(self) -> bool:
        return not any(cell.text for cell in self.days.values())

    @property
    def is_counts(self) -> bool:
        texts = [cell.text for cell in self.days.values() if cell.text not in ("", "-")]
        return bool(texts) and all(_COUNT.fullmatch(text) for text in texts)


@dataclass
class Grid:
    lines: list[Line] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    legend: list[Entry] = field(default_factory=list)


def read_grids(sheet: Sheet, clues: Clues, grid: Grid) -> None:
    """Add the lines of each grid on the sheet."""
    headings = [heading for row in sheet.rows if (heading := day_row(sheet, row))]
    weekday_rows = {heading.weekday_row for heading in headings}
    rows = [row for row in sheet.rows if row not in weekday_rows]
    title = [row for row in rows if headings and row < headings[0].row]
    for heading, following in zip(headings, [*headings[1:], None], strict=False):
        end = following.row if following else max(sheet.rows) + 1
        body = [row for row in rows if heading.row < row < end]
        if not body:
            continue
        words = [cell for row in [*title, heading.row] for cell in sheet.filled(row)]
        text = " \n".join(cell.text for cell in words if cell not in heading.days)
        dates = date_columns(heading, replace(clues, titles=[text, *clues.titles]), grid.notes)
        _read_body(sheet, heading, dates, body, grid)
        clues = replace(clues, start=None, above=[day for day in dates.values() if day])
        title = _closing_remarks(sheet, body)


def _closing_remarks(sheet: Sheet, body: list[int]) -> list[int]:
    """The last rows above the next grid, which may be its title."""
    remarks: list[int] = []
    for row in reversed(body[-3:]):
        if len(sheet.filled(row)) > 3:
            break
        remarks.insert(0, row)
    return remarks


def _read_body(sheet: Sheet, heading: DayRow, dates: Dates, body: list[int], grid: Grid) -> None:
    names = name_columns(sheet, heading, body)
    _report_other_columns(sheet, heading, {*dates, *names.values()}, grid)
    spans = {(row, first): last for row, first, _last_row, last in sheet.merges}
    lines, in_legend = [], False
    for row in body:
        first = sheet.filled(row)[0]
        word = next(iter(fold(first.text).split()), "") if len(first.text) > 3 else ""
        if in_legend and len(sheet.filled(row)) < 5:
            continue
        in_legend = word in LEGEND_WORDS
        line = Line({name: sheet.cell(row, column) for name, column in names.items()}, {})
        if in_legend or word in TOTAL_WORDS or " = " in first.text:
            reason = (
                _("the legend starts here.") if in_legend else _("a heading, a total or a note.")
            )
            grid.skipped.append(row_skipped(first, reason))
        elif not any(cell.text for cell in line.names.values()):
            letters = [
                cell for cell in sheet.filled(row) if cell.text.isalpha() and len(cell.text) == 1
            ]
            if "initials" in names and len(letters) > len(dates) / 3:
                raise line.names["initials"].error(_("the initials are missing."))
            grid.skipped.append(row_skipped(first, _("no name.")))
        else:
            _read_days(sheet, line, dates, spans)
            _check_overflow(sheet, heading, row)
            lines.append(line)
    if not heading.days[heading.first].year:
        _drop_blank_margins(lines, grid)
    grid.lines += lines


def _report_other_columns(sheet: Sheet, heading: DayRow, read: set[int], grid: Grid) -> None:
    for cell in sheet.filled(heading.row):
        if cell.column in read:
            continue
        if re.fullmatch(r"\w+([-/.])\w+\1\w+", cell.text) and cell.text[0].isdigit():
            raise not_a_date(cell)
        grid.skipped.append(column_skipped(cell))


def _read_days(sheet: Sheet, line: Line, dates: Dates, spans: dict[tuple[int, int], int]) -> None:
    row, merged, merged_until = line.label.row, line.label, -1
    for column, day in dates.items():
        cell = merged if column <= merged_until else sheet.cell(row, column)
        if (row, column) in spans:
            merged, merged_until = cell, spans[row, column]
        if day:
            line.days[day] = cell
        elif any(map(str.isalpha, cell.text)):
            raise cell.error(_("“{text}” is on a day that this month lacks.", text=cell.text))


def _check_overflow(sheet: Sheet, heading: DayRow, row: int) -> None:
    last = sheet.filled(row)[-1]
    beyond = last.column >= len(sheet.rows[heading.row])
    if sheet.ragged and beyond and not _COUNT.fullmatch(last.text):
        raise too_many_cells(last)


def _drop_blank_margins(lines: list[Line], grid: Grid) -> None:
    """Days of a neighbouring month that nobody filled in are there for the layout: not rest."""
    people = [line for line in lines if not line.is_counts]
    months = [day.replace(day=1) for day in (people[0].days if people else ())]
    used = {day.replace(day=1) for line in people for day, cell in line.days.items() if cell.text}
    for month in sorted(set(months) - used):
        if months.count(month) < 7 and used:
            margin = [day for day in people[0].days if day.replace(day=1) == month]
            grid.skipped.append(
                people[0]
                .days[margin[0]]
                .says(_("blank days of another month are left as they are."))
            )
            for line in lines:
                line.days = {day: cell for day, cell in line.days.items() if day not in margin}
