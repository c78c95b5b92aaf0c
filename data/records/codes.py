"""What a cell of the planning can hold."""

from enum import StrEnum

from data.i18n import language
from data.records.hours import Hours
from data.store.tables import Record

REST = "-"


class Label(Record, frozen=True):
    """A ward's own wording, in both languages; `str(label)` gives the current one."""

    fr: str
    en: str

    def __str__(self) -> str:
        return (self.fr if language() == "fr" else self.en) or self.fr or self.en


class Kind(StrEnum):
    WORK = "work"  # A shift.
    DUTY = "duty"  # Worked, but outside cover, such as training. Auto-fill never moves it.
    REST = "rest"
    LEAVE = "leave"
    ABSENCE = "absence"
    RECOVERY = "recovery"
    HOUR_39 = "hour-39"
    SPECIAL = "special"
    OTHER = "other"  # A paid day away that draws on no right.


HER_OWN = (Kind.ABSENCE, Kind.LEAVE, Kind.SPECIAL)  # Days away that the ward did not choose.


class Worth(StrEnum):
    """What a day away counts for in her hours."""

    FIFTH = "fifth"  # Of her week.
    PLANNED = "planned"  # The hours of the shift that it replaced.
    SET = "set"  # The code's `worth_minutes`.
    NOTHING = "nothing"


class Code(Record, frozen=True):
    """Days hold the `id`, which never changes; everything else is the ward's to edit."""

    id: str
    kind: Kind
    label: Label
    letter: str
    short: str
    key: str
    colour: str  # "#rrggbb"
    hours: Hours = Hours()
    night: bool = False
    worth: Worth = Worth.FIFTH
    worth_minutes: int = 0
    time_off: bool = False  # A day away that spends overtime taken as time off.

    @property
    def is_shift(self) -> bool:
        return self.kind is Kind.WORK

    @property
    def is_work(self) -> bool:
        """A shift or a duty."""
        return self.kind is Kind.WORK or self.kind is Kind.DUTY

    @property
    def is_away(self) -> bool:
        """Neither work nor weekly rest. Its kind is private to the nurse and the supervisor."""
        return not self.is_work and self.kind is not Kind.REST

    @property
    def is_movable(self) -> bool:
        """A shift or weekly rest: what a fill, a swap or a cycle may put something else over."""
        return self.kind is Kind.WORK or self.kind is Kind.REST
