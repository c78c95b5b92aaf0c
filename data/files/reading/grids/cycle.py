"""A cycle: weeks under a row of weekdays, with no dates and no names."""

import re
from itertools import islice
from typing import NamedTuple

from data.files.reading import limits
from data.files.reading.grids.day_row import day_row
from data.files.reading.grids.day_words import weekdays_in
from data.files.reading.grids.totals import COUNT
from data.files.reading.lists import row_skipped
from data.files.reading.sheet import Cell, Sheet, fold
from data.i18n import _

_WEEK = re.compile(r"((s|sem|semaine|w|wk|week|l|ligne|line|n|no) ?)*(\d+|[a-z])?")


class DrawnCycle(NamedTuple):
    days: list[Cell]  # Whole weeks, from a Monday.
    skipped: list[str]


def read_cycle(sheet: Sheet) -> DrawnCycle | None:
    rows = list(islice(sheet.rows, limits.HEADING_ROWS))
    for top in rows:
        if day_row(sheet, top):
            return None
        if weekdays := _whole_weeks(sheet, top):
            return None if day_row(sheet, top + 1) else _weeks(sheet, top, weekdays)
    return None


def _whole_weeks(sheet: Sheet, row: int) -> dict[int, frozenset[int]]:
    cells = sheet.filled(row)
    for first in (0, 1, 2):
        count = (len(cells) - first) // 7 * 7
        for length in (count, count - 7):
            found = weekdays_in(cells[first : first + length]) if length > 0 else {}
            if found and len(found) == length and _monday(found) is not None:
                return found
    return {}


def _monday(weekdays: dict[int, frozenset[int]]) -> int | None:
    days = list(enumerate(weekdays.values()))
    places = (it for it in range(7) if all((place - it) % 7 in day for place, day in days))
    return next(places, None)


def _weeks(sheet: Sheet, top: int, weekdays: dict[int, frozenset[int]]) -> DrawnCycle | None:
    lines, skipped = [], []
    for row in (row for row in sheet.rows if row > top):
        cells, first = [sheet.cell(row, column) for column in weekdays], sheet.filled(row)[0]
        texts = [cell.text for cell in cells if cell.text]
        label = fold(first.text) if first.column < min(weekdays) else ""
        counts = bool(texts) and all(map(COUNT.fullmatch, texts))
        if _WEEK.fullmatch(label) and not counts and not (label.isalpha() and len(texts) == 1):
            lines.append(cells)
        elif len(texts) > 2 and not counts:
            return None  # Somebody's week.
        else:
            skipped.append(row_skipped(first, _("a heading, a total or a note.")))
    if len(weekdays) > 7 and lines and all(_is_turn_of(line, lines[0]) for line in lines):
        lines = lines[:1]
    days, monday = [cell for line in lines for cell in line], _monday(weekdays)
    return DrawnCycle(days[monday:] + days[:monday], skipped) if days else None


def _is_turn_of(line: list[Cell], first: list[Cell]) -> bool:
    """Each line of a wide table may be the same cycle, begun on another week."""
    texts, model = [cell.text for cell in line], [cell.text for cell in first]
    return any(texts == model[cut:] + model[:cut] for cut in range(0, len(model), 7))
