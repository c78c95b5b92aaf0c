"""What a file would bring in: settle what is unknown, then import it."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from data.files.reading.layout import LayoutError
from data.files.reading.reader import SUFFIXES
from data.i18n import _
from kiosk.files.importing.preview import Choices, Preview, Source
from kiosk.files.importing.run import open_source, preview_later, run_import
from screens.files.picker import pick_file
from screens.files.preview_cards import preview_cards
from screens.files.waiting import while_waiting
from screens.page import Page
from screens.widgets import Action, ListRow, Text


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
        self._asked: object = None

    def refresh(self) -> None:
        """The cards stay while the next ones are worked out, but nothing can be imported."""
        self._asked = asked = object()
        self._show_actions(None)
        if not self.ids.content.column.children:
            self.ids.content.show(Text(_("One moment, please."), tone="muted"))
        work = preview_later(self.session, self.kind, self.source, self.choices)
        self.ui.background(work, partial(self._show, asked))

    def _show(self, asked: object, preview: Preview) -> None:
        if asked is not self._asked:
            return
        self._asked = None
        show_sheet = partial(self._show_sheet, preview)
        cards = preview_cards(
            self.ward, self.source, self.choices, preview, self.refresh, show_sheet
        )
        if not isinstance(preview.problem, LayoutError):
            detail = _("If the file is misread, tap its names, its days or its columns.")
            text = _("Show where things are")
            cards.append(ListRow(text, detail=detail, icon="gesture_tap", action=show_sheet))
        self.ids.content.show(*cards)
        self._show_actions(preview)

    @property
    def is_settled(self) -> bool:
        return self._asked is None

    def _show_sheet(self, preview: Preview) -> None:
        self.ui.open(
            "files.import_layout",
            kind=self.kind,
            source=self.source,
            choices=self.choices,
            layout=preview.layout,
        )

    def _show_actions(self, preview: Preview | None) -> None:
        planning = preview and preview.planning
        look = partial(self.ui.open, "files.import_grid", planning=planning)
        other = partial(pick_and_preview, self, _("Another file"), self.kind, self.ui.replace)
        refused = preview is None or preview.problem is not None
        self.set_actions(
            *([Action(_("See the grid"), look, icon="table_eye")] if planning else []),
            Action(_("Another file"), other, icon="folder_open_outline"),
            Action(_("Import now"), self.confirm, icon="check", kind="primary", disabled=refused),
        )

    def confirm(self) -> None:
        done = run_import(self.session, self.kind, self.source, self.choices)
        self.ui.back()
        self.ui.toast(_("Imported: {summary}", summary=", ".join(done.summary)))
