"""The backups that are kept beside the ward, and how long each stays."""

import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime
from pathlib import Path

from data.store.archive import write_archive
from data.store.folder import make_private_folder

DAYS_KEPT = 14
MONTHS_KEPT = 12
SAFETY_COPIES_KEPT = 5
DAILY = "daily"
BEFORE_RESTORE = "before-restore"
BEFORE_UPGRADE = "before-upgrade"  # Never rotated: an older release can open nothing else.
STAMP = "%Y-%m-%d-%H%M%S"
_NAME = re.compile(rf"({DAILY}|{BEFORE_RESTORE}|{BEFORE_UPGRADE})-(\d{{4}}-\d\d-\d\d-\d{{6}})\.zip")


@dataclass(frozen=True)
class Backup:
    path: Path
    made: datetime
    kind: str


def keep_backup(folder: Path, kind: str, now: datetime, contents: dict[str, bytes]) -> None:
    make_private_folder(folder / "backups")
    write_archive(folder / "backups" / f"{kind}-{now:{STAMP}}.zip", contents)
    for backup in _outdated(backups_in(folder)):
        with suppress(OSError):
            backup.path.unlink()


def backups_in(folder: Path) -> list[Backup]:
    """The newest first."""
    found = [
        Backup(path, datetime.strptime(match[2], STAMP), match[1])
        for path in (folder / "backups").glob("*.zip")
        if (match := _NAME.fullmatch(path.name))
    ]
    return sorted(found, key=lambda backup: backup.made, reverse=True)


def _outdated(backups: list[Backup]) -> set[Backup]:
    daily = [backup for backup in backups if backup.kind == DAILY]
    first_of_month: dict[date, Backup] = {b.made.date().replace(day=1): b for b in daily}
    safety = [backup for backup in backups if backup.kind == BEFORE_RESTORE]
    kept = daily[:DAYS_KEPT] + list(first_of_month.values())[:MONTHS_KEPT]
    return {*daily, *safety} - {*kept, *safety[:SAFETY_COPIES_KEPT]}
