"""What a sheet says its own codes mean: `R = repos`, or `R` with `repos` in the next cell."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from data.files.reading.sheet import Cell, Sheet, fold

LEGEND_WORDS = frozenset({"legende", "legend", "codes", "notes", "remarques"})
_LONGEST_CODE = 3
_MOST_CELLS = 24
_SEPARATOR = re.compile(r"[,;|·]| [-–/] (?=\S{1,3} ?[=:])| (?=\S{1,3} ?(?:=|:\D))")
_DEFINITION = re.compile(r"(\S{1,3}?)(?: ?= ?| ?: | )(\w.{2,})")


class Entry(NamedTuple):
    cell: Cell
    code: str
    meaning: str


def legend_of(sheet: Sheet) -> Iterator[Entry]:
    """Whatever looks like a definition. Only the ward can tell whether a meaning is one."""
    for row, values in sheet.rows.items():
        if len(values) - values.count("") <= _MOST_CELLS:
            cells = sheet.filled(row)
            yield from _side_by_side(cells)
            for cell in cells:
                yield from _within(cell)


def _side_by_side(cells: list[Cell]) -> Iterator[Entry]:
    """Pairs count from the left, or `Matin, M, Soir, S` would make an evening of `M`."""
    cells = [it for it in cells if it.text not in "=:" and fold(it.text) not in LEGEND_WORDS]
    if len(cells) == 2 and cells[1].text.isalpha():
        cells.sort(key=lambda cell: len(cell.text))
    for code, meaning in zip(cells[::2], cells[1::2], strict=False):
        if not len(code.text) <= _LONGEST_CODE < len(meaning.text):
            return
        yield Entry(code, code.text, meaning.text)


def _within(cell: Cell) -> Iterator[Entry]:
    title, _colon, rest = cell.text.partition(":")
    titled = fold(title) in LEGEND_WORDS
    for part in _SEPARATOR.split(rest if titled else cell.text):
        found = _DEFINITION.fullmatch(part.strip())
        if found and (titled or found[1].isupper()):
            yield Entry(cell, found[1], found[2])
