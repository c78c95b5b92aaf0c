"""Reading the log of who changed what, and when."""

from datetime import date

from data.i18n import _
from data.records.history import LOG, LogEntry
from kiosk.session import COMMAND_LINE, Session


def read_log(
    session: Session,
    first: date,
    last: date,
    who: str | None = None,
    nurse_id: str | None = None,
    words: str = "",
) -> list[LogEntry]:
    """The newest first. `who` made the change; `nurse_id` is whom it was about."""
    session.require_supervisor()
    wanted = words.casefold().split()
    return [
        entry
        for entry in reversed(session.ward.store.between(LOG, first, last))
        if who in (None, author(entry))
        and nurse_id in (None, entry.nurse_id)
        and all(word in f"{author(entry)} {wording(entry)}".casefold() for word in wanted)
    ]


def author(entry: LogEntry) -> str:
    return _("Outside the kiosk") if entry.who == COMMAND_LINE.name else entry.who


def wording(entry: LogEntry) -> str:
    return _("Undone: {what}", what=entry.what) if entry.undo else str(entry.what)
