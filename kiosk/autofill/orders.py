"""The shifts to order from an agency: those that a proposal gives its staff, or leaves short."""

from dataclasses import dataclass
from datetime import date

import numpy as np

from data.i18n import format_date, ngettext
from kiosk.autofill.proposal import Proposal
from kiosk.planning.cover import Limit
from kiosk.planning.words import requirement_words
from kiosk.rules.arrays import DailyNeeds


@dataclass(frozen=True)
class Order:
    day: date
    what: str  # The shift and whom it needs, or the person who is named for it.
    count: int

    def __str__(self) -> str:
        return f"{format_date(self.day, 'EEE d MMM')} · {self.count} × {self.what}"


def shifts_to_order(proposal: Proposal) -> list[Order]:
    """By day. Whoever is ordered for a narrow need also counts towards a wider one."""
    planning, today = proposal.planning, proposal.planning.ward.today
    short = [
        (each.days[0], needs, int(each.breach.limit - each.breach.found))
        for each in proposal.findings
        if (needs := each.constraint.needs) and each.rule == Limit.MINIMUM and each.days[0] >= today
    ]
    ordered: list[tuple[date, DailyNeeds, int]] = []
    for day, needs, missing in sorted(
        short, key=lambda each: (len(each[1].codes), len(each[1].rows))
    ):
        missing -= sum(n for d, other, n in ordered if d == day and _lies_within(other, needs))
        if missing > 0:
            ordered.append((day, needs, missing))
    found = [
        Order(day, requirement_words(planning.ward, needs.requirement, planning.settings), count)
        for day, needs, count in ordered
    ]
    agency = np.array([nurse.agency for nurse in planning.nurses], bool)[:, None]
    for row, column in np.argwhere(agency & planning.is_shift[proposal.roster]).tolist():
        shift = planning.codes[proposal.roster[row, column]].label
        if planning.days[column] >= today:
            found.append(Order(planning.days[column], f"{shift} ({planning.nurses[row].name})", 1))
    return sorted(found, key=lambda order: order.day)


def orders_heading(orders: list[Order]) -> str:
    count = sum(order.count for order in orders)
    return ngettext(
        "{count} shift to order from an agency", "{count} shifts to order from an agency", count
    )


def _lies_within(narrow: DailyNeeds, wide: DailyNeeds) -> bool:
    inner, outer = narrow.requirement, wide.requirement
    named = set(inner.who.professions) if inner.is_by_profession else set()
    anybody = not outer.who or inner.who == outer.who
    return narrow.codes <= wide.codes and (
        anybody or bool(named and named <= set(outer.who.professions))
    )
