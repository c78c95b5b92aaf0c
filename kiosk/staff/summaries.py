"""The whole staff at a glance: a year's counters, and who has recovered each holiday."""

from dataclasses import dataclass
from datetime import date

from data.records.nurses import Nurse
from kiosk.rights.counters import Counters, counters
from kiosk.rights.in_force import recoverable_dates, year_span
from kiosk.rights.recoveries import Recovery, State, recovery_table
from kiosk.session import Session


@dataclass(frozen=True)
class HolidayList:
    holiday: date
    name: str
    entries: list[tuple[Nurse, Recovery]]  # Those who served on that date, or were corrected.

    def count(self, *states: State) -> int:
        return sum(entry.state in states for _nurse, entry in self.entries)


def nurses_of(session: Session, year: int) -> list[Nurse]:
    session.require_supervisor()
    return [nurse for nurse in session.ward.nurses() if nurse.serves(*year_span(year))]


def balances(session: Session, year: int) -> list[tuple[Nurse, Counters]]:
    return [(nurse, counters(session, nurse.id, year)) for nurse in nurses_of(session, year)]


def recoveries_by_date(session: Session, year: int) -> list[HolidayList]:
    dates = recoverable_dates(session.ward, year)
    lists = {day: HolidayList(day, name, []) for day, name in dates.items()}
    for nurse in nurses_of(session, year):
        for entry in recovery_table(session, nurse.id, year).entries:
            if nurse.serves(entry.holiday) or entry.correction:
                lists[entry.holiday].entries.append((nurse, entry))
    return list(lists.values())
