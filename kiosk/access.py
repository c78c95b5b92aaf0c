"""PINs and signing in."""

import hashlib
import hmac
import math
import re
import secrets

from msgspec.structs import replace

from data.errors import AccessError, FormError
from data.i18n import N_, _, ngettext
from data.records.access import CREDENTIALS, SUPERVISORS, Credential, Role
from data.records.nurses import NURSES
from data.store.edit import Edit
from kiosk.session import Actor, Session
from kiosk.ward import Ward

PIN_LENGTH = 4
SCRYPT_COST = 2**14
FREE_TRIES = 3
FIRST_WAIT = 5
LONGEST_WAIT = 15 * 60


def people(ward: Ward) -> list[Actor]:
    """Who can sign in today: supervisors, then the nurses who have not left."""
    supervisors = [Actor(Role.SUPERVISOR, s.id, s.name) for s in ward.store.all(SUPERVISORS)]
    nurses = [n for n in ward.nurses() if n.end is None or n.end >= ward.today]
    return supervisors + [Actor(Role.NURSE, nurse.id, nurse.name) for nurse in nurses]


def has_pin(ward: Ward, person_id: str) -> bool:
    return ward.store.get(CREDENTIALS, person_id) is not None


def sign_in(ward: Ward, person_id: str, pin: str) -> Session:
    actor = next((person for person in people(ward) if person.id == person_id), None)
    credential = ward.store.get(CREDENTIALS, person_id)
    if actor is None or credential is None:
        raise AccessError(_("You have no PIN yet. Ask a supervisor to set one."))
    if wait := seconds_to_wait(ward, person_id):
        raise AccessError(
            ngettext(
                "Too many wrong PINs. Try again in {count} second.",
                "Too many wrong PINs. Try again in {count} seconds.",
                wait,
            )
        )
    if not hmac.compare_digest(_hash(pin, credential.salt, credential.cost), credential.digest):
        _keep(
            ward, replace(credential, failures=credential.failures + 1, failed_at=ward.clock.now())
        )
        raise AccessError(_("Wrong PIN."))
    _keep(ward, replace(credential, failures=0, failed_at=None))
    return Session(ward, actor)


def seconds_to_wait(ward: Ward, person_id: str) -> int:
    """The wait doubles with each wrong try after the free ones."""
    credential = ward.store.get(CREDENTIALS, person_id)
    if credential is None or credential.failed_at is None or credential.failures < FREE_TRIES:
        return 0
    wait = min(FIRST_WAIT * 2 ** (credential.failures - FREE_TRIES), LONGEST_WAIT)
    # Either way round, so that a clock set back locks nobody out for hours.
    waited = abs((ward.clock.now() - credential.failed_at).total_seconds())
    return max(0, math.ceil(wait - waited))


def set_pin(session: Session, person_id: str, pin: str) -> None:
    """A supervisor sets anyone's PIN, and a nurse her own."""
    store = session.ward.store
    person = store.get(SUPERVISORS, person_id) or session.ward.nurse(person_id)
    about = person_id if store.get(NURSES, person_id) else None
    with session.change(
        N_("Set the PIN of {name}"), about=about, own=True, undoable=False, name=person.name
    ) as edit:
        edit.put(CREDENTIALS, new_credential(person_id, pin))


def new_credential(person_id: str, pin: str, cost: int = SCRYPT_COST) -> Credential:
    if not re.fullmatch(rf"[0-9]{{{PIN_LENGTH}}}", pin):
        raise FormError({"pin": _("A PIN is {length} digits.", length=PIN_LENGTH)})
    salt = secrets.token_bytes(16)
    return Credential(person_id, salt, _hash(pin, salt, cost), cost)


def _hash(pin: str, salt: bytes, cost: int) -> bytes:
    return hashlib.scrypt(pin.encode(), salt=salt, n=cost, r=8, p=1, dklen=32)


def _keep(ward: Ward, credential: Credential) -> None:
    """Not through a `Session`: nobody is signed in yet."""
    with ward.store.transaction():
        Edit(ward.store).put(CREDENTIALS, credential)
