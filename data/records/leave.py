"""A nurse's request for leave with its answer, and the days that she saves."""

from datetime import date, datetime
from enum import StrEnum

from data.store.tables import DatedTable, Record


class Answer(StrEnum):
    PENDING = "pending"
    GRANTED = "granted"
    REFUSED = "refused"
    CANCELLED = "cancelled"  # Granted, then taken back.


class Half(StrEnum):
    """The half of her shift that she is away."""

    MORNING = "morning"
    AFTERNOON = "afternoon"


class LeaveRequest(Record, frozen=True):
    id: str
    nurse_id: str
    first: date
    last: date
    code: str
    asked_at: datetime
    note: str = ""
    answer: Answer = Answer.PENDING
    answered_at: datetime | None = None
    reason: str = ""
    half: Half | None = None  # Of one day.

    @property
    def day(self) -> date:
        """Filed under its last day, so that it is found for as long as it runs."""
        return self.last


class Deposit(Record, frozen=True):
    """Days that go into her savings account as `year` ends."""

    nurse_id: str
    year: int
    leave: float = 0
    rtt: float = 0
    overtime: float = 0  # Days, out of the overtime that she keeps as time off.
    minutes: int = 0  # What those days took from it.

    @property
    def id(self) -> str:
        return f"{self.nurse_id}:{self.year}"

    @property
    def day(self) -> date:
        return date(self.year, 12, 31)

    @property
    def days(self) -> float:
        return self.leave + self.rtt + self.overtime


DEPOSITS = DatedTable("deposits", Deposit)
LEAVE_REQUESTS = DatedTable("leave_requests", LeaveRequest)
