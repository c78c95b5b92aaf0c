"""What a sheet says its own codes mean: `R = repos`, or `R` with `repos` in the next cell."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from data.files.reading.sheet import Cell, Sheet, fold
from data.files.reading.words import hours_in
from data.records.hours import Hours

LEGEND_WORDS = frozenset({"legende", "legend", "codes", "notes", "remarques"})
_LONGEST_CODE = 5
_SHORT_CODE = 3  # A longer one is told from a word by its capitals.
_MOST_CELLS = 24
_SEPARATOR = re.compile(
    r"[,;|·]| [-–/] (?=\S{1,5} ?[=:])| (?=(?:\S{1,3}|[A-Z0-9]{4,5}) ?(?:=|:\D))"
)
_BEFORE_HOURS = re.compile(r"\(|\b(?:de |from )?\d")
_DEFINITION = re.compile(r"(\S{1,5}?)(?: ?= ?| ?: | )(\w.{2,})")


class Entry(NamedTuple):
    cell: Cell
    code: str
    meaning: str
    # From the cells that follow the meaning, if it does not hold them itself.
    beside: Hours = Hours()

    @property
    def hours(self) -> Hours:
        return self.beside or hours_in(self.meaning)

    @property
    def label(self) -> str:
        """The meaning without its hours."""
        words = _BEFORE_HOURS.split(self.meaning)[0] if hours_in(self.meaning) else self.meaning
        return words.strip(" :-–,")


def legend_of(sheet: Sheet) -> Iterator[Entry]:
    """Whatever looks like a definition. Only the ward can tell whether a meaning is one."""
    for row, values in sheet.rows.items():
        if len(values) - values.count("") <= _MOST_CELLS:
            cells = sheet.filled(row)
            yield from _with_hours(cells) or _side_by_side(cells)
            for cell in cells:
                yield from _within(cell)


def _is_code(text: str) -> bool:
    return len(text) <= (_LONGEST_CODE if text.isupper() else _SHORT_CODE)


def _with_hours(cells: list[Cell]) -> list[Entry]:
    """A row of a table of codes: the code and its name in either order, then start and end."""
    if len(cells) < 3 or not all(cell.text[0].isalpha() for cell in cells[:2]):
        return []
    code, meaning = sorted(cells[:2], key=lambda cell: (len(cell.text), not cell.text.isupper()))
    times = [cell.text for cell in cells[2:6] if cell.text[0].isdigit()]
    if not (cells[2].text[0].isdigit() and _is_code(code.text) and len(meaning.text) > 2):
        return []
    hours = hours_in(" ".join(times)) or hours_in("-".join(times[:2]))
    return [Entry(code, code.text, meaning.text, hours)]


def _side_by_side(cells: list[Cell]) -> Iterator[Entry]:
    """Pairs count from the left, or `Matin, M, Soir, S` would make an evening of `M`."""
    cells = [it for it in cells if it.text not in "=:" and fold(it.text) not in LEGEND_WORDS]
    if len(cells) == 2 and cells[1].text.isalpha():
        cells.sort(key=lambda cell: len(cell.text))
    for code, meaning in zip(cells[::2], cells[1::2], strict=False):
        if not _is_code(code.text) or len(meaning.text) <= _SHORT_CODE:
            return
        yield Entry(code, code.text, meaning.text)


def _within(cell: Cell) -> Iterator[Entry]:
    title, _colon, rest = cell.text.partition(":")
    titled = fold(title) in LEGEND_WORDS
    for part in _SEPARATOR.split(rest if titled else cell.text):
        found = _DEFINITION.fullmatch(part.strip())
        if found and _is_code(found[1]) and (titled or found[1].isupper()):
            yield Entry(cell, found[1], found[2])
