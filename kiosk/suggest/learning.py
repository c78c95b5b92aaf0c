"""All that a ward's past plannings suggest."""

from data.store.store import Store
from kiosk.session import Session
from kiosk.suggest import habits
from kiosk.suggest.contracts import suggest_contracts
from kiosk.suggest.cover import suggest_cover
from kiosk.suggest.cycles import Found, find_cycles, suggest_cycles
from kiosk.suggest.history import History
from kiosk.suggest.rules.choosing import suggest_rules
from kiosk.suggest.rules.judge import Judge
from kiosk.suggest.rules.shares import suggest_shares
from kiosk.suggest.suggestion import Suggestions
from kiosk.ward import Ward


def suggest(session: Session) -> Suggestions:
    """It reads a copy of the ward, so it may run in a thread. It may raise `TooLittleHistory`."""
    session.require_supervisor()
    history = History(Ward(Store(session.ward.store.files.snapshot()), session.ward.clock))
    cycles = find_cycles(history)
    weights = _weights(history, cycles)
    free = [row for row in history.regulars() if weights[row] == 1]
    days_off = habits.days_never_worked(history, free)
    never = habits.shifts_never_worked(history, history.without_cycle())
    certain, likely = habits.by_certainty(history, never)
    likely = {row: codes for row, codes in likely.items() if row in free}
    judge = Judge(history, days_off)
    items = (
        *suggest_rules(judge, weights),
        *suggest_shares(judge, free, never),
        *suggest_cover(history),
        *suggest_cycles(history, cycles),
        *suggest_contracts(history, certain),
        *habits.suggest_fixed_days(history, days_off),
        *habits.suggest_barred_shifts(history, likely),
    )
    people = int(history.worked.any(axis=1).sum())
    return Suggestions(history.span.start, history.span.last, history.weeks, people, items)


def _weights(history: History, cycles: list[Found]) -> list[float]:
    """By row. All the followers of a cycle together count for one turn of it."""
    settings, last = history.settings, history.span.last
    teams = [(len(each.days), list(each.offsets)) for each in cycles]
    for cycle in settings.cycles:
        rows = [
            row
            for row, nurse in enumerate(history.nurses)
            if cycle.days_on(last) and nurse.line_on(last).cycle == cycle.id
        ]
        teams.append((len(cycle.days_on(last)), rows))
    weights = [1.0] * len(history.nurses)
    for length, rows in teams:
        for row in rows:
            weights[row] = min(0.99, length / max(1, int(history.known[rows].sum())))
    return weights
