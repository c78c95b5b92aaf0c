"""Holiday recoveries: which dates earn one, and which day off paid back which date."""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum

from data.i18n import N_, _, format_date
from data.records.codes import Kind
from data.records.corrections import RECOVERY_CORRECTIONS, Counter, RecoveryCorrection
from kiosk.rights.account import Account, tidy
from kiosk.rights.in_force import recoverable_dates, year_span
from kiosk.rights.ledger import Ledger, as_seen, years_on_file
from kiosk.session import Session
from kiosk.ward import Ward


class State(StrEnum):
    NOT_YET = N_("Not yet earned")
    DUE = N_("Due")
    TAKEN = N_("Taken on {day}")
    PLANNED = N_("Planned for {day}")  # After planning 1, so not in the counters yet.
    NOT_ENTITLED = N_("Not entitled")


@dataclass(frozen=True)
class Recovery:
    holiday: date
    name: str
    state: State
    taken_on: date | None
    correction: RecoveryCorrection | None

    def __str__(self) -> str:
        """Its state in words."""
        return _(self.state.value, day=self.taken_on and format_date(self.taken_on, "d MMM y"))


@dataclass(frozen=True)
class RecoveryTable:
    year: int
    carried: float  # Into the year: brought along, left from earlier years, or adjusted.
    entries: list[Recovery]


def recovery_account(ledger: Ledger) -> Account:
    corrections = corrections_of(ledger.ward, ledger.nurse.id)
    taken = ledger.taken(Kind.RECOVERY)
    # A correction may name a day that the plannings do not hold, such as one from before them.
    elsewhere = [day for c in corrections.values() if (day := c.taken_on) and day not in taken]
    return Account(
        [date.min] * ledger.nurse.recoveries_brought + _earning(ledger, corrections),
        taken | {day: 1 for day in elsewhere if day <= ledger.last},
        ledger.adjustments(Counter.RECOVERY_DUE),
    )


def recovery_table(session: Session, nurse_id: str, year: int) -> RecoveryTable:
    ledger = as_seen(session, session.ward.nurse(nurse_id))
    corrections, account = corrections_of(session.ward, nurse_id), recovery_account(ledger)
    counted_to = session.ward.planning(1).last
    paid = _paid_back(account, corrections)
    entries = []
    for holiday, name in recoverable_dates(session.ward, year).items():
        taken_on, correction = paid.get(holiday), corrections.get(holiday)
        if not _entitled(ledger, holiday, correction):
            state = State.NOT_ENTITLED
        elif taken_on:
            state = State.TAKEN if taken_on <= counted_to else State.PLANNED
        else:
            state = State.DUE if holiday <= counted_to else State.NOT_YET
        entries.append(Recovery(holiday, name, state, taken_on, correction))
    adjusted = ledger.adjusted_days(Counter.RECOVERY_DUE, year)
    return RecoveryTable(year, tidy(account.balance(year_span(year - 1)[1]) + adjusted), entries)


def corrections_of(ward: Ward, nurse_id: str) -> dict[date, RecoveryCorrection]:
    """By holiday, for the dates that are still recoverable."""

    def everyone() -> list[RecoveryCorrection]:
        years = years_on_file(ward)
        span = date(years[0], 1, 1), date(years[-1], 12, 31)
        return ward.store.between(RECOVERY_CORRECTIONS, *span)

    return {
        c.day: c
        for c in ward.cached("recovery corrections", [RECOVERY_CORRECTIONS], everyone)
        if c.nurse_id == nurse_id and c.day in recoverable_dates(ward, c.day.year)
    }


def _earning(ledger: Ledger, corrections: dict[date, RecoveryCorrection]) -> list[date]:
    return [
        holiday
        for year in ledger.years
        for holiday in ledger.tally(year).holidays
        if holiday <= ledger.last and _entitled(ledger, holiday, corrections.get(holiday))
    ]


def _entitled(ledger: Ledger, holiday: date, correction: RecoveryCorrection | None) -> bool:
    if correction:
        return correction.entitled
    if kind := ledger.tally(holiday.year).holidays[holiday]:
        return kind is not Kind.SPECIAL
    # A past holiday with no day on record is from before her records began.
    return ledger.nurse.serves(holiday) and holiday >= ledger.ward.planning(1).start


def _paid_back(account: Account, corrections: dict[date, RecoveryCorrection]) -> dict[date, date]:
    """Holiday to day taken. Corrections aside, the oldest credit is spent first."""
    paid = {day: c.taken_on for day, c in corrections.items() if c.taken_on}
    # An adjustment stands with the carried days, ahead of a holiday on New Year's Day.
    credits = [(day, day != date.min) for day in account.earned if day not in paid]
    debits: list[date] = []
    total = 0.0
    for day, share in account.taken.items():
        if day not in paid.values():
            total += share  # Two halves pay a holiday back on the day of the second.
            debits += [day] * (int(total) - len(debits))
    for year_start in {adjustment.day for adjustment in account.adjustments}:
        amount = sum(a.amount for a in account.adjustments if a.day == year_start)
        credits += [(year_start, False)] * amount
        debits += [year_start] * -amount
    pairs = zip(sorted(credits), sorted(debits), strict=False)
    return paid | {day: taken for (day, is_holiday), taken in pairs if is_holiday}
