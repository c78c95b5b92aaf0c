"""One nurse's hours, day by day. Every figure that she is shown is a sum of these entries."""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import NamedTuple

from data.records.corrections import Adjustment, Counter
from data.records.days import DAY_DETAILS, DRAFT, OVERTIME, REPLACED, ROSTER
from data.records.nurses import NURSES, Nurse
from data.records.periods import Period
from kiosk.hours import WorkedDay, days_as_worked
from kiosk.planning.first_days import first_on_record
from kiosk.rights.in_force import SOURCES
from kiosk.rights.ledger import Ledger
from kiosk.rules.arrays import PlanningArrays
from kiosk.rules.hours.contract import owes_hours, weekly_minutes
from kiosk.rules.hours.worth import credit, due_for, is_flat, owed_back
from kiosk.ward import Ward

SAVED = (ROSTER, DAY_DETAILS, OVERTIME, NURSES, *SOURCES)


@dataclass(frozen=True)
class Entry:
    """One day, in minutes."""

    done: WorkedDay
    worked: int
    away: int  # What her day or half day away counts for.
    due: int
    owed_back: bool  # A sixth or seventh day away in its week, which `due` takes back.

    @property
    def counted(self) -> int:
        return self.worked + self.away


class Totals(NamedTuple):
    """A period's minutes, days away included, and her balance at its end."""

    counted: int
    due: int
    balance: int


@dataclass(frozen=True)
class PeriodHours:
    period: Period
    entries: list[Entry]
    counts: bool  # Whether it moves her balance: she owes nothing for a row never planned.

    @property
    def counted(self) -> int:
        return sum(entry.counted for entry in self.entries)

    @property
    def due(self) -> int:
        return sum(entry.due for entry in self.entries)

    @property
    def difference(self) -> int:
        return self.counted - self.due if self.counts else 0

    def totals(self, opening: int) -> Totals:
        return Totals(self.counted, self.due, opening + self.difference)


def period_hours(ward: Ward, nurse: Nurse, period: Period, draft: bool = True) -> PeriodHours:
    """An open planning is taken as it stands, however little of it is filled."""
    if period.closed:
        return closed_hours(ward, nurse, period, draft=False)
    return _hours(ward, nurse, period, first_on_record(ward, period, draft), draft)


def closed_hours(ward: Ward, nurse: Nurse, period: Period, draft: bool) -> PeriodHours:
    """As a closed period stands, or as an open one would if it were closed now."""
    if period.start != ward.periods[0].start:
        return _hours(ward, nurse, period, period.start, draft)
    hours = _hours(ward, nurse, period, first_on_record(ward, period, draft), draft)
    return PeriodHours(period, hours.entries, hours.counts and is_filled(ward, period, draft))


def balance(ward: Ward, nurse: Nurse, before: Period, draft: bool = True) -> int | None:
    """The minutes she is ahead (or, under zero, owes) as that period opens."""
    if not owes_hours(ward.settings_on(before.start), nurse):
        return None
    adjusted = sum(each.amount for each in adjustments(ward, nurse))
    earlier = (period for period in ward.periods if period.start < before.start)
    return adjusted + sum(carried_over(ward, nurse, period, draft) for period in earlier)


def adjustments(ward: Ward, nurse: Nurse) -> list[Adjustment]:
    return Ledger(ward, nurse).adjustments(Counter.HOURS)


def carried_over(ward: Ward, nurse: Nurse, period: Period, draft: bool) -> int:
    """What a period passes on to the next. One that is still to be filled passes on nothing."""

    def difference() -> int:
        return period_hours(ward, ward.nurse(nurse.id), period, draft).difference

    if not period.closed:
        return difference() if is_filled(ward, period, draft) else 0
    year = period.start.year if period.start.year == period.last.year else None
    key = "hours carried", nurse.id, period.start, min(ward.today, period.last + timedelta(1))
    return ward.cached(key, (*SAVED, REPLACED), difference, year)


def is_filled(ward: Ward, period: Period, draft: bool) -> bool:
    sources = (*SAVED, DRAFT) if draft else SAVED
    key = "is filled", period.start, draft
    return ward.cached(key, sources, lambda: PlanningArrays(ward, period, draft).planned)


def entries_of(ward: Ward, nurse: Nurse, first: date, last: date, draft: bool) -> list[Entry]:
    """For days of one period. Each day's due is rounded so that the sum is exact."""
    settings, nurse = ward.settings_on(first), nurse.as_on(first)
    week, owes = weekly_minutes(settings, nurse), owes_hours(settings, nurse)
    days = days_as_worked(ward, nurse, first, last, draft)
    back = owed_back(settings, (d for d, done in days.items() if is_flat(done.code, done.planned)))
    found = []
    for before, (day, done) in enumerate(days.items()):
        away = credit(done, week)
        due = due_for(week, before + 1) - due_for(week, before) + away * (day in back)
        worked = done.minutes if done.code.is_work else 0
        found.append(Entry(done, worked, away, due if owes else 0, day in back))
    return found


def _hours(ward: Ward, nurse: Nurse, period: Period, since: date, draft: bool) -> PeriodHours:
    entries = entries_of(ward, nurse, since, period.last, draft) if since in period else []
    owes = owes_hours(ward.settings_on(period.start), nurse.as_on(period.start))
    return PeriodHours(period, entries, owes and any(each.done.code.is_shift for each in entries))
