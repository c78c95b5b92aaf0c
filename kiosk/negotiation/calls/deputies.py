"""Naming the deputies. It gives or takes away access, so it cannot be undone."""

from datetime import time

from msgspec.structs import replace

from data.errors import WardError
from data.i18n import N_, _
from data.records.calls import DEPUTIES, Deputies
from kiosk.session import Session


def deputies(session: Session) -> Deputies:
    session.require_supervisor()
    return session.ward.store.get(DEPUTIES, "current") or Deputies()


def set_deputy(session: Session, nurse_id: str, named: bool = True) -> None:
    current, name = deputies(session), session.ward.nurse(nurse_id).name
    ids = {*current.nurse_ids, nurse_id} if named else set(current.nurse_ids) - {nurse_id}
    text = N_("Named {name} a deputy") if named else N_("{name} is no longer a deputy")
    with session.change(text, about=nurse_id, undoable=False, name=name) as edit:
        edit.put(DEPUTIES, replace(current, nurse_ids=tuple(sorted(ids))))


def set_night(session: Session, evening: time, morning: time) -> None:
    current, text = deputies(session), N_("Set the deputies' night from {start} to {end}")
    if evening == morning:
        raise WardError(_("The night cannot start and end at the same time."))
    start, end = f"{evening:%H:%M}", f"{morning:%H:%M}"
    with session.change(text, undoable=False, start=start, end=end) as edit:
        edit.put(DEPUTIES, replace(current, evening=evening, morning=morning))
