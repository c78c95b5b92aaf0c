"""What a supervisor corrects in a nurse's record, beyond the days themselves."""

from datetime import date
from enum import StrEnum

from data.store.tables import DatedTable, Record


class Counter(StrEnum):
    NIGHTS_DONE = "nights_done"
    NIGHTS_LEFT = "nights_left"
    SUNDAYS = "sundays"
    LEAVE_TAKEN = "leave_taken"
    LEAVE_LEFT = "leave_left"
    SPECIAL_LEAVE = "special_leave"
    RECOVERY_DUE = "recovery_due"
    HOUR_39_DUE = "hour_39_due"
    SAVINGS = "savings"
    HOURS = "hours"  # The balance of the hours rule, in minutes.


class Adjustment(Record, frozen=True):
    """`amount` is added to a counter from the first day of `year`."""

    id: str
    nurse_id: str
    year: int
    counter: Counter
    amount: int
    reason: str
    made_on: date
    by: str
    and_a_half: bool = False  # Days away can be taken by halves.

    @property
    def exact(self) -> float:
        return self.amount + 0.5 if self.and_a_half else self.amount

    @property
    def day(self) -> date:
        return date(self.year, 1, 1)


class RecoveryCorrection(Record, frozen=True):
    """Overrules what the days say about the holiday on `day`."""

    nurse_id: str
    day: date
    entitled: bool
    taken_on: date | None
    reason: str

    @property
    def id(self) -> str:
        return f"{self.nurse_id}:{self.day}"


ADJUSTMENTS = DatedTable("adjustments", Adjustment)
RECOVERY_CORRECTIONS = DatedTable("recovery_corrections", RecoveryCorrection)
