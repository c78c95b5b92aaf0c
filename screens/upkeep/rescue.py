"""When the ward cannot be opened, or a new kiosk takes over from a backup."""

from functools import partial

from data.errors import StoreError
from data.i18n import _
from data.store.storage import DamagedFileError
from kiosk.upkeep.restore import CheckedBackup, last_good_backup, recover
from screens.page import Page
from screens.upkeep.restoring import Restoring, contents_of
from screens.widgets import Action, Banner, ListRow, Text

_RETRY_SECONDS = 15


class UpkeepRescue(Page):
    def setup(self, error: StoreError | None = None) -> None:
        self.title = _("The ward cannot be opened") if error else _("Restore a backup")
        consequence = _("Damaged files are set aside in the ward's folder, never written over.")
        self._restoring = Restoring(self, consequence, self._recover)
        if error:
            self.ids.cause.show(Banner(str(error), tone="danger", icon="alert"))
            self.set_actions(
                Action(_("Quit"), self.ui.stop, icon="power"),
                Action(_("Try again"), self.ui.open_ward, icon="refresh"),
            )
        # A ward that is held, or newer than this program, is sound: nothing to restore.
        if error and not isinstance(error, DamagedFileError):
            self.ids.backups.parent.remove_widget(self.ids.backups)
            self.every(_RETRY_SECONDS, self.ui.open_ward)  # nobody may be there to ask again
        else:
            self.ui.background(partial(last_good_backup, self.ui.launch.folder), self._offer)

    def choose_archive(self) -> None:
        self._restoring.pick()

    def _offer(self, backup: CheckedBackup | None) -> None:
        self.ids.last.show(
            ListRow(
                _("Restore the last good backup"),
                detail=contents_of(backup),
                icon="history",
                action=partial(self._restoring.ask, backup),
            )
            if backup
            else Text(_("This kiosk holds no backup. Plug in a drive that has one."), tone="muted")
        )

    def _recover(self, backup: CheckedBackup) -> None:
        self.ui.close_ward()
        try:
            recover(self.ui.launch.folder, self.ui.launch.clock, backup)
        finally:
            self.ui.open_ward()
        self.ui.toast(_("The backup is restored."))
