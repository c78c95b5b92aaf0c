"""What can be written, in plain values: a table, a planning, a nurse's record, an event."""

from dataclasses import dataclass, field
from datetime import date, datetime
from typing import NamedTuple

Field = str | int | float | date | None
SHORT, OVER = "!", "+"  # After a total that is under its minimum, or over its maximum.


@dataclass
class Table:
    title: str
    header: list[str]
    rows: list[list[Field]]
    subtitle: str = ""


class Swatch(NamedTuple):
    """How a code looks. The colour is `#rrggbb`."""

    letter: str
    label: str
    colour: str


class ChartRow(NamedTuple):
    initials: str
    name: str
    # None outside her dates of service.
    cells: list[Swatch | None]


class Total(NamedTuple):
    label: str
    counts: list[int]
    signs: list[str]  # SHORT, OVER or nothing.


class Block(NamedTuple):
    label: str
    rows: list[ChartRow]
    totals: list[Total]


@dataclass
class Chart:
    """A planning as it hangs on the wall."""

    title: str
    subtitle: str
    days: list[date]
    blocks: list[Block]
    legend: list[Swatch]
    holidays: set[date] = field(default_factory=set)
    week_starts: int = 0  # 0 is Monday.
    by_profession: bool = False

    def is_marked(self, day: date) -> bool:
        return day.weekday() >= 5 or day in self.holidays


@dataclass
class RecordSheet:
    """A nurse's year on one page. Identity, counters and recoveries are (label, text) pairs."""

    title: str
    subtitle: str
    year: int
    identity: list[tuple[str, str]]
    months: list[str]
    days: dict[date, Swatch]
    counters: list[tuple[str, str]]
    recoveries: list[tuple[str, str]]
    week_starts: int = 0


class MonthDay(NamedTuple):
    code: Swatch
    hours: list[str]
    is_work: bool


@dataclass
class MonthSheet:
    """A nurse's month on one page. A day that is not published is left out of `days`."""

    title: str
    subtitle: str
    month: date
    days: dict[date, MonthDay]
    holidays: dict[date, str]
    week_starts: int = 0


class Event(NamedTuple):
    """Whole days have dates, and `end` is then the day after."""

    uid: str
    summary: str
    start: date | datetime
    end: date | datetime
    cancelled: bool = False


class PageSetup(NamedTuple):
    paper: str = "A4"
    mono: bool = False
