"""A roster as wards draw it: people down the side, days along the top, and much else around."""

import re
from dataclasses import replace

from data.files.reading.dates import not_a_date
from data.files.reading.grids.dating import Clues, Dates, date_columns
from data.files.reading.grids.day_row import DayRow, day_rows
from data.files.reading.grids.legend import LEGEND_WORDS
from data.files.reading.grids.lines import Grid, Line
from data.files.reading.grids.name_columns import name_columns, profession_column
from data.files.reading.grids.totals import COUNT
from data.files.reading.headings import column_named
from data.files.reading.lists import TOTAL_WORDS, column_skipped, row_skipped, too_many_cells
from data.files.reading.sheet import Cell, Sheet, fold
from data.files.reading.words import names_a_shift, profession_named
from data.i18n import _

_LONGEST_CODE = 3


def read_grids(sheet: Sheet, clues: Clues, grid: Grid) -> None:
    """Add the lines of each grid on the sheet."""
    headings = day_rows(sheet)
    weekday_rows = {
        it.weekday_row: it.first.column for it in headings if it.weekday_row is not None
    }
    for row, column in weekday_rows.items():
        if (label := sheet.filled(row)[0]).column < column and not column_named(label.text):
            grid.skipped.append(row_skipped(label, _("a heading, a total or a note.")))
    rows = [row for row in sheet.rows if row not in weekday_rows]
    title = [row for row in rows if headings and row < headings[0].row]
    for heading, following in zip(headings, [*headings[1:], None], strict=False):
        end = following.row if following else max(sheet.rows) + 1
        body = [row for row in rows if heading.row < row < end]
        if not body:
            continue
        text = title_of(sheet, [*title, heading.row], heading)
        dates = date_columns(heading, replace(clues, titles=[text, *clues.titles]), grid.notes)
        if heading is headings[0]:
            _report_rows_above(sheet, title, dates, grid)
        names = name_columns(sheet, heading, body)
        read_body(sheet, heading, names, dates, [*title, heading.row, *body], clues, grid, body[0])
        clues = replace(clues, start=None, above=[day for day in dates.values() if day])
        title = _closing_remarks(sheet, body)


def title_of(sheet: Sheet, rows: list[int], heading: DayRow) -> str:
    cells = (cell for row in rows for cell in sheet.filled(row))
    return " \n".join(cell.text for cell in cells if cell not in heading.days)


def shifts_left_out(cell: Cell) -> str:
    return row_skipped(cell, _("this row seems to hold shifts, and is not read."))


def _report_rows_above(sheet: Sheet, rows: list[int], dates: Dates, grid: Grid) -> None:
    for row in rows:
        first = sheet.filled(row)[0]
        if first.column not in dates and len(_codes(sheet, row, dates)) > len(dates) / 3:
            grid.notes.append(shifts_left_out(first))


def _codes(sheet: Sheet, row: int, dates: Dates) -> list[Cell]:
    cells = (cell for cell in sheet.filled(row) if cell.column in dates)
    return [cell for cell in cells if cell.text[0].isalpha() and len(cell.text) <= _LONGEST_CODE]


def _closing_remarks(sheet: Sheet, body: list[int]) -> list[int]:
    """The last rows above the next grid, which may be its title."""
    remarks: list[int] = []
    for row in reversed(body[-3:]):
        if len(sheet.filled(row)) > 3:
            break
        remarks.insert(0, row)
    return remarks


