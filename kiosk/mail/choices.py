"""What people decide about mail: the server, a test message, a new try, and a nurse's switch."""

from collections.abc import Callable
from functools import partial

from data.errors import FormError, WardError
from data.i18n import N_, _
from data.records.mail import NO_MAIL, Failure, MailServer, NoMail
from data.store.tables import new_id
from kiosk.mail.courier import courier_of
from kiosk.mail.outbox import collect, forget_failures
from kiosk.mail.password import keep_password, saved_password
from kiosk.mail.wording import trial_letter
from kiosk.session import Session
from kiosk.settings.mail import checked_server, smtp_address
from kiosk.settings.saving import put_settings


def set_server(session: Session, server: MailServer, password: str = "") -> None:
    """With no `password`, the one saved for that host stays."""
    ward = session.ward
    server, password = checked_account(session, server, password)
    is_new = password != saved_password(ward, server.host)
    with session.change(N_("Set the mail server to {host}"), host=server.host) as edit:
        put_settings(ward, edit, mail=server)
        if is_new:
            keep_password(ward, server.host, password)
    if is_new and password:
        session.note(N_("Entered the password for {host}"), host=server.host)
    collect(ward)
    if is_new:
        try_again(session)


def turn_off(session: Session) -> None:
    """Waiting messages are dropped, and the password is erased."""
    with session.change(N_("Turned e-mail off")) as edit:
        put_settings(session.ward, edit, mail=None)
        keep_password(session.ward, "", "")
    collect(session.ward)


def checked_account(session: Session, server: MailServer, password: str) -> tuple[MailServer, str]:
    """The tidied settings, and the password to use with them."""
    session.require_supervisor()
    server = checked_server(server)
    if not server.user:
        if password:
            raise FormError({"user": _("Give the user name that goes with this password.")})
        return server, ""
    if not (password := password or saved_password(session.ward, server.host)):
        raise FormError({"password": _("Enter the password for {host}.", host=server.host)})
    return server, password


def trial(
    session: Session, server: MailServer, password: str, address: str
) -> Callable[[], Failure | None]:
    """What sends a test message with these settings, saved or not. It blocks."""
    from kiosk.mail.smtp import send_alone

    server, password = checked_account(session, server, password)
    if not smtp_address(address := address.strip()):
        raise FormError({"answer": _("Write one address, such as ann@example.org.")})
    letter = trial_letter(session.ward, address, new_id() + new_id())
    return partial(send_alone, server, password, letter)


def try_again(session: Session) -> None:
    """Every message, those that were refused too."""
    session.require_supervisor()
    forget_failures(session.ward)
    courier_of(session.ward).hurry()


def refuse_in_demo(is_demo: bool) -> None:
    if is_demo:
        raise WardError(_("The demo sends no e-mail."))


def set_wants_mail(session: Session, nurse_id: str, wanted: bool) -> None:
    name = session.ward.nurse(nurse_id).name
    text = N_("Turned e-mail on for {name}") if wanted else N_("Turned e-mail off for {name}")
    with session.change(text, about=nurse_id, own=True, name=name) as edit:
        (edit.remove if wanted else edit.put)(NO_MAIL, NoMail(nurse_id))
