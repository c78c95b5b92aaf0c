"""A connection to the mail server. It blocks, reads nothing of the ward, and translates nothing."""

import smtplib
import ssl
from base64 import b64encode
from contextlib import suppress

from data.records.mail import Cause, Failure, MailServer, Security
from data.text import without_controls
from kiosk.mail.mime import message_bytes
from kiosk.mail.wording import Letter
from kiosk.settings.mail import is_exposed, is_loopback, smtp_address

TIMEOUT_SECONDS = 20
# A server may scan a message before it answers; giving up then would send it twice.
ANSWER_SECONDS = 120
LONGEST_DETAIL = 200
_SIGNED_IN, _CLOSING, _SIGN_IN_FIRST = 235, 421, 530


class Connection:
    """`open` and `send` give None when the server has accepted, and else why not."""

    def __init__(self, server: MailServer, password: str) -> None:
        self._server, self._password = server, password
        self._smtp: smtplib.SMTP | None = None

    def open(self) -> Failure | None:
        if self._server.user and is_exposed(self._server):
            return Failure(Cause.CLEAR_PASSWORD)
        if self._server.user and not self._password:
            return Failure(Cause.NO_PASSWORD)
        try:
            smtp = self._connect()
            return self._sign_in(smtp) if self._server.user else None
        except ssl.SSLCertVerificationError as error:
            return self._failure(Cause.CERTIFICATE, error.verify_message)
        except (ssl.SSLError, smtplib.SMTPNotSupportedError):
            return Failure(Cause.NO_ENCRYPTION)
        except smtplib.SMTPResponseException as error:
            return self._failure(Cause.SERVER, error.smtp_error, error.smtp_code)
        except (OSError, UnicodeError) as error:
            return self._failure(Cause.UNREACHABLE, getattr(error, "strerror", "") or str(error))

    def send(self, letter: Letter) -> Failure | None:
        assert self._smtp, "the connection is not open"
        sender, recipient = smtp_address(self._server.sender), smtp_address(letter.address)
        if not (sender and recipient):
            return Failure(Cause.BAD_ADDRESS)
        try:
            self._smtp.sendmail(sender, [recipient], message_bytes(letter, sender, recipient))
        except smtplib.SMTPRecipientsRefused as error:
            return self._refusal(*error.recipients[recipient])
        except smtplib.SMTPDataError as error:
            return self._refusal(error.smtp_code, error.smtp_error)
        except smtplib.SMTPResponseException as error:
            return self._failure(Cause.SERVER, error.smtp_error, error.smtp_code)
        except OSError:
            self._smtp.close()
            return Failure(Cause.CUT_OFF)
        return None

    @property
    def is_open(self) -> bool:
        return bool(self._smtp and self._smtp.sock)

    def close(self) -> None:
        if self._smtp:
            with suppress(OSError):
                self._smtp.putcmd("quit")  # Its answer is not worth waiting for.
            self._smtp.close()
            self._smtp = None

    def _connect(self) -> smtplib.SMTP:
        host, port, security = self._server.host, self._server.port, self._server.security
        # Given no name of its own, smtplib would look this computer's up.
        if security is Security.TLS:
            context = ssl.create_default_context()
            self._smtp = smtplib.SMTP_SSL(
                host, port, "localhost", timeout=TIMEOUT_SECONDS, context=context
            )
        else:
            self._smtp = smtplib.SMTP(host, port, "localhost", timeout=TIMEOUT_SECONDS)
        smtp = self._smtp
        assert smtp.sock
        own = smtp.sock.getsockname()[0]
        smtp.local_hostname = f"[IPv6:{own}]" if ":" in own else f"[{own}]"
        if security is Security.STARTTLS:
            smtp.starttls(context=ssl.create_default_context())
        smtp.ehlo_or_helo_if_needed()
        smtp.sock.settimeout(ANSWER_SECONDS)
        return smtp

    def _sign_in(self, smtp: smtplib.SMTP) -> Failure | None:
        """Only the code of a refusal is kept: its words might quote what was sent."""
        assert smtp.sock
        if not (isinstance(smtp.sock, ssl.SSLSocket) or is_loopback(smtp.sock.getpeername()[0])):
            return Failure(Cause.CLEAR_PASSWORD)
        plain = f"\0{self._server.user}\0{self._password}"
        try:
            if plain.isascii():
                code, _words = smtp.login(self._server.user, self._password)
            else:  # smtplib takes only ASCII.
                code, _words = smtp.docmd("AUTH", f"PLAIN {b64encode(plain.encode()).decode()}")
        except smtplib.SMTPResponseException as error:
            code = error.smtp_code
        except smtplib.SMTPServerDisconnected:
            raise
        except smtplib.SMTPException:
            return Failure(Cause.SERVER, "AUTH not supported")
        return None if code == _SIGNED_IN else Failure(Cause.SIGN_IN, str(code))

    def _refusal(self, code: int, words: bytes | str) -> Failure:
        if code in (_CLOSING, _SIGN_IN_FIRST):
            return self._failure(Cause.SERVER, words, code)
        return self._failure(Cause.REFUSED if code >= 500 else Cause.DEFERRED, words, code)

    def _failure(self, cause: Cause, words: bytes | str, code: int | None = None) -> Failure:
        text = words.decode(errors="replace") if isinstance(words, bytes) else words
        if self._password:
            text = text.replace(self._password, "…")
        detail = " ".join(without_controls(f"{code or ''} {text}").split())
        return Failure(cause, detail[:LONGEST_DETAIL])


def send_alone(server: MailServer, password: str, letter: Letter) -> Failure | None:
    connection = Connection(server, password)
    try:
        return connection.open() or connection.send(letter)
    finally:
        connection.close()
