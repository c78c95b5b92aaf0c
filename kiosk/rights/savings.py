"""The time savings account (CET)."""

from data.records.corrections import Counter
from kiosk.rights.account import Account
from kiosk.rights.ledger import SAVINGS, Ledger


def savings_account(ledger: Ledger) -> Account:
    deposits = [(deposit.day, deposit.days) for deposit in ledger.deposits()]
    return Account((), ledger.taken(SAVINGS), ledger.adjustments(Counter.SAVINGS), deposits)
