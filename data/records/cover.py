"""How many people the shifts need, and of which profession or skill."""

from data.records.groups import Days, Group
from data.records.rules import USUAL_WEIGHT, Level
from data.store.tables import Record


class Need(Record, frozen=True):
    minimum: int
    desired: int
    maximum: int | None = None


class Cover(Record, frozen=True):
    """So many of `who` on these shifts taken together.

    All entries hold at once. Among those with the same shifts, `who` and level, the one that names
    a day most closely overrides the others; see `Days.precedence`.
    """

    shifts: tuple[str, ...]
    need: Need
    who: Group = Group()
    days: Days = Days()
    level: Level | None = None  # Of its minimum and maximum. None: as the ward's cover rules.
    weight: int = USUAL_WEIGHT


class Skill(Record, frozen=True):
    id: str  # One word, as written in files.
    label: str
    counts: bool = True  # False for a student, who does not count towards cover.
    stands_in_for: tuple[str, ...] = ()
