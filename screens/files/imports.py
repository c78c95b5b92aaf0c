"""Import staff, wishes, a roster or settings: choose which, or undo the last import."""

from functools import partial

from data.i18n import N_, _
from kiosk.files.importing.run import TOPIC, undo_import
from screens.files.import_preview import pick_and_preview
from screens.files.settings_preview import pick_ward_file
from screens.page import Page
from screens.widgets import Action, Banner, ListRow, Text

_KINDS = {
    "staff": (
        "account_group_outline",
        N_("Staff list"),
        N_("Names are enough; profession, contract and dates if you have them."),
    ),
    "roster": (
        "table_large",
        N_("Planning"),
        N_("A month grid as the ward draws it, or a row of dates. Past months too."),
    ),
    "balances": (
        "scale_balance",
        N_("Opening balances"),
        N_("Leave left, recoveries, RTT, nights done, hours and saved days."),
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
        settings = ListRow(
            _("Ward file"),
            detail=_("Shifts, cover, rules and every other setting, from a .toml file."),
            icon="file_cog_outline",
            action=partial(pick_ward_file, self, self.ui.open),
        )
        self.ids.content.show(Text(intro, tone="muted"), *undo_banner(self), *rows, settings)


def undo_banner(page: Page) -> list[Banner]:
    """Of the last import, while it can be taken back."""

    def undo() -> None:
        page.ui.toast(_("Undone: {what}", what=undo_import(page.session)))
        page.ui.refresh()

    last = page.session.undoable(TOPIC)
    return [Banner(str(last), Action(_("Undo this import"), undo, icon="undo"))] if last else []
