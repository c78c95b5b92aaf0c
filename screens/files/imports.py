"""Import staff, wishes or a roster: choose which, or undo the last import."""

from functools import partial

from data.i18n import N_, _
from kiosk.files.importing.run import TOPIC, undo_import
from screens.files.import_preview import pick_and_preview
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
        self._offered = kind

    def refresh(self) -> None:
        rows = [
            ListRow(
                _(label),
                detail=_(detail),
                icon=icon,
                selected=kind == self._offered,
                action=partial(pick_and_preview, self, _(label), kind, self.ui.open),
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

    def undo(self) -> None:
        self.ui.toast(_("Undone: {what}", what=undo_import(self.session)))
        self.refresh()
