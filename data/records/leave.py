"""A nurse's request for leave, and its answer."""

from datetime import date, datetime
from enum import StrEnum

from data.store.tables import DatedTable, Record


class Answer(StrEnum):
    PENDING = "pending"
    GRANTED = "granted"
    REFUSED = "refused"
    CANCELLED = "cancelled"  # Granted, then taken back.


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

    @property
    def day(self) -> date:
        """Filed under its last day, so that it is found for as long as it runs."""
        return self.last


LEAVE_REQUESTS = DatedTable("leave_requests", LeaveRequest)
