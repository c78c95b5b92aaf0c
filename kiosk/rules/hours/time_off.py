"""Overtime that is taken as time off: what she has earned, and the days away that spend it."""

from datetime import date
from typing import NamedTuple

from data.records.days import AS_TIME_OFF, OVERTIME
from data.records.nurses import Nurse
from data.records.periods import Period
from kiosk.rights.ledger import Ledger, years_on_file
from kiosk.rules.hours.account import entries_of
from kiosk.ward import Ward


class Movement(NamedTuple):
    day: date
    minutes: int  # Under zero when she spends them.
    saved: bool = False  # They went into her savings account.


def overtime_as_time_off(ward: Ward, nurse_id: str, first: date, last: date) -> dict[date, int]:
    chosen = ward.store.row(AS_TIME_OFF, nurse_id, first, last)
    overtime = ward.store.row(OVERTIME, nurse_id, first, last)
    return {day: minutes for day, minutes in overtime.items() if day in chosen}


def time_off(ward: Ward, nurse: Nurse, until: Period, draft: bool = False) -> list[Movement]:
    """In order of day, up to the end of `until`. What is left never lapses."""
    earned = overtime_as_time_off(ward, nurse.id, date(years_on_file(ward)[0], 1, 1), until.last)
    found = [Movement(*each) for each in earned.items() if nurse.serves(each[0])]
    for period in (each for each in ward.periods if each.start <= until.start):
        if any(code.time_off for code in ward.settings_on(period.start).codes):
            found += (
                Movement(entry.done.day, -entry.away)
                for entry in entries_of(ward, nurse, period.start, period.last, draft)
                if entry.away and not entry.owed_back
                if (entry.done.half or entry.done.code).time_off
            )
    deposits = (each for each in Ledger(ward, nurse, until.last).deposits() if each.minutes)
    return sorted([*found, *(Movement(each.day, -each.minutes, saved=True) for each in deposits)])


def time_off_left(ward: Ward, nurse: Nurse, until: Period, draft: bool = False) -> int:
    return sum(each.minutes for each in time_off(ward, nurse, until, draft))
