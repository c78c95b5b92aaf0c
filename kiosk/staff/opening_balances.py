"""What each nurse has to her name as the current planning opens, from before the records."""

from collections.abc import Mapping
from math import floor

from data.errors import FormError
from data.i18n import N_, _
from data.records.corrections import ADJUSTMENTS, Adjustment, Counter
from data.records.nurses import Nurse
from data.store.edit import Edit
from kiosk.rights.account import tidy
from kiosk.rights.corrections import LARGEST_ADJUSTMENT
from kiosk.rights.counters import Counters, count
from kiosk.rights.ledger import Ledger, adjustments_of
from kiosk.rules.hours import balance
from kiosk.session import Session
from kiosk.ward import Ward

Balances = dict[Counter, float]  # Days, or minutes for the hours.
_COUNTS = Counter.NIGHTS_DONE, Counter.SUNDAYS


def opening_year(ward: Ward) -> int:
    return ward.planning(1).start.year


def opening_balances(session: Session, nurse: Nurse) -> Balances:
    """Before any day of planning 1 is counted. She has no hours if she owes none."""
    session.require_supervisor()
    ward, period = session.ward, session.ward.planning(1)
    # Its first day is reached, so that what is granted as it opens is in the figures.
    counters = count(Ledger(ward, nurse, period.start, {period.start: None}), opening_year(ward))
    return by_counter(counters, balance(ward, nurse, period, draft=False))


def by_counter(counters: Counters, hours: int | None) -> Balances:
    found: Balances = {c: getattr(counters, c) for c in Counter if c is not Counter.HOURS}
    return found if hours is None else found | {Counter.HOURS: hours}


def checked_balance(counter: Counter, value: float | None) -> float:
    """`value` is in days or hours, and None if it was no number. Hours come back as minutes."""
    most = LARGEST_ADJUSTMENT
    least = 0 if counter in (*_COUNTS, Counter.LEAVE_TAKEN, Counter.SAVINGS) else -most
    if value is None or not least <= value <= most:
        message = _("Write a number from {least} to {most}.", least=least, most=most)
    elif counter is Counter.HOURS:
        return round(60 * value)
    elif counter in _COUNTS and value % 1:
        message = _("Write a whole number.")
    elif value % 0.5:
        message = _("Write whole or half days.")
    else:
        return tidy(value)
    raise FormError({counter: message})


def set_opening_balances(session: Session, wanted: Mapping[str, Balances]) -> None:
    """By nurse id, figures from `checked_balance`. Those left out stay as they are."""
    session.require_supervisor()
    changes = {}
    for nurse_id, hers in wanted.items():
        now = opening_balances(session, session.ward.nurse(nurse_id))
        changes[nurse_id] = {each: hers[each] - now[each] for each in hers if each in now}
    add_to_balances(session, changes, opening_year(session.ward))


def add_to_balances(session: Session, changes: Mapping[str, Balances], year: int) -> None:
    """A counter has one opening adjustment a year, which her record shows like any other."""
    with session.change(N_("Set opening balances")) as edit:
        for nurse_id, hers in changes.items():
            made = {each.id: each for each in adjustments_of(session.ward, nurse_id, year)}
            old = {c: made[key] for c in Counter if (key := _id(nurse_id, year, c)) in made}
            amounts = {c: (old[c].exact if c in old else 0) + hers.get(c, 0) for c in Counter}
            if Counter.LEAVE_TAKEN in hers and Counter.LEAVE_LEFT in hers:
                amounts[Counter.LEAVE_LEFT] += hers[Counter.LEAVE_TAKEN]
            elif hers.get(Counter.LEAVE_LEFT):
                # What is missing from her year's leave was taken before the records.
                extra = amounts[Counter.LEAVE_LEFT] - amounts[Counter.LEAVE_TAKEN]
                amounts |= {Counter.LEAVE_LEFT: max(0, extra), Counter.LEAVE_TAKEN: max(0, -extra)}
            _put(session, edit, nurse_id, year, amounts, old)


def _put(
    session: Session,
    edit: Edit,
    nurse_id: str,
    year: int,
    amounts: Balances,
    old: Mapping[Counter, Adjustment],
) -> None:
    why = _("Opening balance"), session.ward.today, session.actor.name
    for counter, amount in amounts.items():
        if counter in old and not amount:
            edit.remove(ADJUSTMENTS, old[counter])
        elif amount != (old[counter].exact if counter in old else 0):
            key = _id(nurse_id, year, counter)
            made = Adjustment(key, nurse_id, year, counter, floor(amount), *why, bool(amount % 1))
            edit.put(ADJUSTMENTS, made)


def _id(nurse_id: str, year: int, counter: Counter) -> str:
    return f"opening:{nurse_id}:{year}:{counter}"
