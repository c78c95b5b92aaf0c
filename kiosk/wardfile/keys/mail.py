"""[mail]: the server that takes the ward's e-mail."""

from typing import Any

from msgspec.structs import replace

from data.i18n import N_, _
from data.records.mail import USUAL_PORTS, MailServer, Security
from kiosk.settings.mail import checked_server
from kiosk.wardfile.keys.place import Place
from kiosk.wardfile.keys.tables import Key, Keys, missing
from kiosk.wardfile.keys.values import TEXT, WHOLE, Value, choice, table, unless_empty

MAIL_KEYS = Keys(
    Key("host", TEXT, title=N_("Mail server")),
    Key("port", WHOLE, title=N_("Port")),
    Key("security", choice({each.value: each for each in Security}), title=N_("Encryption")),
    Key("sender", TEXT, title=N_("Sender's address")),
    Key("user", unless_empty(TEXT), title=N_("User name")),
)


def _server(raw: Any, at: Place) -> MailServer | None:
    if raw is False:
        return None
    if "password" in table(raw, at):
        raise (at / "password").refusal(
            _("A ward file holds no password. Enter it in Settings › E-mail.")
        )
    before = at.settings.mail or MailServer()
    server = MAIL_KEYS.read(raw, at, before)
    for key in ("host", "sender"):
        if key not in raw and not at.settings.mail:
            raise missing(at, key)
    if "port" not in raw and before.port == USUAL_PORTS[before.security]:
        server = replace(server, port=USUAL_PORTS[server.security])
    with at.checking(MAIL_KEYS.of_field):
        return checked_server(server)


MAIL = unless_empty(Value(_server, MAIL_KEYS.write))
