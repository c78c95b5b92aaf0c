"""Annual leave: a year's entitlement, and what illness or family leave carries out of it."""

from dataclasses import dataclass
from datetime import date, timedelta
from itertools import groupby

from dateutil.relativedelta import relativedelta

from data.records.codes import Kind
from data.records.corrections import Counter
from data.records.periods import days_between
from kiosk.rights.account import Account, tidy
from kiosk.rights.in_force import year_settings, year_span
from kiosk.rights.leave.bonus import bonus
from kiosk.rights.ledger import Ledger

Carried = dict[date, float]  # Days, by the last day on which they can be taken.
MONTHS = 12
UNRECORDED_DAYS = 15


@dataclass(frozen=True)
class Entitlement:
    base: int
    bonus: int
    adjusted: float
    carried: Carried  # Into the year.
    saved: float  # Put into her savings account as it ends.

    @property
    def total(self) -> float:
        return tidy(self.base + self.bonus + self.adjusted + sum(self.carried.values()))


def entitlement(ledger: Ledger, year: int) -> Entitlement:
    carried: Carried = {}
    for earlier in range(ledger.years[0], year):
        if not (carried or year_settings(ledger.ward, earlier).rights.carry_months):
            continue
        unspent = _unspent(ledger, earlier, carried)
        kept = {until: days for until, days in unspent.items() if days and until.year > earlier}
        for until, days in _carried_out(ledger, earlier, carried).items():
            kept[until] = kept.get(until, 0) + days
        carried = kept
    return _with_carried(ledger, year, carried)


def leave_account(ledger: Ledger, year: int) -> Account:
    """Carried days are spent first, and leave the account after their last day."""
    first, last = year_span(year)
    owed = entitlement(ledger, year)
    unspent = _unspent(ledger, year, owed.carried).items()
    movements = [
        (first, owed.total - ledger.adjusted_days(Counter.LEAVE_TAKEN, year)),
        *((until + timedelta(1), -days) for until, days in unspent if until < last),
        (last, -owed.saved),
    ]
    return Account((), ledger.taken(Kind.LEAVE, year), movements=movements)


def lapsing_leave(ledger: Ledger, year: int) -> float:
    """What is left on 31 December, and is not carried over."""
    left = leave_account(ledger, year).balance(year_span(year)[1])
    return max(0, left - sum(entitlement(ledger, year + 1).carried.values()))


def leave_is_known(ledger: Ledger, year: int) -> bool:
    """Not if she served weeks of that year before the records, and no balance was given since."""
    first = min(ledger.days(year), default=year_span(year)[1])
    unrecorded = ledger.nurse.days_served(date(year, 1, 1), first - timedelta(1))
    given = (ledger.adjustments(c, year) for c in (Counter.LEAVE_TAKEN, Counter.LEAVE_LEFT))
    return len(unrecorded) <= UNRECORDED_DAYS or any(given)


def leave_taken(ledger: Ledger, year: int) -> float:
    taken = sum(ledger.taken(Kind.LEAVE, year).values())
    return tidy(taken + ledger.adjusted_days(Counter.LEAVE_TAKEN, year))


def own_leave_left(ledger: Ledger, year: int) -> float:
    """Of the year's own days, without those carried into it."""
    return _own_use(ledger, year, entitlement(ledger, year))[1]


def _with_carried(ledger: Ledger, year: int, carried: Carried) -> Entitlement:
    def earned() -> tuple[int, int]:
        rights = year_settings(ledger.ward, year).rights
        return _base(ledger, year), bonus(rights, ledger.days(year), ledger.taken(Kind.LEAVE, year))

    return Entitlement(
        *ledger.kept("leave", year, earned),
        ledger.adjusted_days(Counter.LEAVE_LEFT, year),
        carried,
        tidy(sum(deposit.leave for deposit in ledger.deposits() if deposit.year == year)),
    )


def _base(ledger: Ledger, year: int) -> int:
    """A part year goes by its months of service, or else by its days, to the nearest day."""
    rights, days = year_settings(ledger.ward, year).rights, days_between(*year_span(year))
    spells = [list(run) for serves, run in groupby(days, ledger.nurse.serves) if serves]
    if not rights.part_year_days:
        return int(rights.annual_leave * sum(map(len, spells)) / len(days) + 0.5)
    lengths = [relativedelta(spell[-1] + timedelta(1), spell[0]) for spell in spells]
    months = sum(MONTHS * n.years + n.months + (n.days > rights.part_month_over) for n in lengths)
    # Staff who are there when the records begin, early in January, have a whole year.
    since = ledger.ward.periods[0].start
    if months >= MONTHS and all(
        ledger.nurse.serves(day) for day in days if day >= since or since.year > year
    ):
        return rights.annual_leave
    return min(rights.annual_leave, months * rights.part_year_days)


def _unspent(ledger: Ledger, year: int, carried: Carried) -> Carried:
    """What the year's leave leaves of them, when those that lapse first are spent first."""
    left = dict(sorted(carried.items()))
    for day, share in sorted(ledger.taken(Kind.LEAVE, year).items()):
        owed = share
        for until in left:
            spent = min(owed, left[until]) if day <= until else 0
            left[until], owed = left[until] - spent, owed - spent
    return left


def _own_use(ledger: Ledger, year: int, owed: Entitlement) -> tuple[float, float]:
    """Of the year's own days, those taken and those left."""
    from_carried = sum(owed.carried.values()) - sum(_unspent(ledger, year, owed.carried).values())
    taken = leave_taken(ledger, year) - from_carried
    return taken, tidy(owed.base + owed.bonus + owed.adjusted - taken - owed.saved)


def _carried_out(ledger: Ledger, year: int, carried_in: Carried) -> Carried:
    """A day of illness or family leave excuses one day of leave not taken."""
    rights, tally = year_settings(ledger.ward, year).rights, ledger.tally(year)
    if not (rights.carry_months and (tally.ill or tally.family_leave)):
        return {}
    taken, left = _own_use(ledger, year, _with_carried(ledger, year, carried_in))
    for_illness = min(tally.ill, max(0, rights.carry_illness_days - taken))
    days = min(left, tally.family_leave + for_illness)
    until = date(year + 1, 1, 1) + relativedelta(months=rights.carry_months, days=-1)
    return {until: tidy(days)} if days > 0 else {}
