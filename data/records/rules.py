"""How strictly a ward holds each of its rules."""

from enum import StrEnum

from data.store.tables import Layer, Record

USUAL_WEIGHT = 10
# The countries under French law: the overseas departments have codes of their own.
FRANCE = frozenset({"FR", "GF", "GP", "MQ", "RE", "YT"})


class Level(StrEnum):
    HARD = "hard"
    SOFT = "soft"
    OFF = "off"


class Rule(Record, frozen=True):
    level: Level = Level.OFF
    weight: int = USUAL_WEIGHT  # Scales the rule's cost while it is soft.
    values: dict[str, float] = {}


class Pair(Record, frozen=True):
    """Two nurses, by id, kept on the same shifts or never on the same one."""

    first: str
    second: str
    together: bool
    level: Level = Level.SOFT


class Placed(Record, frozen=True):
    """A day off that Auto-fill placed, and the code it took the place of."""

    code: str
    instead_of: str

    def __str__(self) -> str:
        return f"{self.code}\n{self.instead_of}"

    @classmethod
    def parse(cls, text: str) -> "Placed":
        return cls(*text.split("\n"))


# Only these days off may be taken back by a later fill: any other was a person's decision.
PLACED = Layer("placed", str)
