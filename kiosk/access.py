"""PINs and signing in."""

import hashlib
import hmac
import math
import secrets

from msgspec.structs import replace

from data.errors import AccessError, FormError
from data.i18n import N_, _, ngettext
from data.records.access import CREDENTIALS, SUPERVISORS, Credential, Role, Slip
from data.records.nurses import NURSES
from data.store.edit import Edit
from kiosk.session import Actor, Session
from kiosk.ward import Ward

PIN_LENGTH = 4
LONGEST_PIN = 12  # A supervisor's.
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
    credential = ward.store.get(CREDENTIALS, person_id)
    return bool(credential and credential.digest)


def pin_length(ward: Ward, person_id: str) -> int:
    credential = ward.store.get(CREDENTIALS, person_id)
    return credential.length if credential else PIN_LENGTH


def sign_in(ward: Ward, person_id: str, pin: str) -> Session:
    credential = ward.store.get(CREDENTIALS, person_id)
    if credential is None or not credential.digest:
        raise _no_pin()
    return admit(ward, credential, credential, pin, _("Wrong PIN."))


def admit(
    ward: Ward, credential: Credential, secret: Credential | Slip, typed: str, wrong: str
) -> Session:
    """Her session, if `typed` is that secret. Her PIN and her slip share one count of tries."""
    actor = next((person for person in people(ward) if person.id == credential.id), None)
    if actor is None:
        raise _no_pin()
    if wait := seconds_to_wait(ward, credential.id):
        raise AccessError(
            ngettext(
                "Too many wrong PINs. Try again in {count} second.",
                "Too many wrong PINs. Try again in {count} seconds.",
                wait,
            )
        )
    if not hmac.compare_digest(_hash(typed, secret.salt, secret.cost), secret.digest):
        _keep(
            ward, replace(credential, failures=credential.failures + 1, failed_at=ward.clock.now())
        )
        raise AccessError(wrong)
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
    """A supervisor sets anyone's PIN, and a nurse her own. Any slip of hers stops working."""
    store = session.ward.store
    person = store.get(SUPERVISORS, person_id) or session.ward.nurse(person_id)
    about = person_id if store.get(NURSES, person_id) else None
    with session.change(
        N_("Set the PIN of {name}"), about=about, own=True, undoable=False, name=person.name
    ) as edit:
        if problem := pin_problem(pin, Role.NURSE if about else Role.SUPERVISOR):
            raise FormError({"pin": problem})
        edit.put(CREDENTIALS, new_credential(person_id, pin))


def pin_problem(pin: str, role: Role) -> str:
    """Empty if it will do."""
    length = len(pin) if pin.isascii() and pin.isdigit() else 0
    if role is not Role.SUPERVISOR:
        return "" if length == PIN_LENGTH else _("A PIN is {length} digits.", length=PIN_LENGTH)
    if PIN_LENGTH <= length <= LONGEST_PIN:
        return ""
    return _("A PIN is {least} to {most} digits.", least=PIN_LENGTH, most=LONGEST_PIN)


def new_credential(person_id: str, pin: str, cost: int = SCRYPT_COST) -> Credential:
    return Credential(person_id, *hashed(pin, cost), length=len(pin))


def hashed(secret: str, cost: int = SCRYPT_COST) -> tuple[bytes, bytes, int]:
    """A new salt, the digest and the cost."""
    salt = secrets.token_bytes(16)
    return salt, _hash(secret, salt, cost), cost


def _no_pin() -> AccessError:
    return AccessError(_("You have no PIN yet. Ask a supervisor for a slip."))


def _hash(pin: str, salt: bytes, cost: int) -> bytes:
    return hashlib.scrypt(pin.encode(), salt=salt, n=cost, r=8, p=1, dklen=32)


def _keep(ward: Ward, credential: Credential) -> None:
    """Not through a `Session`: nobody is signed in yet."""
    with ward.store.transaction():
        Edit(ward.store).put(CREDENTIALS, credential)
