"""Backing the ward up to a drive, and going back to a backup."""

from functools import partial
from pathlib import Path

from data.i18n import N_, _, format_moment
from kiosk.backups import BEFORE_RESTORE, BEFORE_UPGRADE, DAILY, Backup, backups_in
from kiosk.upkeep.backup import back_up
from kiosk.upkeep.restore import CheckedBackup, restore
from screens.files.picker import pick_folder
from screens.files.waiting import while_waiting
from screens.page import Page
from screens.upkeep.restoring import Restoring
from screens.widgets import ListRow, Text, alert

_KINDS = {
    DAILY: N_("Daily backup"),
    BEFORE_RESTORE: N_("Kept before a restore"),
    BEFORE_UPGRADE: N_("Kept before an update"),
}


class UpkeepBackup(Page):
    def setup(self) -> None:
        self.session.require_supervisor()
        consequence = _("It replaces the whole ward, PINs included. Today's state is kept here.")
        self._restoring = Restoring(self, consequence, self._restore)

    def refresh(self) -> None:
        rows = [self._row(backup) for backup in backups_in(self.ui.launch.folder)]
        self.ids.kept.show(*rows or [Text(_("The first one will be made shortly."), tone="muted")])

    def choose_drive(self) -> None:
        pick_folder(_("Back up to"), _("Back up here"), picked=self._back_up)

    def choose_archive(self) -> None:
        self._restoring.pick()

    def _row(self, backup: Backup) -> ListRow:
        return ListRow(
            format_moment(backup.made),
            detail=_(_KINDS[backup.kind]),
            icon="history",
            action=partial(self._restoring.check, backup.path),
        )

    def _back_up(self, folder: Path) -> None:
        work = partial(back_up, self.session, folder)
        while_waiting(self, _("Backing up…"), work, self._backed_up)

    def _backed_up(self, path: Path) -> None:
        alert(_("Backup done"), _("The ward is backed up in {path}.", path=path))

    def _restore(self, backup: CheckedBackup) -> None:
        restore(self.session, backup)
        self.ui.sign_out()
        self.ui.toast(_("The backup is restored."))
