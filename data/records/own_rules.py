"""The eight sentences in which a ward says its own rules."""

from enum import StrEnum

from data.records.codes import Code
from data.records.groups import Days, Group
from data.records.nurses import Nurse
from data.records.rules import USUAL_WEIGHT, Level
from data.store.tables import Record

Codes = tuple[str, ...]  # Code ids and values of `CodeWord`; any one of them matches.


class CodeWord(StrEnum):
    WORK = "work"  # A shift or a duty.
    NIGHT = "night"
    OFF = "off"  # No work starts that day.


def matches(codes: Codes, code: Code) -> bool:
    return (
        code.id in codes
        or (CodeWord.WORK if code.is_work else CodeWord.OFF) in codes
        or (code.is_work and code.night and CodeWord.NIGHT in codes)
    )


class Per(StrEnum):
    PERIOD = "period"
    MONTH = "month"
    WEEK = "week"


class Sentence(Record, frozen=True, kw_only=True, tag_field="kind"):
    id: str
    name: str = ""  # The ward's own title for it.
    who: Group = Group()  # Empty: everybody.
    exempt: Group = Group()
    level: Level = Level.HARD
    weight: int = USUAL_WEIGHT

    @property
    def kind(self) -> str:
        """As in the ward file."""
        return str(self.__struct_config__.tag)

    def binds(self, nurse: Nurse) -> bool:
        return self.who.admits(nurse) and nurse not in self.exempt


class Run(Sentence, frozen=True, kw_only=True, tag="run"):
    """These codes come so many days running."""

    codes: Codes
    at_least: int | None = None
    at_most: int | None = None


class RestAfter(Sentence, frozen=True, kw_only=True, tag="rest-after"):
    """Once a run of `run` or more of these codes ends, no work starts for `days_off` days."""

    codes: Codes
    days_off: int
    run: int = 1


class Never(Sentence, frozen=True, kw_only=True, tag="never"):
    """These steps never fall on days running, the first of them on one of `days`."""

    sequence: tuple[Codes, ...]
    days: Days = Days()


class Count(Sentence, frozen=True, kw_only=True, tag="count"):
    """So many of these codes on `days`. A number for `per` is any so many days running."""

    codes: Codes
    per: Per | int = Per.PERIOD
    days: Days = Days()
    at_least: int | None = None
    at_most: int | None = None


class Weekends(Sentence, frozen=True, kw_only=True, tag="weekends"):
    """Work starts on the Saturday or Sunday of at most so many weekends in any `in_any`."""

    at_most: int
    in_any: int


class SameWeekend(Sentence, frozen=True, kw_only=True, tag="same-weekend"):
    """Saturday and Sunday have the same shift, when both have one."""


class Barred(Sentence, frozen=True, kw_only=True, tag="barred"):
    """None of these codes on these days."""

    codes: Codes
    days: Days = Days()


class Share(Sentence, frozen=True, kw_only=True, tag="share"):
    """These codes on these days even out over twelve months. It is never hard."""

    codes: Codes
    days: Days = Days()
    level: Level = Level.SOFT


OwnRule = Run | RestAfter | Never | Count | Weekends | SameWeekend | Barred | Share
