"""Backups: on demand, and one a day beside the ward."""

from pathlib import Path

from data.errors import WardError
from data.i18n import _
from data.records.verify import damage_in
from data.store.archive import write_archive
from kiosk.backups import DAILY, STAMP, backups_in, keep_backup
from kiosk.session import Session
from kiosk.ward import Ward


def back_up(session: Session, target: Path) -> Path:
    """`target` is the archive, or the folder to put it in. Safe in a background thread."""
    session.require_supervisor()
    ward = session.ward
    if target.is_dir():
        target /= f"roulement-{ward.clock.now():{STAMP}}.zip"
    if ward.folder and target.resolve().parent == ward.folder.resolve():
        raise WardError(_("Keep a backup outside the ward's own folder."))
    write_archive(target, _sound_copy(ward))
    return target


def daily_backup(ward: Ward) -> None:
    """At most one a day. Safe in a background thread.

    A damaged ward raises `DamagedFileError` instead, so it never pushes good backups out.
    """
    if ward.folder is None:
        return
    if not any(b.kind == DAILY and b.made.date() == ward.today for b in backups_in(ward.folder)):
        keep_backup(ward.folder, DAILY, ward.clock.now(), _sound_copy(ward))


def _sound_copy(ward: Ward) -> dict[str, bytes]:
    copy = ward.store.files.snapshot()
    if damage := damage_in(copy):
        raise damage[0]
    return copy.contents
