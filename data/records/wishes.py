"""What nurses ask of a planning."""

from datetime import date
from enum import StrEnum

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


class StandingWish(Record, frozen=True):
    weekday: int  # 0 is Monday.
    kind: WishKind
    shift: str | None = None
    points: int = 1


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


WISHES = DatedTable("wishes", Wish)
PREFERENCES = Table("preferences", Preferences)
