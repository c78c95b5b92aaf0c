"""Shifts posted as open: those who may take one volunteer, and a caller confirms."""

from dataclasses import dataclass
from datetime import date

from msgspec.structs import replace

from data.errors import AccessError, WardError
from data.i18n import N_, _
from data.records.calls import CALLS, VACANCIES, Call, Reply, Vacancy
from data.records.codes import REST, Code
from data.records.nurses import Nurse
from data.store.tables import new_id
from kiosk.negotiation.calls.call_list import accept, calls_about
from kiosk.negotiation.calls.vacancies import (
    changing,
    is_public_day,
    lacks_staff,
    saved_totals,
    shift_of,
    stand_ins,
    still_unfilled,
    total_of,
    unfilled,
)
from kiosk.planning.cover import Total
from kiosk.planning.drafts import Cell
from kiosk.planning.sheet import is_public
from kiosk.session import Session
from kiosk.shift_times import has_begun
from kiosk.ward import Ward


@dataclass(frozen=True)
class OpenShift:
    """As a nurse may see it: nothing says whose shift it was, or why it is open."""

    id: str
    day: date
    shift: Code
    rest_on: date | None = None  # The day she gets back, if one more shift is too many for her.


def open_shifts(ward: Ward) -> list[tuple[OpenShift, list[Nurse]]]:
    """Each, by day, with everyone whom it fits. It changes nothing and checks no role."""
    found = []
    for vacancy in _posted(ward):
        search = stand_ins(ward, vacancy)
        found.append((_shown(ward, vacancy), [n for n in search.others if search.way_for(n.id)]))
    return found


def open_to(session: Session, nurse_id: str) -> list[tuple[OpenShift, bool]]:
    """Those that fit her, each with whether she has volunteered."""
    session.require_self(nurse_id)
    ward = session.ward
    found = []
    for vacancy in _posted(ward):
        search, call = stand_ins(ward, vacancy), _volunteers(ward, vacancy).get(nurse_id)
        if call and search.allows(nurse_id, _cells(vacancy, call)):
            found.append((_shown(ward, vacancy, call.rest_on), True))
        elif way := search.way_for(nurse_id):
            rest_on = next((day for _id, day in way if day != vacancy.day), None)
            found.append((_shown(ward, vacancy, rest_on), False))
    return found


def passed_over(session: Session, nurse_id: str) -> list[OpenShift]:
    """Those that she volunteered for, and that are no longer open to her."""
    session.require_self(nurse_id)
    ward, codes = session.ward, session.ward.settings.codes_by_id
    stored = ward.store.between(VACANCIES, ward.today, ward.plannings[-1].last)
    hers = [v for v in stored if v.shift in codes and nurse_id in _volunteers(ward, v)]
    still = {shift.id for shift, _offered in open_to(session, nurse_id)} if hers else set()
    return [_shown(ward, vacancy) for vacancy in hers if vacancy.id not in still]


def can_post(ward: Ward, vacancy: Vacancy) -> bool:
    begun = has_begun(ward, vacancy.day, shift_of(ward, vacancy))
    return is_public_day(ward, vacancy.day) and not begun


def is_open(ward: Ward, vacancy: Vacancy) -> bool:
    return vacancy.posted and can_post(ward, vacancy)


def post(session: Session, vacancy: Vacancy) -> None:
    _post(session, still_unfilled(session, vacancy))


def short_totals(session: Session) -> list[Total]:
    """Those that could be posted and have no list yet: under the minimum first, then by day."""
    session.require_supervisor()
    ward, codes = session.ward, session.ward.settings.codes_by_id
    listed = {(each.day, each.shift, each.profession) for each in unfilled(ward)}
    found = [
        total
        for period in ward.plannings
        if is_public(ward, period)
        for post, line in saved_totals(ward, period.days).items()
        for total in line
        if lacks_staff(total)
        and (total.day, *post) not in listed
        and not has_begun(ward, total.day, codes[post.shift])
    ]
    return sorted(found, key=lambda total: (not total.is_short, total.day))


