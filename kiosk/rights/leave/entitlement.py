"""Annual leave: a year's entitlement and its bonus. What is not taken lapses with the year."""

from dataclasses import dataclass
from datetime import date, timedelta

from data.records.codes import Code, Kind
from data.records.corrections import Counter
from data.records.nurses import Nurse
from data.records.settings import Bonus, Rights
from kiosk.rights.account import Account
from kiosk.rights.in_force import year_settings, year_span
from kiosk.rights.ledger import Ledger

LEAVE_IN_A_WEEK = 4  # A week of a night line; its other days are rest.


@dataclass(frozen=True)
class Entitlement:
    base: int
    bonus: int
    adjusted: int

    @property
    def total(self) -> int:
        return self.base + self.bonus + self.adjusted


def entitlement(ledger: Ledger, year: int) -> Entitlement:
    rights = year_settings(ledger.ward, year).rights
    return Entitlement(
        _prorated(rights.annual_leave, ledger.nurse, year),
        _bonus(rights, ledger.days(year)),
        ledger.adjusted(Counter.LEAVE_LEFT, year),
    )


def leave_account(ledger: Ledger, year: int) -> Account:
    allowed = entitlement(ledger, year).total - ledger.adjusted(Counter.LEAVE_TAKEN, year)
    return Account([date(year, 1, 1)] * allowed, ledger.dates(Kind.LEAVE, year))


def _prorated(days: int, nurse: Nurse, year: int) -> int:
    """By her days of service, to the nearest day."""
    first, last = year_span(year)
    served = (min(last, nurse.end or last) - max(first, nurse.start)).days + 1
    return int(days * max(0, served) / ((last - first).days + 1) + 0.5)


def _bonus(rights: Rights, days: dict[date, Code]) -> int:
    off_season = [
        day for day, code in days.items() if code.kind is Kind.LEAVE and not _summer(rights, day)
    ]
    if rights.bonus is Bonus.FORTNIGHT:
        return rights.bonus_days if _has_long_leave(rights, days, off_season) else 0
    if rights.bonus is Bonus.PUBLIC_HOSPITAL:
        steps = sum(len(off_season) >= n for n in (rights.bonus_one_from, rights.bonus_two_from))
        spells = sum(length >= rights.bonus_spell_days for length in _spells(days))
        return steps + (spells >= rights.bonus_spells)
    return 0


def _summer(rights: Rights, day: date) -> bool:
    start, end, at = rights.summer_start, rights.summer_end, (day.month, day.day)
    return start <= at <= end if start <= end else not end < at < start


def _has_long_leave(rights: Rights, days: dict[date, Code], leave: list[date]) -> bool:
    """Whole weeks in a row outside summer with no shift, most of their days annual leave."""
    length, least = 7 * rights.bonus_weeks, LEAVE_IN_A_WEEK * rights.bonus_weeks

    def free(day: date) -> bool:
        return day in days and not days[day].is_work and not _summer(rights, day)

    for first, last in zip(leave, leave[least - 1 :], strict=False):
        for before in range(length - (last - first).days):
            if all(free(first + timedelta(n - before)) for n in range(length)):
                return True
    return False


def _spells(days: dict[date, Code]) -> list[int]:
    """The leave days of each spell. A shift ends a spell, and so does a week with no leave."""
    spells: list[int] = []
    previous = None
    for day, code in days.items():
        if code.is_work:
            previous = None
        elif code.kind is Kind.LEAVE:
            if previous is None or (day - previous).days > 7:
                spells.append(0)
            spells[-1] += 1
            previous = day
    return spells
