"""Who has not been reached by e-mail, and why."""

from dataclasses import dataclass
from datetime import datetime
from enum import IntEnum

from data.i18n import N_, _
from data.records.mail import OUTBOX, Cause, Failure
from data.records.nurses import Nurse
from kiosk.mail.outbox import wants_mail
from kiosk.session import Session

_CAUSES = {
    Cause.UNREACHABLE: N_("The mail server does not answer"),
    Cause.CERTIFICATE: N_("The server's certificate is not trusted"),
    Cause.NO_ENCRYPTION: N_("The server does not offer this encryption on this port"),
    Cause.NO_PASSWORD: N_("No password was entered for this server"),
    Cause.CLEAR_PASSWORD: N_("The password would travel in clear, so it was not sent"),
    Cause.SIGN_IN: N_("The server refused the user name or password"),
    Cause.SERVER: N_("The server takes no message"),
    Cause.CUT_OFF: N_("The connection broke before the server answered"),
    Cause.DEFERRED: N_("The server asks to try later"),
    Cause.REFUSED: N_("The server refused this message"),
    Cause.BAD_ADDRESS: N_("This address cannot be used"),
}


class State(IntEnum):
    """The most pressing first."""

    REFUSED = 0
    FAILING = 1
    NO_ADDRESS = 2
    TURNED_OFF = 3
    WAITING = 4


@dataclass(frozen=True)
class Unreached:
    nurse: Nurse
    state: State
    reason: str
    since: datetime | None = None


def failure_text(failure: Failure) -> str:
    cause = _(_CAUSES[failure.cause])
    return f"{cause} ({failure.detail})." if failure.detail else f"{cause}."


def unreached(session: Session) -> list[Unreached]:
    """As of the last `collect`. Those who have left the ward count only for a waiting message."""
    session.require_supervisor()
    ward, found = session.ward, []
    first, last = ward.plannings[0].start, ward.plannings[-1].last
    for nurse in ward.nurses() if ward.settings.mail else ():
        if message := ward.store.get(OUTBOX, nurse.id):
            state, reason = State.WAITING, _("Her message is waiting to be sent.")
            if failure := message.failure:
                state = State.REFUSED if failure.is_final else State.FAILING
                reason = failure_text(failure)
            found.append(Unreached(nurse, state, reason, message.since))
        elif not nurse.serves(min(max(first, ward.today), last), last):
            continue
        elif not wants_mail(ward, nurse.id):
            found.append(Unreached(nurse, State.TURNED_OFF, _("She has turned her messages off.")))
        elif not nurse.email:
            found.append(Unreached(nurse, State.NO_ADDRESS, _("She has no e-mail address.")))
    return sorted(found, key=lambda each: each.state)
