"""A letter as the bytes that a server takes."""

from datetime import UTC, datetime
from email.charset import QP, Charset
from email.header import Header
from email.message import Message
from email.mime.multipart import MIMEMultipart
from email.mime.text import MIMEText
from email.policy import compat32
from email.utils import format_datetime, formataddr

from data.text import without_controls
from kiosk.mail.wording import Letter

# The newer policies decode a name that looks encoded, and refold a long one around its commas.
_POLICY = compat32.clone(linesep="\r\n", max_line_length=None)
_TEXT = Charset("utf-8")
_TEXT.body_encoding = QP
_LONGEST_NAME = 100


def message_bytes(letter: Letter, sender: str, recipient: str) -> bytes:
    """Both addresses are in ASCII."""
    now = datetime.now(UTC)
    text = without_controls(letter.text) + "\n"
    message: Message = MIMEText(text, "plain", _TEXT)  # type: ignore[arg-type]
    if letter.events:
        message = MIMEMultipart(_subparts=[message, _calendar(letter, now)])
    message["From"] = _mailbox(letter.ward_name, sender)
    message["To"] = _mailbox(letter.name, recipient)
    message["Subject"] = Header(_one_line(letter.subject), "utf-8", header_name="Subject").encode()
    message["Date"] = format_datetime(now)
    message["Message-ID"] = f"<{letter.key}@{sender.rpartition('@')[2]}>"
    message["Auto-Submitted"] = "auto-generated"
    return message.as_bytes(policy=_POLICY)


def _calendar(letter: Letter, now: datetime) -> Message:
    from data.files.writing.ics_file import calendar_ics

    content = calendar_ics(f"{letter.ward_name} · {letter.name}", letter.events, letter.zone, now)
    part = MIMEText(content.decode(), "calendar", "utf-8")
    part.set_param("method", "PUBLISH")
    part.add_header("Content-Disposition", "attachment", filename="planning.ics")
    return part


def _mailbox(name: str, address: str) -> str:
    name = _one_line(name)[:_LONGEST_NAME]
    if "=?" in name:
        return f"{Charset('utf-8').header_encode(name)} <{address}>"
    return formataddr((name, address))


def _one_line(text: str) -> str:
    return without_controls(" ".join(text.split()))
