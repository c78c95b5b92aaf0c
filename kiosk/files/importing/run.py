"""An import is one change, whole or absent. Its preview is the same change, rolled back."""

from contextlib import suppress
from datetime import timedelta
from pathlib import Path

from data.errors import WardError
from data.files.reading.reader import read_sheets
from data.files.reading.sheet import fold
from data.i18n import N_, _
from data.records.history import LOG, STEPS, LogMessage
from data.records.nurses import NURSES
from kiosk.files.importing.preview import Choices, Preview, Source
from kiosk.files.importing.roster import import_roster
from kiosk.files.importing.staff import import_staff
from kiosk.files.importing.wishes import import_wishes
from kiosk.session import Session

TOPIC = "import"
_IMPORTS = {
    "staff": (import_staff, N_("Imported staff from {file}")),
    "wishes": (import_wishes, N_("Imported wishes from {file}")),
    "roster": (import_roster, N_("Imported a roster from {file}")),
}


class _RollBack(Exception):
    pass


def open_source(path: Path) -> Source:
    """Touches no ward, so it may run in the background."""
    return Source(path.name.encode(errors="replace").decode(), read_sheets(path))


def preview_import(session: Session, kind: str, source: Source, choices: Choices) -> Preview:
    """Changes nothing. What would refuse the import is in `problem`."""
    session.require_supervisor()
    preview = Preview()
    importer, text = _IMPORTS[kind]
    with suppress(_RollBack), session.change(text):
        try:
            importer(session, _chosen(source, choices), choices, preview)
        except WardError as error:
            preview.problem = error
        raise _RollBack
    return preview


def run_import(session: Session, kind: str, source: Source, choices: Choices) -> Preview:
    importer, text = _IMPORTS[kind]
    preview = Preview()
    with session.change(text, topic=TOPIC, file=source.name):
        importer(session, _chosen(source, choices), choices, preview)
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


def _chosen(source: Source, choices: Choices) -> Source:
    if choices.sheet is None:
        return source
    sheets = [it for it in source.sheets if fold(it.name) == fold(choices.sheet)]
    if not sheets:
        names = ", ".join(sheet.name for sheet in source.sheets)
        raise WardError(
            _("There is no sheet “{name}”. The file has: {known}.", name=choices.sheet, known=names)
        )
    return Source(source.name, sheets)
