"""Save every setting to a ward file, or bring one in."""

from functools import partial
from pathlib import Path

from data.i18n import _
from kiosk.files.places import safe_name, save, unused_path
from kiosk.wardfile.writing import export_settings
from screens.files.imports import undo_banner
from screens.files.picker import pick_folder
from screens.files.settings_preview import pick_ward_file
from screens.files.waiting import while_waiting
from screens.settings.pages import SettingsPage
from screens.widgets import ListRow, Text, alert


class WardFileSettings(SettingsPage):
    def refresh(self) -> None:
        intro = _(
            "Every setting in one text file, to keep, to edit on a computer or to give to another "
            "ward. It holds no PIN, and nobody's days."
        )
        self.ids.content.show(
            Text(intro, tone="muted"),
            ListRow(
                _("Save the settings to a file"),
                detail=_("On a USB drive, or in a folder."),
                icon="tray_arrow_down",
                action=partial(pick_folder, _("Where to save it"), _("Save here"), self._save),
            ),
            ListRow(
                _("Import a ward file"),
                detail=_("You see what would change first, and can undo it."),
                icon="tray_arrow_up",
                action=partial(pick_ward_file, self, self.ui.open),
            ),
            *undo_banner(self),
        )

    def _save(self, folder: Path) -> None:
        content = export_settings(self.session).encode()
        name = safe_name(f"{_('Settings')} {self.ward.settings.name}".lower())
        path = unused_path(folder, f"{name}.toml")
        while_waiting(
            self,
            _("Preparing the file…"),
            partial(save, path, content),
            lambda _nothing: alert(_("File saved"), _("Saved as {path}", path=path)),
        )
