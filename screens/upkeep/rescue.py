"""When the ward cannot be opened, or a new kiosk takes over from a backup."""

from functools import partial
from pathlib import Path

from data.errors import StoreError
from data.i18n import _
from data.store.storage import DamagedFileError
from kiosk.upkeep.restore import CheckedBackup, check_backup, last_good_backup, recover
from screens.files.picker import pick_file
from screens.page import Page
from screens.upkeep.restoring import confirm_restore, contents_of
from screens.widgets import Action, Banner, ListRow, Text


class UpkeepRescue(Page):
    def setup(self, error: StoreError | None = None) -> None:
        self.title = _("The ward cannot be opened") if error else _("Restore a backup")
        if error:
            self.ids.cause.show(Banner(str(error), tone="danger", icon="alert"))
            self.set_actions(
                Action(_("Quit"), self.ui.stop, icon="power"),
                Action(_("Try again"), self.ui.open_ward, icon="refresh"),
            )
        # A ward that is held, or newer than this program, is sound: nothing to restore.
        if error and not isinstance(error, DamagedFileError):
            self.ids.backups.parent.remove_widget(self.ids.backups)
        else:
            self.ui.background(partial(last_good_backup, self.ui.launch.folder), self._offer)

    def choose_archive(self) -> None:
        pick_file(_("Restore a backup"), (".zip",), picked=self._check)

    def _offer(self, backup: CheckedBackup | None) -> None:
        self.ids.last.show(
            ListRow(
                _("Restore the last good backup"),
                detail=contents_of(backup),
                icon="history",
                action=partial(self._ask, backup),
            )
            if backup
            else Text(_("This kiosk holds no backup. Plug in a drive that has one."), tone="muted")
        )

    def _check(self, path: Path) -> None:
        self.ui.background(partial(check_backup, path), self._ask)

    def _ask(self, backup: CheckedBackup) -> None:
        consequence = _("Damaged files are set aside in the ward's folder, never written over.")
        confirm_restore(backup, consequence, partial(self._recover, backup))

    def _recover(self, backup: CheckedBackup) -> None:
        self.ui.close_ward()
        try:
            recover(self.ui.launch.folder, self.ui.launch.clock, backup)
        finally:
            self.ui.open_ward()
        self.ui.toast(_("The backup is restored."))
