"""When the ward cannot be opened, or a new kiosk takes over from a backup."""

from collections.abc import Callable
from functools import partial

from data.errors import StoreError
from data.i18n import _
from data.store.storage import DamagedFileError
from kiosk.upkeep.restore import CheckedBackup, give_up_damaged, last_good_backup, recover
from screens.page import Page
from screens.shell import leaving
from screens.upkeep.restoring import Restoring, contents_of
from screens.widgets import Action, Banner, ListRow, Text, confirm

_RETRY_SECONDS = 15


class UpkeepRescue(Page):
    def setup(self, error: StoreError | None = None) -> None:
        self.title = _("The ward cannot be opened") if error else _("Restore a backup")
        self._damaged = isinstance(error, DamagedFileError)
        consequence = _("Damaged files are set aside in the ward's folder, never written over.")
        self._restoring = Restoring(self, consequence, self._recover)
        if error:
            self.ids.cause.show(Banner(str(error), tone="danger", icon="alert"))
            leave = Action(_("Quit"), partial(leaving.quit_kiosk, self.ui), icon="power")
            again = Action(_("Try again"), self.ui.open_ward, icon="refresh")
            self.set_actions(*([again] if leaving.is_locked_in(self.ui) else [leave, again]))
        # A ward that is held, or newer than this program, is sound: nothing to restore.
        if error and not self._damaged:
            self.ids.backups.parent.remove_widget(self.ids.backups)
            self.every(_RETRY_SECONDS, self.ui.open_ward)  # nobody may be there to ask again
        else:
            self.ui.background(partial(last_good_backup, self.ui.launch.folder), self._offer)

    def choose_archive(self) -> None:
        self._restoring.pick()

    def _offer(self, backup: CheckedBackup | None) -> None:
        rows = self.ids.last
        if backup:
            title, ask = _("Restore the last good backup"), partial(self._restoring.ask, backup)
            rows.show(ListRow(title, detail=contents_of(backup), icon="history", action=ask))
            return
        none = _("This kiosk holds no backup. Plug in a drive that has one.")
        rows.show(Text(none, tone="muted"))
        if self._damaged:
            title = _("Go on without the damaged files")
            rows.add_widget(ListRow(title, icon="alert", tone="danger", action=self._ask_to_go_on))

    def _ask_to_go_on(self) -> None:
        text = _(
            "They are set aside in the ward's folder. A damaged month starts again from the base "
            "cycle; if the ward's own file is damaged, the ward starts afresh."
        )
        go_on = partial(self._mend, give_up_damaged)
        confirm(_("Go on without the damaged files"), text, _("Set them aside"), go_on, danger=True)

    def _recover(self, backup: CheckedBackup) -> None:
        self._mend(partial(recover, backup=backup))
        self.ui.toast(_("The backup is restored."))

    def _mend(self, remedy: Callable[..., None]) -> None:
        self.ui.close_ward()
        try:
            remedy(self.ui.launch.folder, self.ui.launch.clock)
        finally:
            self.ui.open_ward()
