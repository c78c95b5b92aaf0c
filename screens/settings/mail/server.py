"""The mail server's settings, and a test message."""

from functools import partial
from typing import Any

from msgspec.structs import asdict

from data.i18n import _
from data.records.mail import USUAL_PORTS, Failure, MailServer, Security
from kiosk.mail import choices
from kiosk.mail.password import saved_password
from kiosk.mail.report import failure_text
from screens.files.waiting import while_waiting
from screens.settings.pages import FormPage, Values
from screens.widgets import Action, Flow, alert, ask_text, confirm


class MailServerSettings(FormPage):
    def setup(self) -> None:
        super().setup()
        test = Action(_("Send a test message"), self._ask_address, icon="email_fast_outline")
        self.set_actions(test, self.save_button())
        self.ids.security.options = [
            (Security.STARTTLS, "STARTTLS"),
            (Security.TLS, "TLS"),
            (Security.NONE, _("No encryption")),
        ]
        if self.ward.settings.mail:
            self.ids.more.show(Flow(Action(_("Turn e-mail off"), self._ask_off, kind="danger")))

    def stored(self) -> Values:
        server = self.ward.settings.mail or MailServer()
        return asdict(server) | {"port": str(server.port), "password": ""}

    def store(self, values: Values) -> None:
        choices.set_server(self.session, *_account(values))

    def adapt(self, *_changed: Any) -> None:
        kept = saved_password(self.ward, self.ids.host.value.strip().lower())
        self.ids.password.placeholder = _("Saved. Type to replace it.") if kept else ""

    def choose_port(self, security: Security) -> None:
        if self.ids.port.value in ("", *map(str, USUAL_PORTS.values())):
            self.ids.port.value = str(USUAL_PORTS[security])

    def _ask_address(self) -> None:
        choices.refuse_in_demo(self.ui.launch.demo)
        server, _password = choices.checked_account(self.session, *_account(self.values()))
        ask_text(
            _("Send a test message"),
            self._test,
            _("Send"),
            label=_("To this address"),
            kind="email",
            value=server.sender,
        )

    def _test(self, address: str) -> None:
        def done(failure: Failure | None) -> None:
            if failure:
                alert(_("The test message was not sent"), failure_text(failure))
            else:
                text = _("The server accepted it for {address}.", address=address.strip())
                alert(_("The test message is sent"), text)

        send = choices.trial(self.session, *_account(self.values()), address)
        while_waiting(self, _("Sending…"), send, done)

    def _ask_off(self) -> None:
        text = _("Waiting messages are dropped, and the password is erased.")
        turn_off = partial(self.apply_and_leave, partial(choices.turn_off, self.session))
        confirm(_("Turn e-mail off"), text, _("Turn e-mail off"), turn_off, danger=True)


def _account(values: Values) -> tuple[MailServer, str]:
    typed = values["port"].strip()
    port = int(typed) if typed.isdecimal() else 0
    server = MailServer(values["host"], port, values["security"], values["sender"], values["user"])
    return server, values["password"]
