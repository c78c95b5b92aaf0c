"""Import staff, wishes or a roster: pick a file, settle what is unknown, import, undo."""

from functools import partial
from pathlib import Path

from data.files.reading.reader import SUFFIXES
from data.i18n import N_, _
from kiosk.files.importing.preview import Choices, Source
from kiosk.files.importing.run import TOPIC, open_source, preview_import, run_import, undo_import
from screens.files.import_preview import preview_cards
from screens.files.picker import pick_file
from screens.files.waiting import while_waiting
from screens.page import Page
from screens.widgets import Action, Banner, ListRow, Text

_KINDS = {
    "staff": (
        "account_group_outline",
        N_("Staff list"),
        N_("Initials, surname and first name; shift, contract and dates if you have them."),
    ),
    "roster": (
        "table_large",
        N_("Planning"),
        N_("A month grid as the ward draws it, or a row of dates. Past months too."),
    ),
    "wishes": ("heart_outline", N_("Wishes"), N_("Initials, date, wish and points.")),
}


class FilesImports(Page):
    def setup(self, kind: str | None = None) -> None:
        self.session.require_supervisor()
        self.kind, self.choices = kind or "", Choices()
        self.source: Source | None = None
        self._offered = kind

    def refresh(self) -> None:
        if self.source:
            self._show_preview(self.source)
        else:
            self._show_kinds()

    def go_back(self) -> None:
        if self.source:
            self._start_again()
        else:
            self.ui.back()

    def _show_kinds(self) -> None:
        self.subtitle = ""
        self.set_actions()
        rows = [
            ListRow(
                _(label),
                detail=_(detail),
                icon=icon,
                selected=kind == self._offered,
                action=partial(self._pick, kind),
            )
            for kind, (icon, label, detail) in _KINDS.items()
        ]
        intro = _("From Excel, LibreOffice or CSV. You see a preview before anything changes.")
        last = self.session.undoable(TOPIC)
        undo = (
            [Banner(str(last), Action(_("Undo this import"), self.undo, icon="undo"))]
            if last
            else []
        )
        self.ids.content.show(Text(intro, tone="muted"), *rows, *undo)

    def _pick(self, kind: str) -> None:
        def read(path: Path) -> None:
            while_waiting(self, _("Reading the file…"), partial(open_source, path), opened)

        def opened(source: Source) -> None:
            self.kind, self.source, self.choices = kind, source, Choices()
            self.refresh()

        pick_file(_(_KINDS[kind][1]), SUFFIXES, read)

    def _show_preview(self, source: Source) -> None:
        preview = preview_import(self.session, self.kind, source, self.choices)
        self.subtitle = source.name
        cards = preview_cards(self.ward, source, self.choices, preview, self.refresh)
        self.ids.content.show(*cards)
        look = partial(self.ui.open, "files.import_grid", planning=preview.planning)
        self.set_actions(
            *([Action(_("See the grid"), look, icon="table_eye")] if preview.planning else []),
            Action(_("Another file"), partial(self._pick, self.kind), icon="folder_open_outline"),
            Action(
                _("Import now"),
                partial(self.confirm, source),
                icon="check",
                kind="primary",
                disabled=preview.problem is not None,
            ),
        )

    def confirm(self, source: Source) -> None:
        done = run_import(self.session, self.kind, source, self.choices)
        self._start_again()
        self.ui.toast(_("Imported: {summary}", summary=", ".join(done.summary)))

    def undo(self) -> None:
        self.ui.toast(_("Undone: {what}", what=undo_import(self.session)))
        self.refresh()

    def _start_again(self) -> None:
        self.source = None
        self.ids.content.offset = 0
        self.refresh()
