"""How strictly a ward holds each of its rules."""

from enum import StrEnum

from data.store.tables import Record


class Level(StrEnum):
    HARD = "hard"
    SOFT = "soft"
    OFF = "off"


class Rule(Record, frozen=True):
    level: Level = Level.OFF
    weight: int = 10
    values: dict[str, float] = {}


class Pair(Record, frozen=True):
    """Two nurses, by id, kept on the same shifts or never on the same one."""

    first: str
    second: str
    together: bool
    level: Level = Level.SOFT
