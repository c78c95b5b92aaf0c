"""The hours that a nurse owes: the rule on them, and the account of what she did."""

from kiosk.rights.full_week import full_week
from kiosk.rules.hours.account import balance
from kiosk.rules.hours.contract import (
    contract_hours,
    contract_share,
    days_ill,
    hours_rule,
    weekly_minutes,
)
from kiosk.rules.hours.worth import PAID_DAYS

__all__ = [
    "PAID_DAYS", "balance", "contract_hours", "contract_share", "days_ill", "full_week",
    "hours_rule", "weekly_minutes",
]  # fmt: skip
