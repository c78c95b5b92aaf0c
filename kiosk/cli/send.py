"""`roulement send`: empty the outbox."""

from collections import defaultdict
from typing import Annotated

import typer

from data.i18n import _, ngettext
from kiosk.cli.console import launch_of, results, say, ward_session
from kiosk.session import Session

NOT_ALL_SENT = 1


def register(app: typer.Typer) -> None:
    @app.command(help=_("Send the e-mail that is waiting."))
    def send(
        context: typer.Context,
        again: Annotated[
            bool, typer.Option("--again", help=_("Also try the messages that were refused."))
        ] = False,
    ) -> None:
        with ward_session(context) as session:
            if launch_of(context).demo:
                say(_("The demo sends no e-mail."))
            elif not session.ward.settings.mail:
                say(_("E-mail is not set up, so there is nothing to send."))
            elif not _send(session, again):
                raise typer.Exit(NOT_ALL_SENT)


def say_unreached(session: Session) -> None:
    """One line for each reason."""
    from kiosk.mail.report import State, unreached

    names = defaultdict(list)
    for each in unreached(session):
        if each.state is not State.WAITING:
            names[each.reason].append(each.nurse.initials)
    for reason, initials in names.items():
        say(_("Not reached: {names}. {reason}", names=", ".join(initials), reason=reason))


def _send(session: Session, again: bool) -> bool:
    """Whether the server took all that was to be tried."""
    from data.records.mail import Cause
    from kiosk.mail import outbox, password
    from kiosk.mail.delivery import Delivery

    ward = session.ward
    assert ward.settings.mail
    host = ward.settings.mail.host
    if again:
        outbox.forget_failures(ward)
    secret = password.environment_password(host) or password.saved_password(ward, host)
    delivery = Delivery(ward, secret)
    delivery.run()
    results().print(ngettext("{count} message sent.", "{count} messages sent.", delivery.sent))
    say_unreached(session)
    if left := len(outbox.waiting(ward)):
        say(ngettext("{count} message is waiting.", "{count} messages are waiting.", left))
    if any(each.failure and each.failure.cause is Cause.NO_PASSWORD for each in delivery.failed):
        variables = f"{password.HOST_VARIABLE}={host} {password.PASSWORD_VARIABLE}=…"
        say(_("Enter it in Settings › E-mail, or set {variables}", variables=variables))
    return not (left or delivery.failed)