def post_total(session: Session, total: Total) -> Vacancy:
    """It stays open for as long as that total is short."""
    session.require_supervisor()
    ward = session.ward
    vacancy = Vacancy(new_id(), total.day, *total.post, session.actor.id, posted=True)
    if not lacks_staff(total_of(ward, vacancy)):
        raise WardError(_("This shift no longer needs anybody."))
    same = (
        v for v in unfilled(ward) if (v.day, (v.shift, v.profession)) == (total.day, total.post)
    )
    vacancy = next(same, vacancy)
    _post(session, vacancy)
    return vacancy


def withdraw(session: Session, vacancy: Vacancy) -> None:
    """The call list of an absence stays."""
    vacancy = still_unfilled(session, vacancy)
    if not vacancy.absent_id:
        session.require_supervisor()
    with changing(session, vacancy, N_("Withdrew the open shift {shift} on {day}")) as edit:
        edit.put(VACANCIES, replace(vacancy, posted=False, dismissed=not vacancy.absent_id))


def volunteer(session: Session, nurse_id: str, shift: OpenShift, willing: bool = True) -> None:
    """Only she herself offers, or takes her offer back."""
    if session.actor.id != nurse_id:
        raise AccessError(_("Only the nurse herself can volunteer."))
    ward, nurse = session.ward, session.ward.nurse(nurse_id)
    vacancy = next((each for each in _posted(ward) if each.id == shift.id), None)
    hers = [each for each, _offered in open_to(session, nurse_id)]
    if vacancy is None or (willing and shift not in hers):
        raise WardError(_("This shift is no longer open to you."))
    call = Call(
        vacancy.id, vacancy.day, nurse_id, Reply.VOLUNTEERED, ward.clock.now(), (), shift.rest_on
    )
    text = (
        N_("{name} volunteered for {shift} on {day}")
        if willing
        else N_("{name} no longer volunteers for {shift} on {day}")
    )
    with changing(session, vacancy, text, nurse, own=True) as edit:
        if willing:
            edit.put(CALLS, call)
        elif nurse_id in _volunteers(ward, vacancy):
            edit.remove(CALLS, call)


def volunteers(session: Session, vacancy: Vacancy) -> list[Call]:
    """The offers that still keep the rules, the earliest first."""
    ward, vacancy = session.ward, still_unfilled(session, vacancy)
    if not (is_open(ward, vacancy) and (calls := _volunteers(ward, vacancy).values())):
        return []
    search = stand_ins(ward, vacancy)
    return [call for call in calls if search.allows(call.nurse_id, _cells(vacancy, call))]


def confirm(session: Session, vacancy: Vacancy, nurse_id: str) -> None:
    """Her offer is her acceptance."""
    call = next((each for each in volunteers(session, vacancy) if each.nurse_id == nurse_id), None)
    if call is None:
        name = session.ward.nurse(nurse_id).name
        raise WardError(_("{name} no longer volunteers, or can no longer take it.", name=name))
    accept(session, vacancy, nurse_id, _cells(vacancy, call))


def _post(session: Session, vacancy: Vacancy) -> None:
    ward = session.ward
    if not can_post(ward, vacancy):
        raise WardError(_("Only a published shift that has not begun can be posted."))
    with changing(session, vacancy, N_("Posted {shift} on {day} as open")) as edit:
        if not vacancy.posted:  # Those of an earlier posting were told that it had closed.
            for call in _volunteers(ward, vacancy).values():
                edit.remove(CALLS, call)
        edit.put(VACANCIES, replace(vacancy, posted=True))


def _posted(ward: Ward) -> list[Vacancy]:
    return [vacancy for vacancy in unfilled(ward) if is_open(ward, vacancy)]


def _shown(ward: Ward, vacancy: Vacancy, rest_on: date | None = None) -> OpenShift:
    return OpenShift(vacancy.id, vacancy.day, shift_of(ward, vacancy), rest_on)


def _cells(vacancy: Vacancy, offer: Call) -> dict[Cell, str]:
    back = {(offer.nurse_id, offer.rest_on): REST} if offer.rest_on else {}
    return {(offer.nurse_id, vacancy.day): vacancy.shift} | back


def _volunteers(ward: Ward, vacancy: Vacancy) -> dict[str, Call]:
    calls = calls_about(ward, vacancy.id, vacancy.day, vacancy.day)
    return {key: call for key, call in calls.items() if call.reply is Reply.VOLUNTEERED}
