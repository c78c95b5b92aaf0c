"""What a cell of the planning can hold."""

from datetime import time
from enum import StrEnum

from data.i18n import language
from data.store.tables import Record

REST = "-"
DAY_MINUTES = 24 * 60


class Label(Record, frozen=True):
    """A ward's own wording, in both languages; `str(label)` gives the current one."""

    fr: str
    en: str

    def __str__(self) -> str:
        return (self.fr if language() == "fr" else self.en) or self.fr or self.en


class Kind(StrEnum):
    WORK = "work"
    REST = "rest"
    LEAVE = "leave"
    ABSENCE = "absence"
    RECOVERY = "recovery"
    HOUR_39 = "hour-39"
    SPECIAL = "special"
    OTHER = "other"  # A paid day away that draws on no right, such as training.


HER_OWN = (Kind.ABSENCE, Kind.LEAVE, Kind.SPECIAL)  # Days away that the ward did not choose.


class Code(Record, frozen=True):
    """Days hold the `id`, which never changes; everything else is the ward's to edit."""

    id: str
    kind: Kind
    label: Label
    letter: str
    short: str
    key: str
    colour: str  # "#rrggbb"
    start: time | None = None
    end: time | None = None
    night: bool = False

    @property
    def is_work(self) -> bool:
        return self.kind is Kind.WORK

    @property
    def is_away(self) -> bool:
        """Neither work nor weekly rest. Its kind is private to the nurse and the supervisor."""
        return self.kind not in (Kind.WORK, Kind.REST)

    @property
    def start_minute(self) -> int:
        return self.start.hour * 60 + self.start.minute if self.start else 0

    @property
    def minutes(self) -> int:
        """Its length on the clock; an end at or before the start is on the next day."""
        if self.start is None or self.end is None:
            return 0
        end = self.end.hour * 60 + self.end.minute
        return (end - self.start_minute) % DAY_MINUTES or DAY_MINUTES
