"""A sheet of cells that know where they are, whatever the file's format."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date
from itertools import zip_longest
from typing import NamedTuple

from data.errors import WardError
from data.i18n import _
from data.text import plain

Value = str | float | date

_INVISIBLE = re.compile(
    "\x1b\\[[0-9;]*m|"  # A terminal's colours.
    "[\x00-\x08\x0e-\x1f\x7f-\x84\x86-\x9f\xad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]"
)


def tidy(text: str) -> str:
    """Without padding, doubled spaces or invisible characters."""
    return " ".join(_INVISIBLE.sub("", unicodedata.normalize("NFC", text)).split())


def fold(text: str) -> str:
    """Only the words, so that `Prénom :` and `PRENOM` compare equal."""
    return " ".join(re.findall(r"[^\W_]+", plain(text)))


def column_index(letters: str) -> int:
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1


def column_letters(index: int) -> str:
    before, last = divmod(index, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


class Cell(NamedTuple):
    value: Value
    sheet: str
    row: int
    column: int
    # Its sheet was turned on its side: what is its row here is its column in the file.
    turned: bool = False

    @property
    def text(self) -> str:
        return f"{self.value:.12g}" if isinstance(self.value, float) else str(self.value)

    @property
    def row_place(self) -> str:
        row = self.column if self.turned else self.row
        return _("Sheet “{sheet}”, row {row}", sheet=self.sheet, row=row + 1)

    @property
    def place(self) -> str:
        column = self.row if self.turned else self.column
        return _(
            "{row}, column {number} ({letters})",
            row=self.row_place,
            number=column + 1,
            letters=column_letters(column),
        )

    def says(self, message: str) -> str:
        return _("{place}: {message}", place=self.place, message=message)

    def error(self, message: str) -> WardError:
        return WardError(self.says(message))

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Put this cell's place on whatever the ward refuses inside the block."""
        try:
            yield
        except WardError as error:
            raise self.error(str(error)) from None


class Merge(NamedTuple):
    row: int
    column: int
    last_row: int
    last_column: int


@dataclass
class Sheet:
    """Rows and columns count from 0, and blank rows are left out."""

    name: str
    rows: dict[int, list[Value]] = field(default_factory=dict)
    merges: list[Merge] = field(default_factory=list)
    # A text file whose lines have unequal numbers of cells was typed, not saved by a program.
    ragged: bool = False
    turned: bool = False

    def cell(self, row: int, column: int) -> Cell:
        values = self.rows.get(row, ())
        value = values[column] if column < len(values) else ""
        return Cell(value, self.name, row, column, self.turned)

    def filled(self, row: int) -> list[Cell]:
        values = enumerate(self.rows.get(row, ()))
        return [
            Cell(value, self.name, row, column, self.turned)
            for column, value in values
            if value != ""
        ]

    def put(self, row: int, values: list[Value]) -> None:
        while values and values[-1] == "":
            values.pop()
        if values:
            self.rows[row] = values

    def on_its_side(self) -> "Sheet":
        merges = [Merge(it.column, it.row, it.last_column, it.last_row) for it in self.merges]
        turned = Sheet(self.name, merges=merges, turned=True)
        rows = (self.rows.get(row, []) for row in range(max(self.rows) + 1))
        for column, values in enumerate(zip_longest(*rows, fillvalue="")):
            turned.put(column, list(values))
        return turned
