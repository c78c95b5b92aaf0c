"""Calling round for a shift. It goes to nobody until she accepts."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

from msgspec.structs import replace

from data.errors import WardError
from data.i18n import N_, _
from data.records.calls import CALLS, VACANCIES, Call, Reply, Vacancy
from data.records.nurses import NURSES
from kiosk.negotiation.calls.vacancies import changing, stand_ins, still_unfilled
from kiosk.notice import is_late
from kiosk.planning.drafts import Cell, set_days
from kiosk.session import Session
from kiosk.ward import Ward

_LOGGED = {
    Reply.DECLINED: N_("{name} declined {shift} on {day}"),
    Reply.NO_ANSWER: N_("{name} did not answer for {shift} on {day}"),
}


@dataclass(frozen=True)
class Candidate:
    """All that a deputy sees of a colleague's record."""

    nurse_id: str
    name: str
    phone: str
    cells: dict[Cell, str]  # Empty if she was called, but can no longer take the shift.
    reasons: list[str]
    late: bool = False


def call_list(session: Session, vacancy: Vacancy) -> list[Candidate]:
    """Best first."""
    ward, vacancy = session.ward, still_unfilled(session, vacancy)
    day, found = vacancy.day, {}
    for each in stand_ins(ward, vacancy).ranked(discreet=not session.is_supervisor):
        nurse = each.nurse
        late = is_late(ward, nurse.id, day, ward.days(nurse, day, day).get(day), vacancy.shift)
        found[nurse.id] = Candidate(
            nurse.id, nurse.name, nurse.phone, each.cells, each.reasons, late
        )
    for nurse in map(ward.nurse, answers(session, vacancy)):
        gone = Candidate(nurse.id, nurse.name, "", {}, [_("Can no longer take this shift")])
        found.setdefault(nurse.id, gone)
    return list(found.values())


def answers(session: Session, vacancy: Vacancy) -> dict[str, Call]:
    """By nurse: who was already tried, and who volunteers."""
    session.require_caller()
    return calls_about(session.ward, vacancy.id, vacancy.day, vacancy.day)


def note_answer(session: Session, vacancy: Vacancy, nurse_id: str, reply: Reply) -> None:
    """She declined, or did not answer."""
    ward, vacancy = session.ward, still_unfilled(session, vacancy)
    with changing(session, vacancy, _LOGGED[reply], ward.nurse(nurse_id)) as edit:
        edit.put(CALLS, Call(vacancy.id, vacancy.day, nurse_id, reply, ward.clock.now()))


def accept(session: Session, vacancy: Vacancy, nurse_id: str, cells: Mapping[Cell, str]) -> None:
    """`cells` are those that she was offered. They are checked against the planning of now."""
    ward, vacancy = session.ward, still_unfilled(session, vacancy)
    nurse = ward.nurse(nurse_id)
    if not stand_ins(ward, vacancy).allows(nurse_id, cells):
        raise WardError(
            _(
                "{name} can no longer take this shift: it would break a rule, or her days changed.",
                name=nurse.name,
            )
        )
    with changing(session, vacancy, N_("{name} accepted {shift} on {day}"), nurse) as edit:
        set_days(edit, cells)
        edit.put(CALLS, Call(vacancy.id, vacancy.day, nurse_id, Reply.ACCEPTED, ward.clock.now()))
        if vacancy.absent_id:  # A short total may need more than one.
            edit.put(VACANCIES, replace(vacancy, taken_by=nurse_id))


def calls_about(ward: Ward, about: str, first: date, last: date) -> dict[str, Call]:
    """By nurse, the earliest first. Private: the caller checks who is asking."""
    calls = sorted(ward.store.between(CALLS, first, last), key=lambda call: call.at)
    return {c.nurse_id: c for c in calls if c.about == about and ward.store.get(NURSES, c.nurse_id)}
