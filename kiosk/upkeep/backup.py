"""Backups: on demand, and one a day beside the ward."""

import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime
from pathlib import Path

from data.errors import WardError
from data.i18n import _
from data.records.verify import damage_in
from data.store.archive import write_archive
from data.store.folder import make_private_folder
from kiosk.session import Session
from kiosk.ward import Ward

DAYS_KEPT = 14
MONTHS_KEPT = 12
SAFETY_COPIES_KEPT = 5
DAILY = "daily"
BEFORE_RESTORE = "before-restore"
_STAMP = "%Y-%m-%d-%H%M%S"
_NAME = re.compile(rf"({DAILY}|{BEFORE_RESTORE})-(\d{{4}}-\d\d-\d\d-\d{{6}})\.zip")


@dataclass(frozen=True)
class Backup:
    path: Path
    made: datetime
    kind: str


def back_up(session: Session, target: Path) -> Path:
    """`target` is the archive, or the folder to put it in. Safe in a background thread."""
    session.require_supervisor()
    ward = session.ward
    if target.is_dir():
        target /= f"roulement-{ward.clock.now():{_STAMP}}.zip"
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


def keep_backup(folder: Path, kind: str, now: datetime, contents: dict[str, bytes]) -> None:
    make_private_folder(folder / "backups")
    write_archive(folder / "backups" / f"{kind}-{now:{_STAMP}}.zip", contents)
    for backup in _outdated(backups_in(folder)):
        with suppress(OSError):
            backup.path.unlink()


def backups_in(folder: Path) -> list[Backup]:
    """The newest first."""
    found = [
        Backup(path, datetime.strptime(match[2], _STAMP), match[1])
        for path in (folder / "backups").glob("*.zip")
        if (match := _NAME.fullmatch(path.name))
    ]
    return sorted(found, key=lambda backup: backup.made, reverse=True)


def _outdated(backups: list[Backup]) -> set[Backup]:
    daily = [backup for backup in backups if backup.kind == DAILY]
    first_of_month: dict[date, Backup] = {b.made.date().replace(day=1): b for b in daily}
    safety = [backup for backup in backups if backup.kind == BEFORE_RESTORE]
    kept = daily[:DAYS_KEPT] + list(first_of_month.values())[:MONTHS_KEPT]
    return set(backups) - {*kept, *safety[:SAFETY_COPIES_KEPT]}


def _sound_copy(ward: Ward) -> dict[str, bytes]:
    copy = ward.store.files.snapshot()
    if damage := damage_in(copy):
        raise damage[0]
    return copy.contents
