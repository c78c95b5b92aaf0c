"""Putting a repair to those whose days it changes. It is saved only once all have accepted."""

from data.errors import WardError
from data.i18n import N_, _
from data.records.calls import CALLS, REPAIR_PLANS, Call, Move, RepairPlan, Reply
from data.records.nurses import NURSES
from kiosk.negotiation.absence import Absence
from kiosk.negotiation.calls.call_list import answers, calls_about
from kiosk.negotiation.calls.vacancies import shift_of, vacancies
from kiosk.negotiation.changes import Change
from kiosk.negotiation.repair import Repair, left_unmet
from kiosk.notice import is_late
from kiosk.planning.drafts import Cell, set_days
from kiosk.planning.movable import movable_days
from kiosk.rules.checks import would_break
from kiosk.session import Session
from kiosk.ward import Ward

_LOGGED = {
    Reply.ACCEPTED: N_("{name} accepted her part of a repair"),
    Reply.DECLINED: N_("{name} declined her part of a repair"),
    Reply.NO_ANSWER: N_("{name} did not answer about a repair"),
}


def left_to_mend(session: Session, absent_id: str) -> Absence | None:
    """Her recorded absence, with the shifts that are still to fill."""
    session.require_supervisor()
    ward = session.ward
    missed = {v.day: shift_of(ward, v) for v in vacancies(session) if v.absent_id == absent_id}
    if not missed:
        return None
    nurse, first, last = ward.nurse(absent_id), min(missed), max(missed)
    saved = ward.days(nurse, first, last)
    return Absence(nurse, first, last, {(nurse.id, d): saved[d] for d in missed}, True, missed)


def unwilling(session: Session, absent_id: str) -> set[str]:
    """The ids of those who declined a shift or a repair, or were not reached about a repair."""
    session.require_supervisor()
    hers = (each for each in vacancies(session) if each.absent_id == absent_id)
    calls = [call for vacancy in hers for call in answers(session, vacancy).values()]
    declined = {call.nurse_id for call in calls if call.reply is Reply.DECLINED}
    asked = _calls(session.ward, absent_id).values()
    return declined | {call.nurse_id for call in asked if call.reply is not Reply.ACCEPTED}


def plan_of(absent_id: str, repair: Repair) -> RepairPlan:
    moves = (Move(c.nurse.id, c.day, c.before.id, c.after.id) for c in repair.changes)
    return RepairPlan(absent_id, tuple(moves))


def plan_under_way(session: Session, absent_id: str) -> RepairPlan | None:
    """The repair that somebody was already called about, if it can still be made."""
    session.require_supervisor()
    plan = session.ward.store.get(REPAIR_PLANS, absent_id)
    return plan if plan and not obstacle(session, plan) else None


def unmet(session: Session, plan: RepairPlan) -> list[str]:
    """The hard rules that would stay broken on the shifts to fill."""
    absence = left_to_mend(session, plan.id)
    return left_unmet(session.ward, absence, _cells(plan), by_name=True) if absence else []


def changes_of(session: Session, plan: RepairPlan) -> dict[str, list[Change]]:
    """By nurse."""
    session.require_supervisor()
    ward, codes = session.ward, session.ward.settings.codes_by_id
    found: dict[str, list[Change]] = {}
    for move in plan.moves:
        late = is_late(ward, move.nurse_id, move.day, move.before, move.after)
        change = Change(
            ward.nurse(move.nurse_id), move.day, codes[move.before], codes[move.after], late
        )
        found.setdefault(move.nurse_id, []).append(change)
    return found


def replies(session: Session, plan: RepairPlan) -> dict[str, Call]:
    """By nurse. An answer holds only for the very days that she was asked about."""
    session.require_supervisor()
    calls = _calls(session.ward, plan.id).items()
    return {key: call for key, call in calls if call.moves == _her_part(plan, key)}


def awaited(session: Session, plan: RepairPlan) -> set[str]:
    """The ids of those in it who have not accepted."""
    calls = replies(session, plan).values()
    accepted = {call.nurse_id for call in calls if call.reply is Reply.ACCEPTED}
    return {move.nurse_id for move in plan.moves} - accepted


def note_reply(session: Session, plan: RepairPlan, nurse_id: str, reply: Reply) -> None:
    session.require_supervisor()
    ward, moves = session.ward, _her_part(plan, nurse_id)
    with session.change(_LOGGED[reply], about=nurse_id, name=ward.nurse(nurse_id).name) as edit:
        if reply is Reply.ACCEPTED:
            _require_possible(session, plan)
        if earlier := _calls(ward, plan.id).get(nurse_id):
            edit.remove(CALLS, earlier)
        edit.put(REPAIR_PLANS, plan)
        edit.put(CALLS, Call(plan.id, moves[0].day, nurse_id, reply, ward.clock.now(), moves))


def apply(session: Session, plan: RepairPlan) -> dict[Cell, str]:
    ward, text = session.ward, N_("Mended the absence of {name} (days changed: {count})")
    if waiting := awaited(session, plan):
        names = ", ".join(sorted(ward.nurse(each).name for each in waiting))
        raise WardError(_("Not everyone has accepted yet: {names}.", names=names))
    _require_possible(session, plan)
    name = ward.nurse(plan.id).name
    with session.change(text, about=plan.id, name=name, count=len(plan.moves)) as edit:
        set_days(edit, _cells(plan))
        edit.remove(REPAIR_PLANS, plan)
        for call in _calls(ward, plan.id).values():
            edit.remove(CALLS, call)
    return _cells(plan)


def obstacle(session: Session, plan: RepairPlan) -> str | None:
    """Why it cannot be made as things now stand."""
    ward = session.ward
    if not left_to_mend(session, plan.id):
        return _("No repair is needed.")
    for move in plan.moves:
        nurse, day = ward.store.get(NURSES, move.nurse_id), move.day
        free = movable_days(ward, nurse, day, day) if nurse else {}
        if free != {day: move.before} or move.after not in ward.settings.codes_by_id:
            return _("The planning has changed since this repair was found.")
    return next((f.named for f in would_break(ward, _cells(plan), draft=False) if f.hard), None)


def _require_possible(session: Session, plan: RepairPlan) -> None:
    if reason := obstacle(session, plan):
        raise WardError(_("This repair is not possible. {reason}", reason=reason))


def _calls(ward: Ward, absent_id: str) -> dict[str, Call]:
    return calls_about(ward, absent_id, ward.today, ward.plannings[-1].last)


def _her_part(plan: RepairPlan, nurse_id: str) -> tuple[Move, ...]:
    return tuple(move for move in plan.moves if move.nurse_id == nurse_id)


def _cells(plan: RepairPlan) -> dict[Cell, str]:
    return {(move.nurse_id, move.day): move.after for move in plan.moves}
