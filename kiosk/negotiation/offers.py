"""With whom a nurse can swap a shift: only where it is lawful and keeps the cover."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from data.errors import WardError
from data.i18n import _, format_date
from data.records.codes import REST
from data.records.negotiation import SWAPS, Swap, Trade
from data.records.nurses import Nurse
from data.records.periods import Period
from data.records.settings import Settings
from kiosk.planning.drafts import Cell
from kiosk.planning.movable import movable_days
from kiosk.planning.needs import can_take
from kiosk.planning.sheet import is_public
from kiosk.rules.checks import RuleChecker
from kiosk.rules.findings import Finding
from kiosk.session import Session
from kiosk.ward import Ward

Trades = tuple[Trade, ...]


@dataclass(frozen=True)
class Offer:
    colleague: Nurse
    choices: list[Trades]


def open_swaps(ward: Ward) -> list[Swap]:
    """Those of the open plannings, in any state. Private: the caller checks who is asking."""
    swaps = ward.store.between(SWAPS, ward.plannings[0].start, ward.plannings[-1].last)
    known = {nurse.id for nurse in ward.nurses()}
    return [swap for swap in swaps if {swap.nurse_id, swap.colleague_id} <= known]


def swappable_days(session: Session, nurse_id: str, period: Period) -> dict[date, str]:
    """The shifts that she could offer."""
    session.require_self(nurse_id)
    free = _free_days(session.ward, session.ward.nurse(nurse_id), period, _promised(session.ward))
    return {day: code for day, code in free.items() if code != REST}


def offers(session: Session, nurse_id: str, day: date) -> list[Offer]:
    session.require_self(nurse_id)
    ward = session.ward
    period = ward.period_of(day)
    if period is None or day not in swappable_days(session, nurse_id, period):
        raise WardError(_("You have no shift that can be swapped on {day}.", day=format_date(day)))
    checker, promised = RuleChecker(ward, period, draft=False), _promised(ward)
    nurse = ward.nurse(nurse_id)
    mine = _free_days(ward, nurse, period, promised)
    found = []
    for colleague in (each for each in ward.nurses(period) if not each.agency):
        choices = [
            trades
            for trades in _candidates(day, mine, _free_days(ward, colleague, period, promised))
            if _may_work(ward.settings, nurse, colleague, trades)
            and not _objections(checker, swapped_cells(nurse.id, colleague.id, trades))
        ]
        if choices:
            found.append(Offer(colleague, choices))
    return found


def obstacle(session: Session, swap: Swap) -> str | None:
    """Why this swap cannot be made as things now stand. Only a supervisor is told whose rule."""
    ward = session.ward
    period, promised = ward.period_of(swap.day), _promised(ward, but=swap)
    nurse, colleague = ward.nurse(swap.nurse_id), ward.nurse(swap.colleague_id)
    mine, theirs = (
        _free_days(ward, each, period, promised) if period else {} for each in (nurse, colleague)
    )
    for trade in swap.trades:
        if (mine.get(trade.day), theirs.get(trade.day)) != (trade.mine, trade.theirs):
            day = format_date(trade.day)
            return _("{day} has changed, has begun or is no longer free.", day=day)
    assert period
    if not _may_work(ward.settings, nurse, colleague, swap.trades):
        return _("One of the two does not work that shift.")
    cells = swapped_cells(nurse.id, colleague.id, swap.trades)
    objections = _objections(RuleChecker(ward, period, draft=False), cells)
    if objections and session.is_supervisor:
        return objections[0].named
    return _("This swap would break a rule or leave a shift short.") if objections else None


def swapped_cells(nurse_id: str, colleague_id: str, trades: Sequence[Trade]) -> dict[Cell, str]:
    hers = {(nurse_id, trade.day): trade.theirs for trade in trades}
    return hers | {(colleague_id, trade.day): trade.mine for trade in trades}


def _candidates(day: date, mine: dict[date, str], theirs: dict[date, str]) -> Iterator[Trades]:
    """Two shifts of one day; or hers for one of the colleague's, nearest first; or a gift."""
    if theirs.get(day) in (None, mine[day]):
        return
    given = Trade(day, mine[day], theirs[day])
    if given.theirs == REST:
        for other in sorted(theirs, key=lambda other: abs(other - day)):
            if mine.get(other) == REST and theirs[other] != REST:
                yield given, Trade(other, REST, theirs[other])
    yield (given,)


def _free_days(ward: Ward, nurse: Nurse, period: Period, promised: set[Cell]) -> dict[date, str]:
    """Public, movable, and in no other swap."""
    if period.closed or not is_public(ward, period):
        return {}
    days = movable_days(ward, nurse, period.start, period.last)
    return {day: code for day, code in days.items() if (nurse.id, day) not in promised}


def _promised(ward: Ward, but: Swap | None = None) -> set[Cell]:
    """The cells of the swaps that wait for an answer."""
    return {
        cell
        for swap in open_swaps(ward)
        if swap.waiting and swap.day >= ward.today and not (but and but.id == swap.id)
        for cell in swapped_cells(swap.nurse_id, swap.colleague_id, swap.trades)
    }


def _may_work(settings: Settings, nurse: Nurse, colleague: Nurse, trades: Sequence[Trade]) -> bool:
    taken = [(nurse, t.theirs) for t in trades] + [(colleague, t.mine) for t in trades]
    return all(code == REST or can_take(settings, taker, code) for taker, code in taken)


def _objections(checker: RuleChecker, cells: dict[Cell, str]) -> list[Finding]:
    """Any hard rule, and any cover, even where the ward only desires it."""
    return [f for f in checker.would_break(cells) if f.hard or f.shift]
