"""What each nurse may put into her savings account (CET) at the year's last closing."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from msgspec.structs import replace

from data.errors import WardError
from data.i18n import N_, _, format_number
from data.records.leave import DEPOSITS, Deposit
from data.records.nurses import Nurse
from kiosk.rights.account import tidy
from kiosk.rights.hour_39 import hour_39_account
from kiosk.rights.leave.entitlement import leave_taken, own_leave_left
from kiosk.rights.ledger import Ledger, with_drafts
from kiosk.rights.savings import savings_account
from kiosk.rules.hours import PAID_DAYS, weekly_minutes
from kiosk.rules.hours.time_off import time_off_left
from kiosk.session import Session
from kiosk.ward import Ward


@dataclass(frozen=True)
class Savable:
    nurse: Nurse
    year: int
    balance: float
    leave: float
    rtt: float
    overtime: float
    day_minutes: int  # The overtime that makes one of her days.
    room: float  # For all together.

    @property
    def most(self) -> Deposit:
        """Leave first, since it would lapse."""
        leave = min(self.leave, self.room)
        rtt = min(self.rtt, self.room - leave)
        overtime = min(self.overtime, self.room - leave - rtt)
        return Deposit(self.nurse.id, self.year, leave, rtt, overtime)

    def allows(self, deposit: Deposit) -> bool:
        parts = (
            (deposit.leave, self.leave),
            (deposit.rtt, self.rtt),
            (deposit.overtime, self.overtime),
            (deposit.days, self.room),
        )
        in_halves = all(0 <= days <= most and days % 0.5 == 0 for days, most in parts)
        return in_halves and deposit.year == self.year


def year_ending(ward: Ward) -> int | None:
    """The year whose last day planning 1 holds, in a ward with savings accounts."""
    period = ward.planning(1)
    ends = date(period.start.year, 12, 31) in period
    return period.start.year if ends and ward.settings.rights.savings_ceiling else None


def savable(session: Session, draft: bool = True) -> list[Savable]:
    """Those who can save something at this closing."""
    session.require_supervisor()
    ward = session.ward
    if (year := year_ending(ward)) is None:
        return []
    staff = (n for n in ward.nurses(ward.planning(1)) if n.serves(date(year + 1, 1, 1)))
    ledgers = ((with_drafts if draft else Ledger)(ward, n) for n in staff if not n.agency)
    return [each for ledger in ledgers if (each := _savable(ledger, year, draft)).most.days]


def save_days(session: Session, deposits: Iterable[Deposit]) -> None:
    """Part of the closing, once its draft is settled."""
    session.require_supervisor()
    if not (wanted := {deposit.nurse_id: deposit for deposit in deposits if deposit.days}):
        return
    limits = {each.nurse.id: each for each in savable(session)}
    for nurse_id, deposit in wanted.items():
        name = session.ward.nurse(nurse_id).name
        if nurse_id not in limits or not limits[nurse_id].allows(deposit):
            raise WardError(_("{name} cannot save so many days.", name=name))
        text = N_("Days put into the savings account of {name}: {days}")
        with session.change(
            text, about=nurse_id, undoable=False, name=name, days=format_number(deposit.days)
        ) as edit:
            minutes = round(deposit.overtime * limits[nurse_id].day_minutes)
            edit.put(DEPOSITS, replace(deposit, minutes=minutes))


def _savable(ledger: Ledger, year: int, draft: bool) -> Savable:
    rights, last = ledger.ward.settings.rights, date(year, 12, 31)
    balance = savings_account(ledger).balance(last)
    growth = max(0, rights.savings_free - balance) + rights.savings_yearly
    rested = leave_taken(ledger, year) >= rights.savings_after
    ward, day = ledger.ward, round(weekly_minutes(ledger.ward.settings, ledger.nurse) / PAID_DAYS)
    # Time off that is already planned in a later period is not hers to save.
    kept = min(time_off_left(ward, ledger.nurse, until, draft) for until in ward.plannings)
    return Savable(
        ledger.nurse,
        year,
        balance,
        leave=max(0, own_leave_left(ledger, year)) if rested else 0,
        rtt=max(0, hour_39_account(ledger).available(last)),
        overtime=max(0, 2 * kept // day) / 2,
        day_minutes=day,
        room=tidy(max(0, min(rights.savings_ceiling - balance, growth))),
    )
