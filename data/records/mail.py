"""E-mail: the ward's server, what each nurse has been told, and the messages that wait."""

from datetime import date, datetime
from enum import StrEnum

from data.store.tables import Record, Table


class Security(StrEnum):
    STARTTLS = "starttls"
    TLS = "tls"
    NONE = "none"


USUAL_PORTS = {Security.STARTTLS: 587, Security.TLS: 465, Security.NONE: 25}


class MailServer(Record, frozen=True):
    """The password is not a setting, and is kept outside the store."""

    host: str = ""
    port: int = 587
    security: Security = Security.STARTTLS
    sender: str = ""
    user: str = ""  # Empty: the server asks for no password.


class Cause(StrEnum):
    UNREACHABLE = "unreachable"
    CERTIFICATE = "certificate"
    NO_ENCRYPTION = "no-encryption"
    NO_PASSWORD = "no-password"
    CLEAR_PASSWORD = "clear-password"
    SIGN_IN = "sign-in"
    SERVER = "server"  # It takes no message at all.
    CUT_OFF = "cut-off"  # During a message, which it may have taken.
    DEFERRED = "deferred"
    REFUSED = "refused"
    BAD_ADDRESS = "bad-address"


class Failure(Record, frozen=True):
    cause: Cause
    detail: str = ""  # In the server's or the system's words.

    @property
    def is_final(self) -> bool:
        return self.cause in (Cause.REFUSED, Cause.BAD_ADDRESS)

    @property
    def is_general(self) -> bool:
        """No other message would fare better."""
        return not self.is_final and self.cause not in (Cause.DEFERRED, Cause.CUT_OFF)


class Facts(Record, frozen=True):
    """All that mail tells one nurse."""

    # By published period, then by what a day shows: how far into the period those days are.
    periods: dict[date, dict[str, tuple[int, ...]]] = {}
    answers: dict[str, str] = {}  # By request or swap.
    open_shifts: tuple[str, ...] = ()


class Mailed(Record, frozen=True):
    id: str  # The nurse's.
    facts: Facts = Facts()
    count: int = 0  # Of the messages that the server has accepted for her.


class Message(Record, frozen=True):
    """At most one waits for each nurse. It is worded as it leaves."""

    id: str  # The nurse's.
    key: str  # Of its Message-ID.
    since: datetime
    failure: Failure | None = None
    in_doubt: Facts | None = None  # What it says, while the server may or may not have taken it.


class Mailing(Record, frozen=True):
    """Stored for as long as mail is on."""

    seed: str  # Of every Message-ID.
    server: MailServer  # To which the failures refer.
    last_sent: datetime | None = None

    @property
    def id(self) -> str:
        return "current"


class NoMail(Record, frozen=True):
    """A nurse who has turned her messages off."""

    id: str


MAILING = Table("mailing", Mailing)
MAILED = Table("mailed", Mailed)
OUTBOX = Table("outbox", Message)
NO_MAIL = Table("no_mail", NoMail)
