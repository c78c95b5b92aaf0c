"""What nurses ask of a planning."""

from datetime import date
from enum import StrEnum

from data.records.codes import Code
from data.store.tables import DatedTable, Record, Table


class WishKind(StrEnum):
    OFF = "off"
    WANT = "want"
    AVOID = "avoid"


class Wish(Record, frozen=True):
    """One per nurse and day."""

    nurse_id: str
    day: date
    kind: WishKind
    shift: str | None = None
    points: int = 1

    @property
    def id(self) -> str:
        return f"{self.nurse_id}:{self.day}"

    def granted_by(self, code: Code) -> bool:
        if self.kind is WishKind.OFF:
            return not code.is_work
        return (code.id == self.shift) == (self.kind is WishKind.WANT)


class StandingWish(Record, frozen=True):
    """Its dates keep a change of mind out of the periods whose wishes were already closed."""

    weekday: int  # 0 is Monday.
    kind: WishKind
    shift: str | None = None
    points: int = 1  # Each week.
    since: date = date.min
    until: date = date.max

    def holds_on(self, day: date) -> bool:
        return day.weekday() == self.weekday and self.since <= day <= self.until


class Pattern(StrEnum):
    LONE_WORK_DAY = "lone-work-day"
    LONE_DAY_OFF = "lone-day-off"
    LONG_RUN = "long-run"
    SPLIT_WEEKEND = "split-weekend"


class Preferences(Record, frozen=True):
    id: str  # The nurse's.
    standing: tuple[StandingWish, ...] = ()
    aversions: dict[str, int] = {}  # Points by shift.
    dislikes: tuple[Pattern, ...] = ()
    spend_on_wishes: bool = False  # Auto-fill may grant a wish with a day off of her own.


WISHES = DatedTable("wishes", Wish)
PREFERENCES = Table("preferences", Preferences)
