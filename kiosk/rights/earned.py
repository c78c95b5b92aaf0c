"""Whether a day of leave, recovery, RTT or savings is earned. Rights warn a person; they bind
auto-fill. Both read the accounts of `account_of`."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from math import floor

from data.i18n import N_, _, format_date, format_number, ngettext
from data.records.codes import Code, Kind
from data.records.nurses import Nurse
from data.records.periods import Period
from kiosk.planning.drafts import Cell
from kiosk.rights.account import Account
from kiosk.rights.hour_39 import hour_39_account
from kiosk.rights.leave.entitlement import leave_account
from kiosk.rights.ledger import SAVINGS, Ledger, as_seen, with_drafts
from kiosk.rights.recoveries import recovery_account
from kiosk.rights.savings import savings_account
from kiosk.session import Session
from kiosk.ward import Ward

EARNED = (Kind.LEAVE, Kind.RECOVERY, Kind.HOUR_39, SAVINGS)
_RUNNING = {
    Kind.RECOVERY: recovery_account,
    Kind.HOUR_39: hour_39_account,
    SAVINGS: savings_account,
}


@dataclass(frozen=True)
class MissingRight:
    nurse_id: str
    kind: Kind
    days: tuple[date, ...]  # Those left without a right: the painted ones, or later ones.
    reason: str


def account_of(ledger: Ledger, kind: Kind, year: int) -> Account:
    """The one that a day of that kind draws on in that year."""
    return leave_account(ledger, year) if kind is Kind.LEAVE else _RUNNING[kind](ledger)


def check_rights(session: Session, cells: Mapping[Cell, str]) -> list[MissingRight]:
    """What these codes would overdraw. The answer is the same before and after painting them."""
    ward = session.ward
    kinds = {code.id: code.kind for code in ward.settings.codes}
    rows: dict[str, dict[date, str]] = defaultdict(dict)
    for (nurse_id, day), code in cells.items():
        rows[nurse_id][day] = code
    found = []
    for nurse_id, row in rows.items():
        session.require_self(nurse_id)
        nurse = ward.nurse(nurse_id)
        for kind in EARNED:
            if painted := [day for day, code in row.items() if kinds.get(code) is kind]:
                found += _newly_overdrawn(_as_it_stands(session, nurse).changed(row), kind, painted)
    return found


def missing_rights(
    ward: Ward, nurse: Nurse, period: Period, draft: bool = True
) -> list[MissingRight]:
    """Her days of the period that are not earned."""
    ledger = with_drafts(ward, nurse) if draft else Ledger(ward, nurse)
    found = []
    for kind in EARNED:
        years = {period.start.year, period.last.year}
        taken = [day for year in years for day in ledger.taken(kind, year) if day in period]
        for account in _accounts(ledger, kind, taken):
            if days := [day for day in account.overdrawn(period.start) if day in period]:
                reason = _reason(ledger, kind, account, days[0])
                found.append(MissingRight(nurse.id, kind, tuple(days), reason))
    return found


def half_day_rights(session: Session, nurse: Nurse, day: date, code: str) -> list[MissingRight]:
    """What half a day of that code would overdraw, in place of any that the day has."""
    ward, ledger = session.ward, _as_it_stands(session, nurse)
    kind = ward.settings.codes_by_id[code].kind
    if kind not in EARNED or day not in ledger.changed({day: code}).taken(kind, day.year):
        return []
    account = account_of(ledger, kind, day.year)
    if account.available(day) + account.taken.get(day, 0) >= 0.5:
        return []
    return [MissingRight(nurse.id, kind, (day,), _reason(ledger, kind, account, day))]


def allowance(ledger: Ledger, period: Period, code: Code) -> list[int]:
    """Up to each day of the period, how many times her account lets her take that code."""
    years = {period.start.year, period.last.year}
    accounts = {year: account_of(ledger, code.kind, year) for year in years}
    found, taken = [], 0
    for day in period.days:
        account, held = accounts[day.year], ledger.days(day.year).get(day)
        taken += bool(held and held.id == code.id)
        left = floor(account.balance(day))
        found.append(max(0, taken + (left if day in account.taken else max(0, left))))
    return found


def unearned_halves(ledger: Ledger, period: Period) -> dict[date, Code]:
    """The half days of the period that her accounts do not cover."""
    return {
        day: code
        for year in {period.start.year, period.last.year}
        for day, code in ledger.halves(year).items()
        if day in period
        and code.kind in EARNED
        and day in account_of(ledger, code.kind, year).overdrawn(day)
    }


def credits(
    ward: Ward, nurse: Nurse, period: Period, freed: Iterable[date] = (), leave: bool = False
) -> dict[Kind, list[date]]:
    """For recoveries, RTT and perhaps leave, the earliest date of each further day she may get.

    Days already placed, in any planning or draft, are spent unless they are in `freed`. The
    period's own shifts earn nothing here, since filling it may move them.
    """
    ledger = with_drafts(ward, nurse)
    days = [day for day in period.days if nurse.serves(day)]
    shifts = [day for day in days if (code := ledger.days(day.year).get(day)) and code.is_work]
    halved = {day for year in {day.year for day in days} for day in ledger.halves(year)}
    ledger = ledger.changed(dict.fromkeys({*shifts, *freed} - halved))
    spare = {
        kind: account_of(ledger, kind, period.start.year).spare(days)
        for kind in (Kind.RECOVERY, Kind.HOUR_39)
    }
    if leave and days:
        # Across New Year, the poorer year decides: neither can then be overdrawn.
        years = {day.year for day in days}
        left = (account_of(ledger, Kind.LEAVE, y).balance(date(y, 12, 31)) for y in years)
        spare[Kind.LEAVE] = [period.start] * floor(min(left))
    return spare


def _as_it_stands(session: Session, nurse: Nurse) -> Ledger:
    return with_drafts(session.ward, nurse) if session.is_supervisor else as_seen(session, nurse)


def _accounts(ledger: Ledger, kind: Kind, days: list[date]) -> list[Account]:
    """The accounts that those days draw on."""
    years = sorted({day.year for day in days})
    return [account_of(ledger, kind, year) for year in (years if kind is Kind.LEAVE else years[:1])]


def _newly_overdrawn(ledger: Ledger, kind: Kind, painted: list[date]) -> list[MissingRight]:
    found = []
    for place, account in enumerate(_accounts(ledger, kind, painted)):
        if not (overdrawn := account.overdrawn(min(painted))):
            continue
        without = _accounts(ledger.changed(dict.fromkeys(painted)), kind, painted)[place]
        if days := [day for day in overdrawn if day in painted]:
            reason = _reason(ledger, kind, account, days[0])
        elif days := sorted(set(overdrawn) - set(without.overdrawn(min(painted)))):
            reason = _(
                "{name} needs this day for the one already placed on {day}.",
                name=ledger.nurse.name,
                day=format_date(days[0]),
            )
        else:
            continue
        found.append(MissingRight(ledger.nurse.id, kind, tuple(days), reason))
    return found


def _reason(ledger: Ledger, kind: Kind, account: Account, day: date) -> str:
    name, when = ledger.nurse.name, format_date(day)
    if kind is Kind.LEAVE:
        if (granted := max(0, account.granted(day))) % 1:
            text = N_("{name} has too little annual leave left on {day}, of {days} days.")
            return _(text, name=name, day=when, days=format_number(granted))
        return ngettext(
            "{name} has no annual leave left on {day}: her {count} day for {year} is used.",
            "{name} has no annual leave left on {day}: her {count} days for {year} are used.",
            int(granted),
            name=name,
            day=when,
            year=day.year,
        )
    if kind is SAVINGS:
        return _("{name} has no day left in her savings account on {day}.", name=name, day=when)
    if kind is Kind.RECOVERY:
        reason = _("{name} has no holiday to recover on {day}.", name=name, day=when)
    else:
        reason = _("{name} has not earned this day off by {day}.", name=name, day=when)
    if earned := account.next_earned(day):
        return reason + " " + _("The next one is earned on {day}.", day=format_date(earned))
    return reason
