"""The question asked before any backup is restored."""

from collections.abc import Callable

from data.i18n import _, format_date, format_moment, ngettext
from kiosk.upkeep.restore import CheckedBackup
from screens.widgets import confirm


def contents_of(backup: CheckedBackup) -> str:
    staff = ngettext("{count} nurse", "{count} nurses", backup.nurses)
    current = _("current planning from {day}", day=format_date(backup.current_start, "d MMM y"))
    parts = [backup.ward_name, staff, current]
    if backup.last_change:
        parts.append(_("last change {moment}", moment=format_moment(backup.last_change)))
    return " · ".join(parts)


def confirm_restore(backup: CheckedBackup, consequence: str, restore: Callable[[], None]) -> None:
    text = f"{contents_of(backup)}\n\n{consequence}"
    confirm(_("Restore this backup?"), text, _("Restore"), restore, danger=True)