def read_body(
    sheet: Sheet,
    heading: DayRow,
    names: dict[str, int],
    dates: Dates,
    rows: list[int],
    clues: Clues,
    grid: Grid,
    top: int,
) -> None:
    """People start at row `top`. The rows above it can only name their profession."""
    body = [row for row in rows if row >= top]
    professions = profession_column(sheet, heading, body)
    _report_other_columns(sheet, heading, body, {*dates, *names.values(), professions}, grid)
    spans = {(row, first): last for row, first, _last_row, last in sheet.merges}
    tall = {it.row: it.last_row for it in sheet.merges if it.column == professions}
    lines: list[Line] = []
    in_legend, block, own, own_until = False, None, None, -1
    for row in rows:
        filled = [cell for cell in sheet.filled(row) if cell not in heading.days]
        if _heads_a_block(filled, names, clues):
            block = filled[0]
            continue
        if row < top:
            continue
        first = filled[0]
        word = next(iter(fold(first.text).split()), "") if len(first.text) > 3 else ""
        if in_legend and len(filled) < 5 and not _is_sparse_line(filled, dates):
            continue
        in_legend = word in LEGEND_WORDS
        if professions is not None and row > own_until:
            own, own_until = sheet.cell(row, professions), tall.get(row, row)
        cells = {name: sheet.cell(row, column) for name, column in names.items()}
        line = Line(cells, {}, own if own and fold(own.text) else block, heading.first)
        if lines and not any(it.text for it in cells.values()) and _is_a_shift(lines[-1]):
            line.names = {name: it._replace(row=row) for name, it in lines[-1].names.items()}
        if in_legend or word in TOTAL_WORDS or " = " in first.text:
            reason = (
                _("the legend starts here.") if in_legend else _("a heading, a total or a note.")
            )
            grid.skipped.append(row_skipped(first, reason))
            if not in_legend and len(_codes(sheet, row, dates)) > len(dates) / 3:
                grid.notes.append(shifts_left_out(first))
        elif not any(cell.text for cell in line.names.values()):
            letters = [
                cell for cell in sheet.filled(row) if cell.text.isalpha() and len(cell.text) == 1
            ]
            if "initials" in names and len(letters) > len(dates) / 3:
                raise line.names["initials"].error(_("the initials are missing."))
            grid.skipped.append(row_skipped(first, _("no name.")))
            if _codes(sheet, row, dates):
                grid.notes.append(shifts_left_out(first))
        else:
            _read_days(sheet, line, dates, spans)
            _check_overflow(sheet, heading, row)
            lines.append(line)
    if not heading.days[heading.first].year:
        _drop_blank_margins(lines, grid)
    grid.lines += lines


def _heads_a_block(filled: list[Cell], names: dict[str, int], clues: Clues) -> bool:
    """`IDE` or `Aides-soignantes`, alone on its row."""
    if len(filled) != 1 or (len(filled[0].text) == 3 and filled[0].column == names.get("initials")):
        return False
    return bool(profession_named(filled[0].text)) or fold(filled[0].text) in clues.professions


def _is_sparse_line(filled: list[Cell], dates: Dates) -> bool:
    """Under a legend, a name and a few codes: not a code and its meaning."""
    name, *rest = filled
    codes = all(cell.column in dates and len(cell.text) <= _LONGEST_CODE for cell in rest)
    return len(rest) > 1 and codes and name.column not in dates and not names_a_shift(name.text)


def _is_a_shift(line: Line) -> bool:
    """A shift that several people work takes several rows, of which the first is headed."""
    texts = [cell.text for cell in line.days.values() if cell.text]
    named = sum(len(text) >= 3 for text in texts) * 2 > len(texts) and not line.is_counts
    return named and names_a_shift(line.label.text)


def _report_other_columns(
    sheet: Sheet, heading: DayRow, body: list[int], read: set[int | None], grid: Grid
) -> None:
    last = max(cell.column for cell in heading.days)
    for column in range(heading.first.column, last + 2):
        if column not in read and not sheet.cell(heading.row, column).text:
            cells = (sheet.cell(row, column) for row in body)
            if code := next((cell for cell in cells if cell.text[:1].isalpha()), None):
                message = _("“{text}” is under no day, and is not read.", text=code.text)
                grid.notes.append(code.says(message))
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
    beyond = last.column >= len(sheet.rows.get(heading.row, sheet.rows[row]))
    if sheet.ragged and beyond and not COUNT.fullmatch(last.text):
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
