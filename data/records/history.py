"""Who changed what, and what it takes to undo it."""

from datetime import date, datetime

from data.i18n import _, format_date
from data.records.access import Role
from data.store.store import Write
from data.store.tables import UNDO_FILE, DatedTable, Record, Table


class LogMessage(Record, frozen=True):
    """A change in words, kept untranslated so that each reader gets her own language."""

    text: str
    values: dict[str, str] = {}
    dates: dict[str, date] = {}

    def __str__(self) -> str:
        dates = {name: format_date(day, "d MMM y") for name, day in self.dates.items()}
        return _(self.text, **self.values, **dates)


class LogEntry(Record, frozen=True):
    id: str
    at: datetime
    who: str
    role: Role
    what: LogMessage
    nurse_id: str | None = None
    undo: bool = False

    @property
    def day(self) -> date:
        return self.at.date()


class Step(Record, frozen=True):
    """A change that can be undone. Steps of one topic are undone last first."""

    id: str
    topic: str
    what: LogMessage
    writes: tuple[Write, ...]
    nurse_id: str | None = None
    undone: bool = False
    role: Role | None = None  # Of its author. This and `day` are unknown for a step of format 1.
    day: date | None = None
    by_deputy: bool = False
    final: bool = False  # It holds no writes, and only stops Undo from reaching past it.


LOG = DatedTable("log", LogEntry)
STEPS = Table("steps", Step, UNDO_FILE)
