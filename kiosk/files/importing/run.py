"""An import is one change, whole or absent. Its preview is the same change, rolled back."""

from collections.abc import Callable
from contextlib import suppress
from copy import deepcopy
from datetime import timedelta
from functools import partial
from pathlib import Path

from data.errors import WardError
from data.files.reading.reader import read_sheets
from data.files.reading.sheet import tidy
from data.i18n import N_, _
from data.records.history import LOG, STEPS, LogMessage
from data.records.nurses import NURSES
from data.store.store import Store
from kiosk.files.importing.balances import import_balances
from kiosk.files.importing.layouts import with_layout
from kiosk.files.importing.preview import Choices, Preview, Source
from kiosk.files.importing.rosters.roster import import_roster
from kiosk.files.importing.staff import import_staff
from kiosk.files.importing.wishes import import_wishes
from kiosk.session import Session
from kiosk.ward import Ward

TOPIC = "import"
_IMPORTS = {
    "staff": (import_staff, N_("Imported staff from {file}")),
    "balances": (import_balances, N_("Imported balances from {file}")),
    "wishes": (import_wishes, N_("Imported wishes from {file}")),
    "roster": (import_roster, N_("Imported a roster from {file}")),
}


class _RollBack(Exception):
    pass


def open_source(path: Path) -> Source:
    """Touches no ward, so it may run in the background."""
    return Source(tidy(path.name.encode(errors="replace").decode()), read_sheets(path))


def preview_import(session: Session, kind: str, source: Source, choices: Choices) -> Preview:
    """Changes nothing. What would refuse the import is in `problem`."""
    session.require_supervisor()
    preview = Preview()
    with suppress(_RollBack), session.change(_IMPORTS[kind][1]):
        try:
            _import(session, kind, source, choices, preview)
        except WardError as error:
            preview.problem = error
        raise _RollBack
    return preview


def preview_later(
    session: Session, kind: str, source: Source, choices: Choices
) -> Callable[[], Preview]:
    """The ward and the choices are copied now, so the call may run in the background."""
    session.require_supervisor()
    copy = Ward(Store(session.ward.store.files.snapshot()), session.ward.clock)
    return partial(preview_import, Session(copy, session.actor), kind, source, deepcopy(choices))


def run_import(
    session: Session, kind: str, source: Source, choices: Choices, preview: Preview | None = None
) -> Preview:
    """A `preview` that is given keeps what was understood, even if the import is refused."""
    preview = preview or Preview()
    with session.change(_IMPORTS[kind][1], topic=TOPIC, file=source.name):
        _import(session, kind, source, choices, preview)
    return preview


def undo_import(session: Session) -> LogMessage:
    """A nurse whom it added cannot be taken back once something else is about her."""
    session.require_supervisor()
    ward = session.ward
    steps = [step for step in ward.store.all(STEPS) if step.topic == TOPIC and not step.undone]
    writes = steps[-1].writes if steps else ()
    added = {write.key for write in writes if write.table == NURSES.name and not write.before}
    # Closing makes every import final, so the log of the last year is enough.
    log = ward.store.between(LOG, ward.today - timedelta(366), ward.today) if added else []
    concerned = {entry.nurse_id for entry in log}
    concerned |= {
        nurse_id for pair in ward.settings.pairs for nurse_id in (pair.first, pair.second)
    }
    for nurse in ward.nurses():
        if nurse.id in added & concerned:
            raise WardError(
                _(
                    "This import added {name}, whose record has been used since. It is now final.",
                    name=nurse.name,
                )
            )
    return session.undo(TOPIC)


def _import(
    session: Session, kind: str, source: Source, choices: Choices, preview: Preview
) -> None:
    source = source.only(choices.sheet)
    try:
        choices = with_layout(session, kind, source, choices, preview)
        _IMPORTS[kind][0](session, source, choices, preview)
    finally:
        preview.notes = list(dict.fromkeys(preview.notes))
