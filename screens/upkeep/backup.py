"""Backing the ward up to a drive, and going back to a backup."""

from functools import partial
from pathlib import Path

from data.i18n import _, format_moment
from kiosk.upkeep.backup import DAILY, Backup, back_up, backups_in
from kiosk.upkeep.restore import CheckedBackup, check_backup, restore
from screens.files.picker import pick_file, pick_folder
from screens.page import Page
from screens.upkeep.restoring import confirm_restore
from screens.widgets import ListRow, Text, alert


class UpkeepBackup(Page):
    def refresh(self) -> None:
        self.session.require_supervisor()
        rows = [self._row(backup) for backup in backups_in(self.ui.launch.folder)]
        self.ids.kept.show(*rows or [Text(_("The first one will be made shortly."), tone="muted")])

    def choose_drive(self) -> None:
        pick_folder(_("Back up to"), _("Back up here"), picked=self._back_up)

    def choose_archive(self) -> None:
        pick_file(_("Restore a backup"), (".zip",), picked=self._check)

    def _row(self, backup: Backup) -> ListRow:
        return ListRow(
            format_moment(backup.made),
            detail=_("Daily backup") if backup.kind == DAILY else _("Kept before a restore"),
            icon="history",
            action=partial(self._check, backup.path),
        )

    def _back_up(self, folder: Path) -> None:
        self.ui.toast(_("Backing up…"))
        self.ui.background(partial(back_up, self.session, folder), self._backed_up)

    def _backed_up(self, path: Path) -> None:
        alert(_("Backup done"), _("The ward is backed up in {path}.", path=path))

    def _check(self, path: Path) -> None:
        self.ui.toast(_("Checking the backup…"))
        self.ui.background(partial(check_backup, path), self._ask)

    def _ask(self, backup: CheckedBackup) -> None:
        consequence = _("It replaces the whole ward, PINs included. Today's state is kept here.")
        confirm_restore(backup, consequence, partial(self._restore, backup))

    def _restore(self, backup: CheckedBackup) -> None:
        restore(self.session, backup)
        self.ui.sign_out()
        self.ui.toast(_("The backup is restored."))
