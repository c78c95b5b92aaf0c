"""What a file would bring in: settle what is unknown, then import it."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from data.files.reading.reader import SUFFIXES
from data.i18n import _
from kiosk.files.importing.preview import Choices, Source
from kiosk.files.importing.run import open_source, preview_import, run_import
from screens.files.picker import pick_file
from screens.files.preview_cards import preview_cards
from screens.files.waiting import while_waiting
from screens.page import Page
from screens.widgets import Action


def pick_and_preview(page: Page, title: str, kind: str, show: Callable[..., object]) -> None:
    """Her answers are a parameter of the preview, so they outlast a turn of the tablet."""

    def read(path: Path) -> None:
        while_waiting(page, _("Reading the file…"), partial(open_source, path), opened)

    def opened(source: Source) -> None:
        show("files.import_preview", kind=kind, source=source, choices=Choices())

    pick_file(title, SUFFIXES, read)


class FilesImportPreview(Page):
    def setup(self, kind: str, source: Source, choices: Choices) -> None:
        self.kind, self.source, self.choices = kind, source, choices
        self.subtitle = source.name

    def refresh(self) -> None:
        preview = preview_import(self.session, self.kind, self.source, self.choices)
        cards = preview_cards(self.ward, self.source, self.choices, preview, self.refresh)
        self.ids.content.show(*cards)
        look = partial(self.ui.open, "files.import_grid", planning=preview.planning)
        other = partial(pick_and_preview, self, _("Another file"), self.kind, self.ui.replace)
        refused = preview.problem is not None
        self.set_actions(
            *([Action(_("See the grid"), look, icon="table_eye")] if preview.planning else []),
            Action(_("Another file"), other, icon="folder_open_outline"),
            Action(_("Import now"), self.confirm, icon="check", kind="primary", disabled=refused),
        )

    def confirm(self) -> None:
        done = run_import(self.session, self.kind, self.source, self.choices)
        self.ui.back()
        self.ui.toast(_("Imported: {summary}", summary=", ".join(done.summary)))
