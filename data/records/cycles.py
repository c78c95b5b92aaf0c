"""A pattern of whole weeks that a team, or one person, repeats."""

from datetime import date

from data.records.groups import Group
from data.records.nurses import Nurse
from data.store.tables import Record


class FormerDays(Record, frozen=True):
    """What a cycle is up to the eve of `before`; empty if it has not begun by then."""

    before: date
    days: tuple[str, ...]


class Cycle(Record, frozen=True):
    """`who` and `shift` say whom it is given to. Who follows it on a day is in her `Line`."""

    id: str
    name: str
    days: tuple[str, ...]  # Code ids, whole weeks from a Monday. Empty once it has ended.
    who: Group = Group()
    shift: str = ""  # If set, only those whose home shift it is.
    by_days: bool = False  # Its lines are staggered by days, and not by whole weeks.
    former: tuple[FormerDays, ...] = ()  # Oldest first.

    def days_on(self, day: date) -> tuple[str, ...]:
        return next((each.days for each in self.former if day < each.before), self.days)

    def is_for(self, nurse: Nurse) -> bool:
        return self.who.admits(nurse) and self.shift in ("", nurse.shift)
