"""What is read from a roster, whatever its layout."""

from dataclasses import dataclass, field
from datetime import date

from data.files.reading.grids.legend import Entry
from data.files.reading.grids.totals import COUNT
from data.files.reading.sheet import Cell


@dataclass
class Line:
    """A row that may be somebody's. Only the ward can tell a person from a label."""

    names: dict[str, Cell]
    days: dict[date, Cell]
    # In a column of her row, or in the heading above her block.
    profession: Cell | None = None
    # The first day's heading: under one heading, a person has one line.
    under: Cell | None = None

    @property
    def label(self) -> Cell:
        return next(cell for cell in self.names.values() if cell.text)

    @property
    def is_blank(self) -> bool:
        return not any(cell.text for cell in self.days.values())

    @property
    def is_counts(self) -> bool:
        texts = [cell.text for cell in self.days.values() if cell.text not in ("", "-")]
        return bool(texts) and all(COUNT.fullmatch(text) for text in texts)


@dataclass
class Grid:
    lines: list[Line] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    legend: list[Entry] = field(default_factory=list)
