"""An import is one change, whole or absent. Its preview is the same change, rolled back."""

from contextlib import suppress
from pathlib import Path

from data.errors import WardError
from data.files.reading.reader import read_sheets
from data.files.reading.sheet import fold
from data.i18n import N_, _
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
    with suppress(_RollBack), session.change(""):
        try:
            _IMPORTS[kind][0](session, _chosen(source, choices), choices, preview)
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
