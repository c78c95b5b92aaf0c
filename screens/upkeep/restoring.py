"""The way to any restore: pick an archive, check it, and ask."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from data.i18n import _, format_date, format_moment, ngettext
from kiosk.upkeep.restore import CheckedBackup, check_backup
from screens.files.picker import pick_file
from screens.files.waiting import while_waiting
from screens.page import Page
from screens.widgets import confirm


def contents_of(backup: CheckedBackup) -> str:
    staff = ngettext("{count} nurse", "{count} nurses", backup.nurses)
    current = _("current planning from {day}", day=format_date(backup.current_start, "d MMM y"))
    parts = [backup.ward_name, staff, current]
    if backup.last_change:
        parts.append(_("last change {moment}", moment=format_moment(backup.last_change)))
    return " · ".join(parts)


class Restoring:
    def __init__(
        self, page: Page, consequence: str, restore: Callable[[CheckedBackup], None]
    ) -> None:
        self._page, self._consequence, self._restore = page, consequence, restore

    def pick(self) -> None:
        pick_file(_("Restore a backup"), (".zip",), picked=self.check)

    def check(self, path: Path) -> None:
        while_waiting(self._page, _("Checking the backup…"), partial(check_backup, path), self.ask)

    def ask(self, backup: CheckedBackup) -> None:
        text = f"{contents_of(backup)}\n\n{self._consequence}"
        restore = partial(self._restore, backup)
        confirm(_("Restore this backup?"), text, _("Restore"), restore, danger=True)
