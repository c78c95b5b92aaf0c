"""The limits of the mail server's settings."""

import re
from contextlib import suppress
from ipaddress import ip_address

from msgspec.structs import replace

from data.i18n import _
from data.records.mail import MailServer, Security
from kiosk.settings.checks import Checks

LONGEST = 253
_DOMAIN = re.compile(r"[\w-]+(\.[\w-]+)*\.?", re.ASCII)
_LOCAL_PART = re.compile(r"[\w!#$%&'*+/=?^`{|}~-]+(\.[\w!#$%&'*+/=?^`{|}~-]+)*", re.ASCII)


def checked_server(server: MailServer) -> MailServer:
    with Checks() as check:
        host = check.words("host", server.host, LONGEST).lower()
        sender = check.words("sender", server.sender, LONGEST)
        user = check.words("user", server.user, LONGEST, needed=False)
        check.require("host", _is_host(host), _("Write a name such as mail.example.org."))
        check.require("port", 0 < server.port < 2**16, _("A port is a number from 1 to 65535."))
        check.require(
            "sender", smtp_address(sender), _("Write one address, such as ann@example.org.")
        )
        check.require("user", user.isprintable(), _("This holds a character that cannot be shown."))
        check.require(
            "security",
            not (user and is_exposed(replace(server, host=host))),
            _("A password is never sent in clear. Choose STARTTLS or TLS, or give no user name."),
        )
    return replace(server, host=host, sender=sender, user=user)


def is_exposed(server: MailServer) -> bool:
    """Whether what is sent would leave this computer unencrypted."""
    return server.security is Security.NONE and not is_loopback(server.host)


def is_loopback(host: str) -> bool:
    with suppress(ValueError):
        return ip_address(host).is_loopback
    return host == "localhost"


def smtp_address(address: str) -> str | None:
    """In ASCII, as any server takes it. None if it cannot be written so."""
    local, _at, domain = address.rpartition("@")
    written = _ascii_domain(domain)
    plain = _LOCAL_PART.fullmatch(local) and "=?" not in local  # Readers would decode that.
    return f"{local}@{written}" if written and plain else None


def _is_host(host: str) -> bool:
    with suppress(ValueError):
        return bool(ip_address(host))
    return bool(_ascii_domain(host))


def _ascii_domain(domain: str) -> str | None:
    with suppress(UnicodeError):
        if _DOMAIN.fullmatch(written := domain.encode("idna").decode()):
            return written
    return None
