"""Backing the ward up to a drive, and going back to a backup."""

import sys
from functools import partial
from pathlib import Path

from data.i18n import N_, _, format_moment
from kiosk.backups import BEFORE_RESTORE, BEFORE_UPGRADE, DAILY, Backup, backups_in
from kiosk.upkeep import outside
from kiosk.upkeep.backup import back_up, daily_backup, outcome_of
from kiosk.upkeep.restore import CheckedBackup, restore
from screens.files.picker import pick_folder
from screens.files.waiting import while_waiting
from screens.page import Page
from screens.upkeep.restoring import Restoring
from screens.widgets import Action, Banner, Flow, ListRow, Text, alert, ask_text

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
        self.ids.state.show(self._state())
        self._show_second_folder()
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

    def _state(self) -> Banner:
        if not (copy := outside.last_copy(self.ward)):
            return Banner(_("No copy has left the kiosk yet."), tone="warning")
        text = _("Last copy outside the kiosk: {moment}.", moment=format_moment(copy.made))
        return Banner(text, tone="warning" if outside.is_copy_overdue(self.ward) else "good")

    def _show_second_folder(self) -> None:
        place = outside.second_folder(self.ward)
        pick = partial(pick_folder, _("Copy each day to"), _("Copy here"), self._set_second_folder)
        choices = [
            Action(_("Choose a folder"), pick, icon="folder_outline"),
            Action(_("Type the path of a share"), self._ask_path, icon="folder_network_outline"),
        ]
        self.ids.where.text = _("Each daily backup can be copied to a second folder by itself.")
        if place:
            self.ids.where.text = _("Each daily backup is copied to {path}.", path=place)
            choices.append(Action(_("Stop copying"), self._stop_copying, icon="close"))
        self.ids.choices.show(Flow(*choices))

    def _ask_path(self) -> None:
        def answered(typed: str) -> None:
            self._set_second_folder(Path(typed.strip()))

        example = "//server/share" if sys.platform == "win32" else "/mnt/share"
        ask_text(_("Copy each day to"), answered, _("Copy here"), placeholder=example, longest=240)

    def _set_second_folder(self, parent: Path) -> None:
        session = self.session

        def first_copy() -> bool:
            daily_backup(session.ward)
            return outside.copy_to_second_folder(session.ward)

        def copied(went_well: bool) -> None:
            self.refresh()
            failed = _("The copy failed. The kiosk will try again by itself.")
            self.ui.toast(_("Today's backup is copied.") if went_well else failed)

        def keep(place: Path) -> None:
            outside.set_second_folder(session, place)
            self.refresh()
            self.ui.background(first_copy, copied)

        prepare = partial(outside.prepare_second_folder, session, parent)
        while_waiting(self, _("Checking the folder…"), prepare, keep)

    def _stop_copying(self) -> None:
        outside.set_second_folder(self.session, None)
        self.refresh()

    def _back_up(self, folder: Path) -> None:
        session = self.session

        def work() -> tuple[bool, str]:
            return outcome_of(session.ward, back_up(session, folder))

        def done(outcome: tuple[bool, str]) -> None:
            self.refresh()
            is_safe, words = outcome
            alert(_("Backup done") if is_safe else _("This copy is not safe"), words)

        while_waiting(self, _("Backing up…"), work, done)

    def _restore(self, backup: CheckedBackup) -> None:
        restore(self.session, backup)
        self.ui.sign_out()
        self.ui.toast(_("The backup is restored."))
