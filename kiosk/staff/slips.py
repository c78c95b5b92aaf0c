"""Slips: a one-time code on paper, with which a nurse chooses her own PIN."""

import secrets
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date, timedelta

from msgspec.structs import replace

from data.errors import AccessError
from data.i18n import N_, _, format_date
from data.records.access import CREDENTIALS, Credential, Role, Slip
from data.records.nurses import Nurse
from kiosk import access
from kiosk.session import Session
from kiosk.ward import Ward

CODE_LENGTH = 8
VALID_DAYS = 30


@dataclass(frozen=True)
class Batch:
    """Slips that open nothing until `hand_out` records them."""

    pdf: bytes
    slips: dict[str, Slip]  # By nurse id.


def without_pin(ward: Ward) -> list[Nurse]:
    """Of those who have not left. Agency staff are not expected to sign in."""
    here = {person.id for person in access.people(ward) if person.role is Role.NURSE}
    staff = (nurse for nurse in ward.nurses() if nurse.id in here and not nurse.agency)
    return [nurse for nurse in staff if not access.has_pin(ward, nurse.id)]


def needing_slips(ward: Ward) -> list[Nurse]:
    """Those with neither a PIN nor a slip that is still good."""
    return [nurse for nurse in without_pin(ward) if not good_until(ward, nurse.id)]


def good_until(ward: Ward, nurse_id: str) -> date | None:
    """The last day of her slip; None if she has none that works today."""
    credential = ward.store.get(CREDENTIALS, nurse_id)
    slip = credential.slip if credential else None
    return slip.last_day if slip and ward.today <= slip.last_day else None


def prepare_slips(session: Session, nurses: Iterable[Nurse]) -> Callable[[], Batch]:
    """What it returns is slow and touches no ward, so it may run in the background."""
    session.require_supervisor()
    ward_name, last_day = session.ward.settings.name, session.ward.today + timedelta(VALID_DAYS)
    codes = {
        nurse: f"{secrets.randbelow(10**CODE_LENGTH):0{CODE_LENGTH}}"
        for nurse in sorted(nurses, key=lambda nurse: (nurse.last_name, nurse.first_name))
    }

    def draw() -> Batch:
        from data.files.writing.slips_pdf import slips_pdf

        lines = [(f"{nurse.name} ({nurse.initials})", code) for nurse, code in codes.items()]
        slips = {nurse.id: Slip(*access.hashed(code), last_day) for nurse, code in codes.items()}
        return Batch(slips_pdf(ward_name, lines, last_day), slips)

    return draw


def hand_out(session: Session, batch: Batch, stop_pins: bool = False) -> None:
    """Once it is printed or saved. Each slip replaces her last, and ends any wait."""
    ward = session.ward
    names = [ward.nurse(nurse_id).name for nurse_id in batch.slips]
    text = (
        N_("Issued a PIN slip, and stopped the old PIN, for: {names}")
        if stop_pins
        else N_("Issued a PIN slip for: {names}")
    )
    about = next(iter(batch.slips)) if len(names) == 1 else None
    with session.change(text, about=about, undoable=False, names=", ".join(names)) as edit:
        for nurse_id, slip in batch.slips.items():
            old = None if stop_pins else ward.store.get(CREDENTIALS, nurse_id)
            kept = old or Credential(nurse_id, b"", b"", 0)
            edit.put(CREDENTIALS, replace(kept, slip=slip, failures=0, failed_at=None))


def check_code(ward: Ward, nurse_id: str, code: str) -> Session:
    """A wrong code counts as a wrong PIN does."""
    credential = ward.store.get(CREDENTIALS, nurse_id)
    if not (credential and credential.slip and good_until(ward, nurse_id)):
        raise AccessError(advice(ward, nurse_id))
    return access.admit(ward, credential, credential.slip, code, _("Wrong code."))


def use_slip(ward: Ward, nurse_id: str, code: str, pin: str) -> Session:
    """Her new PIN takes the place of the slip, and she is signed in."""
    session = check_code(ward, nurse_id, code)
    access.set_pin(session, nurse_id, pin)
    return session


def advice(ward: Ward, nurse_id: str) -> str:
    """For a nurse who cannot sign in, and has no slip that works."""
    credential = ward.store.get(CREDENTIALS, nurse_id)
    if credential and credential.slip:
        return _(
            "Your slip expired on {day}. Ask a supervisor for a new one.",
            day=format_date(credential.slip.last_day, "d MMMM"),
        )
    return _("Ask a supervisor for a slip. Its code lets you choose your own PIN here.")
