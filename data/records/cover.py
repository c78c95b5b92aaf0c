"""How many nurses a shift needs, and with which skills."""

from datetime import date

from data.records.rules import Level
from data.store.tables import Record


class Need(Record, frozen=True):
    minimum: int
    desired: int
    maximum: int | None = None


class Cover(Record, frozen=True):
    """A date overrides a holiday, which overrides its weekday."""

    weekdays: tuple[Need, ...]  # Monday first
    holiday: Need | None = None
    dates: dict[date, Need] = {}
    emergency: int = 5  # Fewer than this, while under the minimum.


class Skill(Record, frozen=True):
    id: str  # One word, as written in files.
    label: str
    counts: bool = True  # False for a student, who does not count towards cover.
    stands_in_for: tuple[str, ...] = ()


class SkillNeed(Record, frozen=True):
    shift: str
    skill: str
    minimum: int
    level: Level = Level.HARD
