"""What is kept for each nurse and day."""

from datetime import date

from data.records.hours import Hours
from data.store.tables import DatedTable, Layer, Record


class DayDetails(Record, frozen=True):
    """What one person's day has beyond its code. `hours` and `half` hold while it has `code`."""

    nurse_id: str
    day: date
    code: str
    hours: Hours | None = None  # In place of the code's own.
    half: str | None = None  # The id of a code for a day away, of which she takes half.
    note: str = ""  # For her and the supervisors only.

    @property
    def id(self) -> str:
        return f"{self.nurse_id}:{self.day}"


ROSTER = Layer("roster", str)  # The saved code.
DRAFT = Layer("draft", str)  # The supervisor's unsaved code, where it differs.
PUBLISHED = Layer("published", str)  # The code on the day the period was published.
PINNED = Layer("pinned", bool)
PERMUTED = Layer("permuted", str)  # The id of the nurse with whom she exchanged lines that day.
OVERTIME = Layer("overtime", int)  # Minutes.
AS_TIME_OFF = Layer("as_time_off", bool)  # That day's overtime is not paid, but taken as time off.
REPLACED = Layer("replaced", str)  # The code that a day away was last laid over.
DAY_DETAILS = DatedTable("day_details", DayDetails)
