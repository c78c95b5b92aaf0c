"""What closing planning 1 would freeze, and what deserves a look first."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import timedelta
from operator import attrgetter

from data.i18n import _, format_date, format_number, format_span, ngettext
from data.records.codes import Kind
from data.records.days import OVERTIME
from data.records.nurses import Nurse
from data.records.periods import Period
from kiosk.hours import own_days
from kiosk.planning.sheet import Row, Sheet, is_public, sheet
from kiosk.rights.counters import SUNDAY
from kiosk.rights.earned import missing_rights
from kiosk.rights.in_force import kind_taken, year_span
from kiosk.rights.leave.entitlement import lapsing_leave, leave_is_known
from kiosk.rights.leave.requests import pending
from kiosk.rights.ledger import Ledger, counted, with_drafts
from kiosk.rules.hours.account import Totals, balance, closed_hours
from kiosk.rules.hours.time_off import time_off_left
from kiosk.session import Session
from kiosk.ward import Ward


@dataclass(frozen=True)
class Worked:
    nurse: Nurse
    shifts: int  # Duties among them.
    nights: int
    sundays: int
    leave: float  # Half days among them.
    other_days_away: float
    overtime: int  # Minutes.
    hours: Totals | None  # None if she owes none.


@dataclass(frozen=True)
class ClosingSummary:
    period: Period
    opening: Period  # The new planning 3.
    rows: list[Worked]
    warnings: list[str]

    def __str__(self) -> str:
        return _(
            "Shifts worked: {shifts}, of which nights: {nights}. Days of leave: {leave}. "
            "Other days away: {away}.",
            shifts=sum(row.shifts for row in self.rows),
            nights=sum(row.nights for row in self.rows),
            leave=format_number(sum(row.leave for row in self.rows)),
            away=format_number(sum(row.other_days_away for row in self.rows)),
        )


def closing_summary(session: Session, draft: bool = True, by_name: bool = False) -> ClosingSummary:
    """With `draft`, as it will be if the unsaved changes are saved. `by_name` is for the screen."""
    session.require_supervisor()
    ward = session.ward
    shown = sheet(session, ward.planning(1), draft=draft)
    opening = ward.settings.period_from(ward.plannings[-1].last + timedelta(1))
    rows = sorted(
        (_worked(ward, shown, row, draft) for row in shown.rows), key=lambda w: w.nurse.initials
    )
    who = attrgetter("name" if by_name else "initials")
    warnings = [*_timing(session, shown.period), *_days(ward, shown, draft, who)]
    return ClosingSummary(shown.period, opening, rows, warnings)


def too_early(ward: Ward) -> Iterator[str]:
    if ward.today <= (last := ward.planning(1).last):
        yield _("This period is not over: it runs until {day}.", day=format_date(last))


def _worked(ward: Ward, shown: Sheet, row: Row, draft: bool) -> Worked:
    days = {day: shown.codes[code] for day, code in row.codes.items()}
    kinds = Counter(code.kind for code in days.values())
    overtime = ward.store.row(OVERTIME, row.nurse.id, shown.period.start, shown.period.last)
    own = own_days(ward, row.nurse.id, shown.period.start, shown.period.last)
    away = [(kind_taken(ward, day, code), 1.0) for day, code in days.items() if code.is_away]
    away += [
        (kind_taken(ward, day, shown.codes[details.half]), 0.5)
        for day, details in own.items()
        if details.half and details.code == row.codes.get(day)
    ]
    return Worked(
        row.nurse,
        shifts=kinds[Kind.WORK] + kinds[Kind.DUTY],
        nights=sum(code.is_work and code.night for code in days.values()),
        sundays=sum(code.is_work and day.weekday() == SUNDAY for day, code in days.items()),
        leave=sum(share for kind, share in away if kind is Kind.LEAVE),
        other_days_away=sum(share for kind, share in away if kind is not Kind.LEAVE),
        overtime=sum(minutes for day, minutes in overtime.items() if day in days),
        hours=_hours(ward, row.nurse, shown.period, draft),
    )


def _hours(ward: Ward, nurse: Nurse, period: Period, draft: bool) -> Totals | None:
    if (opening := balance(ward, nurse, period)) is None:
        return None
    return closed_hours(ward, nurse, period, draft).totals(opening)


def _timing(session: Session, period: Period) -> Iterator[str]:
    ward = session.ward
    yield from too_early(ward)
    if not is_public(ward, following := ward.planning(2)):
        yield _(
            "The planning of {span} is not published. As the current one, everyone will see it.",
            span=format_span(following.start, following.last),
        )
    if lapsing := sum(request.last <= period.last for request in pending(session)):
        yield ngettext(
            "{count} leave request for this period has no answer, and will lapse.",
            "{count} leave requests for this period have no answer, and will lapse.",
            lapsing,
        )


def _days(ward: Ward, shown: Sheet, draft: bool, who: Callable[[Nurse], str]) -> Iterator[str]:
    period, nurses = shown.period, [row.nurse for row in shown.rows]
    if short := sum(t.is_short for row in shown.totals.values() for t in row):
        yield ngettext(
            "{count} shift is under its minimum cover.",
            "{count} shifts are under their minimum cover.",
            short,
        )
    if overdrawn := [who(n) for n in nurses if time_off_left(ward, n, period, draft) < 0]:
        yield _("More time off taken than earned: {nurses}.", nurses=", ".join(overdrawn))
    if unearned := [who(n) for n in nurses if missing_rights(ward, n, period, draft)]:
        yield _("Days taken without the right to them: {nurses}.", nurses=", ".join(unearned))
    year = period.start.year
    if year_span(year)[1] in period:
        ledgers = [(with_drafts if draft else counted)(ward, n) for n in nurses]
        yield from _year_end(ward, ledgers, year)


def _year_end(ward: Ward, ledgers: list[Ledger], year: int) -> Iterator[str]:
    known = [ledger for ledger in ledgers if leave_is_known(ledger, year)]
    days = format_number(sum(lapsing_leave(ledger, year) for ledger in known))
    if known and ward.settings.rights.savings_ceiling:
        yield _(
            "This period ends {year}. Days of annual leave not taken, which lapse unless they are "
            "saved: {days}. Recoveries carry over.",
            year=year,
            days=days,
        )
    elif known:
        yield _(
            "This period ends {year}. Days of annual leave not taken, which lapse: {days}. "
            "Recoveries carry over.",
            year=year,
            days=days,
        )
    if unknown := len(ledgers) - len(known):
        yield ngettext(
            "The leave left in {year} is not known for {count} nurse, with no opening balance.",
            "The leave left in {year} is not known for {count} nurses, with no opening balance.",
            unknown,
            year=year,
        )
