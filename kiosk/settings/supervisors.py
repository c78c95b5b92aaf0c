"""Who supervises the ward. These changes give or take away access, so none can be undone."""

from data.errors import AccessError, WardError
from data.i18n import N_, _
from data.records.access import CREDENTIALS, SUPERVISORS, Role, Supervisor
from data.store.tables import new_id
from kiosk.access import pin_problem, set_pin
from kiosk.session import Actor, Session
from kiosk.settings.checks import Checks
from kiosk.ward import Ward


def supervisors(ward: Ward) -> list[Supervisor]:
    return ward.store.all(SUPERVISORS)


def checked_supervisor(name: str, pin: str, again: str, others: list[Supervisor]) -> str:
    """Her name, tidied. `again` is the PIN typed a second time."""
    with Checks() as check:
        _check_pin(check, pin, again)
        return _check_name(check, name, others)


def add_supervisor(session: Session, name: str, pin: str, again: str) -> Supervisor:
    with session.change(N_("Added the supervisor {name}"), undoable=False, name=name) as edit:
        name = checked_supervisor(name, pin, again, supervisors(session.ward))
        supervisor = Supervisor(new_id(), name)
        edit.put(SUPERVISORS, supervisor)
        set_pin(session, supervisor.id, pin)
    return supervisor


def appoint_first(ward: Ward, name: str, pin: str, again: str) -> Session:
    """A ward made on the command line has no supervisor: whoever opens it first names one."""
    if supervisors(ward):
        raise AccessError(_("This ward already has a supervisor."))
    founder = Session(ward, Actor(Role.SUPERVISOR, name=name))
    supervisor = add_supervisor(founder, name, pin, again)
    return Session(ward, Actor(Role.SUPERVISOR, supervisor.id, supervisor.name))


def rename_supervisor(session: Session, supervisor: Supervisor, name: str) -> None:
    text = N_("Renamed the supervisor {old} to {name}")
    with session.change(text, undoable=False, old=supervisor.name, name=name) as edit:
        with Checks() as check:
            name = _check_name(check, name, _others(session.ward, supervisor))
        edit.put(SUPERVISORS, Supervisor(supervisor.id, name))
    if session.actor.id == supervisor.id:
        session.actor = Actor(Role.SUPERVISOR, supervisor.id, name)


def reset_pin(session: Session, supervisor: Supervisor, pin: str, again: str) -> None:
    with Checks() as check:
        _check_pin(check, pin, again)
    set_pin(session, supervisor.id, pin)


def remove_supervisor(session: Session, supervisor: Supervisor) -> None:
    """Removing herself signs her out."""
    text = N_("Removed the supervisor {name}")
    with session.change(text, undoable=False, name=supervisor.name) as edit:
        if not _others(session.ward, supervisor):
            raise WardError(_("The last supervisor cannot be removed. Add another one first."))
        edit.remove(SUPERVISORS, supervisor)
        if credential := session.ward.store.get(CREDENTIALS, supervisor.id):
            edit.remove(CREDENTIALS, credential)
    if session.actor.id == supervisor.id:
        session.sign_out()


def _others(ward: Ward, supervisor: Supervisor) -> list[Supervisor]:
    return [other for other in supervisors(ward) if other.id != supervisor.id]


def _check_name(check: Checks, name: str, others: list[Supervisor]) -> str:
    name = check.words("name", name)
    free = all(other.name.casefold() != name.casefold() for other in others)
    check.require("name", free, _("Another supervisor has this name."))
    return name


def _check_pin(check: Checks, pin: str, again: str) -> None:
    problem = pin_problem(pin, Role.SUPERVISOR)
    check.require("pin", not problem, problem)
    check.require("again", pin == again, _("The two PINs differ."))
