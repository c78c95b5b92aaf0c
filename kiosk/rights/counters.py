"""A nurse's year: its days and the counters that they add up to."""

from dataclasses import dataclass, fields, replace
from datetime import date
from typing import Any

from data.records.codes import Code, Kind
from data.records.corrections import Adjustment, Counter
from data.records.days import OVERTIME
from data.records.nurses import Nurse
from kiosk.rights.account import tidy
from kiosk.rights.hour_39 import hour_39_account
from kiosk.rights.in_force import year_settings, year_span
from kiosk.rights.leave.entitlement import Entitlement, entitlement, leave_account, leave_taken
from kiosk.rights.ledger import Ledger, adjustments_of, as_seen, counted, years_on_file
from kiosk.rights.recoveries import recovery_account
from kiosk.rights.rtt import SUNDAY, rtt_days, sunday_rest
from kiosk.rights.savings import savings_account
from kiosk.session import Session
from kiosk.ward import Ward


@dataclass(frozen=True)
class Counters:
    nights_done: int
    nights_left: int  # Never below 0; 0 where she has no quota.
    sundays: int
    leave_taken: float
    leave_left: float
    special_leave: float
    absences: float
    recovery_due: float
    hour_39_due: float
    overtime: int  # Minutes.
    leave_carried: float = 0  # Into the year, and part of the leave left.
    savings: float = 0

    def __sub__(self, other: "Counters") -> "Counters":
        names = (field.name for field in fields(self))
        changes: dict[str, Any] = {n: tidy(getattr(self, n) - getattr(other, n)) for n in names}
        return Counters(**changes)


@dataclass(frozen=True)
class YearSheet:
    nurse: Nurse
    year: int
    days: dict[date, Code]
    overtime: dict[date, int]
    counted_to: date  # The last day of planning 1.
    counters: Counters
    ahead: Counters  # What the days after `counted_to` would add.
    leave: Entitlement
    night_quota: int
    adjustments: list[Adjustment]
    halves: dict[date, Code]  # The code of the half day away.
    rtt: float  # Earned by the year's long weeks.
    sunday_rest: float

    @property
    def starts_late(self) -> bool:
        """She served that year before her first day on record, so the counters lack those days."""
        return bool(self.days) and min(self.days) > max(self.nurse.start, date(self.year, 1, 1))


def current_year(ward: Ward) -> int:
    """Today's, unless planning 1 has no day in it."""
    period = ward.planning(1)
    return min(max(ward.today, period.start), period.last).year


def years_of(ward: Ward, nurse: Nurse | None = None) -> list[int]:
    """The years with records, and among them those in which she served. Never empty."""
    years = [y for y in years_on_file(ward) if nurse is None or nurse.serves(*year_span(y))]
    return years or [current_year(ward)]


def counters(session: Session, nurse_id: str, year: int) -> Counters:
    """Over closed periods and planning 1, as saved."""
    session.require_self(nurse_id)
    return count(counted(session.ward, session.ward.nurse(nurse_id)), year)


def year_sheet(session: Session, nurse_id: str, year: int) -> YearSheet:
    ward = session.ward
    nurse = ward.nurse(nurse_id)
    everything, so_far = as_seen(session, nurse), counted(ward, nurse)
    done = count(so_far, year)
    return YearSheet(
        nurse,
        year,
        everything.days(year),
        _overtime(everything, year),
        so_far.last,
        done,
        _with_later_days(everything, year) - done,
        entitlement(so_far, year),
        night_quota(ward, nurse, year),
        adjustments_of(ward, nurse_id, year),
        everything.halves(year),
        sum(days for _day, days in rtt_days(so_far, year)),
        sum(days for _day, days in sunday_rest(so_far, year)),
    )


def night_quota(ward: Ward, nurse: Nurse, year: int) -> int:
    nurse = nurse.as_on(year_span(year)[1])
    if nurse.night_quota is not None:
        return nurse.night_quota
    settings = year_settings(ward, year)
    works_nights = any(shift.night and nurse.may_work(shift.id) for shift in settings.shifts)
    return settings.rights.night_quota if works_nights else 0


def count(ledger: Ledger, year: int) -> Counters:
    def adjusted(counter: Counter) -> int:
        return ledger.adjusted(counter, year)

    def away(kind: Kind) -> float:
        return tidy(sum(ledger.taken(kind, year).values()))

    worked = {day: code for day, code in ledger.days(year).items() if code.is_work}
    nights = sum(code.night for code in worked.values()) + adjusted(Counter.NIGHTS_DONE)
    quota = night_quota(ledger.ward, ledger.nurse, year) + adjusted(Counter.NIGHTS_LEFT)
    taken, left = _leave(ledger, year)
    year_end = year_span(year)[1]
    return Counters(
        nights_done=nights,
        nights_left=max(0, quota - nights),
        sundays=sum(day.weekday() == SUNDAY for day in worked) + adjusted(Counter.SUNDAYS),
        leave_taken=taken,
        leave_left=left,
        special_leave=tidy(away(Kind.SPECIAL) + ledger.adjusted_days(Counter.SPECIAL_LEAVE, year)),
        absences=away(Kind.ABSENCE),
        recovery_due=recovery_account(ledger).balance(year_end),
        hour_39_due=hour_39_account(ledger).balance(year_end),
        overtime=sum(_overtime(ledger, year).values()),
        leave_carried=tidy(sum(entitlement(ledger, year).carried.values())),
        savings=savings_account(ledger).balance(year_end),
    )


def _overtime(ledger: Ledger, year: int) -> dict[date, int]:
    entered = ledger.ward.store.row(OVERTIME, ledger.nurse.id, *year_span(year))
    return {d: n for d, n in entered.items() if d <= ledger.last and ledger.nurse.serves(d)}


def _with_later_days(everything: Ledger, year: int) -> Counters:
    """To the end of planning 3, and annual leave granted beyond it."""
    last = everything.ward.plannings[-1].last
    planned = count(Ledger(everything.ward, everything.nurse, last, everything.changes), year)
    taken, left = _leave(everything, year)
    return replace(planned, leave_taken=taken, leave_left=left)


def _leave(ledger: Ledger, year: int) -> tuple[float, float]:
    """Taken and left. Carried days count until their last day is behind planning 1."""
    account, last = leave_account(ledger, year), year_span(year)[1]
    granted = account.granted(
        min(last, max(ledger.ward.planning(1).last, date(year, 1, 1), *account.taken))
    )
    return leave_taken(ledger, year), tidy(granted - sum(account.taken.values()))
