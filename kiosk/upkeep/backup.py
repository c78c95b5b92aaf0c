"""Backups: on demand, and one a day beside the ward."""

from pathlib import Path
from threading import Lock

from data.errors import WardError
from data.i18n import _
from data.records.verify import damage_in
from data.store.archive import write_archive
from kiosk.backups import DAILY, STAMP, keep_backup, last_daily
from kiosk.session import Session
from kiosk.upkeep.outside import has_left_the_disk, note_copy
from kiosk.ward import Ward

_making = Lock()


def back_up(session: Session, target: Path) -> Path:
    """`target` is the archive, or the folder to put it in. Safe in a background thread."""
    session.require_supervisor()
    ward = session.ward
    if target.is_dir():
        target /= f"roulement-{ward.clock.now():{STAMP}}.zip"
    if ward.folder and target.resolve().parent == ward.folder.resolve():
        raise WardError(_("Keep a backup outside the ward's own folder."))
    write_archive(target, _sound_copy(ward))
    if has_left_the_disk(ward, target):
        note_copy(ward, ward.clock.now())
    return target


def outcome_of(ward: Ward, path: Path) -> tuple[bool, str]:
    """Whether the backup just written to `path` is safe, and that in words."""
    if has_left_the_disk(ward, path):
        return True, _("The ward is backed up in {path}.", path=path)
    return False, _(
        "The copy is in {path}, on the same disk as the ward, and would be lost with it. "
        "Put one on a USB drive or a share.",
        path=path,
    )


def daily_backup(ward: Ward) -> None:
    """At most one a day. Safe in a background thread.

    A damaged ward raises `DamagedFileError` instead, so it never pushes good backups out.
    """
    if ward.folder is None:
        return
    with _making:
        last = last_daily(ward.folder)
        if last is None or last.made.date() != ward.today:
            keep_backup(ward.folder, DAILY, ward.clock.now(), _sound_copy(ward))


def _sound_copy(ward: Ward) -> dict[str, bytes]:
    copy = ward.store.files.snapshot()
    if damage := damage_in(copy):
        raise damage[0]
    return copy.contents
