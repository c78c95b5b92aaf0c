"""What the RTT code draws on: 39th-hour days, RTT days, and rest for Sundays worked."""

from bisect import bisect_left, bisect_right
from datetime import date

from data.records.codes import Kind
from data.records.corrections import Counter
from kiosk.rights.account import Account
from kiosk.rights.in_force import terms_of
from kiosk.rights.ledger import Ledger
from kiosk.rights.rtt import rtt_days, sunday_rest


def hour_39_account(ledger: Ledger) -> Account:
    adjustments = ledger.adjustments(Counter.HOUR_39_DUE)
    gained = [
        each
        for year in ledger.years
        for earn in (rtt_days, sunday_rest)
        for each in earn(ledger, year)
    ]
    movements = [(day, days) for day, days in gained if day <= ledger.last]
    movements += [(deposit.day, -deposit.rtt) for deposit in ledger.deposits()]
    return Account(_earned(ledger), ledger.taken(Kind.HOUR_39), adjustments, movements)


def _earned(ledger: Ledger) -> list[date]:
    """The count runs on across years. It stands still while the ward has no such day."""
    earned: list[date] = []
    count = 0
    for year in ledger.years:
        worked = ledger.dates(Kind.WORK, year)
        for terms in terms_of(ledger.ward, year):
            days = worked[bisect_left(worked, terms.first) : bisect_right(worked, terms.last)]
            if days and (every := terms.settings.rights.days_per_hour_39):
                # If `every` was lowered under her count, her next shift earns one.
                count = min(count, every - 1)
                earned += days[every - 1 - count :: every]
                count = (count + len(days)) % every
    return earned
