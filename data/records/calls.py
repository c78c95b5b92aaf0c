"""Shifts to fill, who was called for them, and who may call in the supervisor's place."""

from datetime import date, datetime, time
from enum import StrEnum

from data.store.tables import DatedTable, Record, Table


class Vacancy(Record, frozen=True):
    """A shift to fill: one that an absent nurse leaves, or a total that is short."""

    id: str
    day: date
    shift: str
    profession: str | None  # Of its line of totals.
    by: str  # The id of whoever opened it.
    absent_id: str = ""
    wanted: int = 0  # The head count that makes up for the absence.
    posted: bool = False  # Nurses see it, and may volunteer.
    dismissed: bool = False
    taken_by: str = ""


class Move(Record, frozen=True):
    nurse_id: str
    day: date
    before: str
    after: str


class RepairPlan(Record, frozen=True):
    """A repair that is being put to those whose days it changes."""

    id: str  # Of the absent nurse.
    moves: tuple[Move, ...]


class Reply(StrEnum):
    ACCEPTED = "accepted"
    DECLINED = "declined"
    NO_ANSWER = "no-answer"
    VOLUNTEERED = "volunteered"


class Call(Record, frozen=True):
    """A nurse's last answer about a vacancy or a repair."""

    about: str  # The id of the vacancy, or of the repair.
    day: date
    nurse_id: str
    reply: Reply
    at: datetime
    moves: tuple[Move, ...] = ()  # Her part of the repair.
    rest_on: date | None = None  # The day that a volunteer was offered back.

    @property
    def id(self) -> str:
        return f"{self.about}:{self.nurse_id}"


class Deputies(Record, frozen=True):
    """The nurses who take sick calls at weekends, on holidays, and from `evening` to `morning`."""

    nurse_ids: tuple[str, ...] = ()
    evening: time = time(19)
    morning: time = time(7)

    @property
    def id(self) -> str:
        return "current"

    def is_night(self, moment: time) -> bool:
        if self.evening < self.morning:
            return self.evening <= moment < self.morning
        return not self.morning <= moment < self.evening


VACANCIES = DatedTable("vacancies", Vacancy)
CALLS = DatedTable("calls", Call)
REPAIR_PLANS = Table("repair_plans", RepairPlan)
DEPUTIES = Table("deputies", Deputies)
