"""Whom and which days a cover entry, a rule or a cycle is about."""

from datetime import date

from data.records.nurses import Nurse
from data.store.tables import Record


class Profession(Record, frozen=True):
    id: str  # Never shown, never changed.
    label: str  # As written in files, such as IDE.


class Group(Record, frozen=True):
    """Whoever matches any one of these ids. An empty group names nobody, and is falsy."""

    professions: tuple[str, ...] = ()
    skills: tuple[str, ...] = ()
    nurses: tuple[str, ...] = ()
    initials: tuple[str, ...] = ()  # Of people named in a ward file before they join the staff.

    def __bool__(self) -> bool:
        return bool(self.professions or self.skills or self.nurses or self.initials)

    def __contains__(self, nurse: Nurse) -> bool:
        return (
            nurse.profession in self.professions
            or self.names(nurse)
            or any(skill in self.skills for skill in nurse.skills)
        )

    def names(self, nurse: Nurse) -> bool:
        """Whether she is in it in person."""
        return nurse.id in self.nurses or nurse.initials in self.initials

    def admits(self, nurse: Nurse) -> bool:
        """As a `who`, for which an empty group means everybody."""
        return not self or nurse in self


class Days(Record, frozen=True):
    """Any one of these. With none, it is every day, and falsy."""

    weekdays: tuple[int, ...] = ()  # 0 is Monday.
    holidays: bool = False
    dates: tuple[date, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.weekdays or self.holidays or self.dates)

    def precedence(self, day: date, is_holiday: bool) -> int:
        """4 by its date, 3 as a holiday, 2 by its weekday, 1 as any day; 0 if it is not one."""
        if day in self.dates:
            return 4
        if self.holidays and is_holiday:
            return 3
        return 2 if day.weekday() in self.weekdays else int(not self)
