"""What mail may tell a nurse as the ward stands: no draft, and no kind of absence."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import date, timedelta

from data.records.calls import Vacancy
from data.records.hours import Hours
from data.records.leave import Answer
from data.records.mail import Facts
from data.records.negotiation import SwapState
from data.records.nurses import Nurse
from data.records.periods import Period
from kiosk.hours import WorkedDay, days_as_worked
from kiosk.negotiation.calls.open_shifts import is_open
from kiosk.negotiation.calls.vacancies import unfilled
from kiosk.negotiation.swaps import swaps_of
from kiosk.planning.sheet import AWAY
from kiosk.rights.leave.requests import requests
from kiosk.session import COMMAND_LINE, Session
from kiosk.ward import Ward

UNANSWERED = "unanswered"
UNKNOWN = "?"  # A day of which she may have been told either of two things.


@dataclass(frozen=True)
class Asked:
    """A request for days away or a swap, without its kind, its reasons or the colleague."""

    id: str
    is_swap: bool
    first: date
    last: date
    answer: str


class Survey:
    """What is read once for the whole ward."""

    def __init__(self, ward: Ward) -> None:
        self.ward = ward
        self.periods = {
            period.start: period
            for period in ward.periods
            if period.published_on and (not period.closed or period.last >= ward.today)
        }
        self.open_shifts: dict[str, Vacancy] = {v.id: v for v in unfilled(ward) if is_open(ward, v)}
        self.asked: dict[str, list[Asked]] = defaultdict(list)
        session = Session(ward, COMMAND_LINE)
        for request in requests(session):
            answer = UNANSWERED if request.answer is Answer.PENDING else request.answer.value
            self.asked[request.nurse_id].append(
                Asked(request.id, False, request.first, request.last, answer)
            )
        for swap in swaps_of(session, None):
            last = max(trade.day for trade in swap.trades)
            for nurse_id, own_steps in (
                (swap.nurse_id, (SwapState.WITHDRAWN,)),
                (swap.colleague_id, (SwapState.AGREED, SwapState.DECLINED)),
            ):
                answer = UNANSWERED if swap.state is SwapState.ASKED else swap.state.value
                if swap.state not in own_steps:
                    self.asked[nurse_id].append(Asked(swap.id, True, swap.day, last, answer))

    def facts(self, nurse: Nurse, open_shifts: Iterable[str]) -> Facts:
        periods = {
            start: packed(start, {day: shown(worked) for day, worked in days.items()})
            for start, period in self.periods.items()
            if (days := discreet_days(self.ward, nurse, period))
        }
        answers = {it.id: it.answer for it in self.asked[nurse.id] if it.answer != UNANSWERED}
        return Facts(periods, answers, tuple(sorted(open_shifts)))


def discreet_days(ward: Ward, nurse: Nurse, period: Period) -> dict[date, WorkedDay]:
    """Her saved days, with every day away alike, and half a day away as its hours alone."""
    days = days_as_worked(ward, nurse, period.start, period.last)
    return {day: _discreet(worked) for day, worked in days.items()}


def _discreet(worked: WorkedDay) -> WorkedDay:
    if worked.code.is_work:
        return replace(worked, half=None) if worked.half else worked
    return WorkedDay(worked.day, AWAY if worked.code.is_away else worked.code, Hours(), worked.zone)


def shown(worked: WorkedDay) -> str:
    """The code's id and the hours, with a tab between them."""
    return f"{worked.code.id}\t{worked.hours}"


def packed(start: date, days: Mapping[date, str]) -> dict[str, tuple[int, ...]]:
    offsets = defaultdict(list)
    for day in sorted(days):
        offsets[days[day]].append((day - start).days)
    return {value: tuple(each) for value, each in offsets.items()}


def days_in(facts: Facts, start: date) -> dict[date, str]:
    """Of the period that starts then, in order."""
    groups = facts.periods.get(start, {}).items()
    return dict(sorted((start + timedelta(n), value) for value, each in groups for n in each))


def either(told: Facts, perhaps: Facts) -> Facts:
    """What she knows for certain, if a message that said `perhaps` may have reached her."""
    periods = {}
    for start in told.periods | perhaps.periods:
        one, other = days_in(told, start), days_in(perhaps, start)
        days = {day: one[day] if one.get(day) == other.get(day) else UNKNOWN for day in one | other}
        periods[start] = packed(start, days)
    unsure = {
        key: UNKNOWN for key, answer in perhaps.answers.items() if told.answers.get(key) != answer
    }
    return Facts(periods, told.answers | unsure, told.open_shifts)
