"""Totals by week are headed 1, 2, 3, 4, and must not pass for the first days of a month."""

import re
from itertools import islice

from data.files.reading.dates import Written
from data.files.reading.sheet import Cell, Sheet

COUNT = re.compile(r"[-+\d.,:/ %!()h]*\d[-+\d.,:/ %!()h]*|#[A-Z][A-Z/0!?]+")
_ROWS_LOOKED_AT = 60


def without_totals(sheet: Sheet, days: dict[Cell, Written]) -> dict[Cell, Written]:
    """Leave out each run of columns that holds only figures, where people's days hold letters."""
    runs: list[list[Cell]] = []
    for cell, day in days.items():
        last = runs[-1][-1] if runs else None
        if last and (cell.column, day.day) == (last.column + 1, days[last].day + 1):
            runs[-1].append(cell)
        else:
            runs.append([cell])
    if len(runs) < 2:
        return days
    top = runs[0][0].row
    below = islice((row for row in sheet.rows if row > top), _ROWS_LOOKED_AT)
    people = [row for row in below if _has_letters(_texts(sheet, [row], list(days)))]
    texts = [_texts(sheet, people, run) for run in runs]
    totals = [bool(each) and all(map(COUNT.fullmatch, each)) for each in texts]
    rest = [text for each, total in zip(texts, totals, strict=True) if not total for text in each]
    if sum(bool(COUNT.fullmatch(text)) for text in rest) * 4 >= len(rest):
        return days  # The ward's codes are figures too.
    kept = (run for run, total in zip(runs, totals, strict=True) if not total)
    return {cell: days[cell] for run in kept for cell in run}


def _texts(sheet: Sheet, rows: list[int], headings: list[Cell]) -> list[str]:
    return [text for row in rows for it in headings if (text := sheet.cell(row, it.column).text)]


def _has_letters(texts: list[str]) -> bool:
    return any(text != "-" and not COUNT.fullmatch(text) for text in texts)
