"""The backups that are kept beside the ward, and how long each stays.

They are ordered and aged by their numbers, never by their dates: the clock may be wrong.
"""

import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from itertools import groupby
from pathlib import Path

from data.store.archive import write_archive
from data.store.folder import make_private_folder

DAYS_KEPT = 14
BACKUPS_A_YEAR = 372  # A month's first stays until so many more have been made.
SAFETY_COPIES_KEPT = 5
DAILY = "daily"
BEFORE_RESTORE = "before-restore"
BEFORE_UPGRADE = "before-upgrade"  # Never rotated: an older release can open nothing else.
STAMP = "%Y-%m-%d-%H%M%S"
_NAME = re.compile(
    rf"(?P<kind>{DAILY}|{BEFORE_RESTORE}|{BEFORE_UPGRADE})(-(?P<number>\d{{6,}}))?"
    r"-(?P<made>\d{4}-\d\d-\d\d-\d{6})\.zip"
)


@dataclass(frozen=True)
class Backup:
    path: Path
    made: datetime
    kind: str
    number: int  # 0 for those of release 1.0, which come before all others.


def keep_backup(folder: Path, kind: str, now: datetime, contents: dict[str, bytes]) -> None:
    shelf = folder / "backups"
    make_private_folder(shelf)
    write_archive(shelf / f"{kind}-{last_number(folder) + 1:06}-{now:{STAMP}}.zip", contents)
    rotate(shelf)


def backups_in(folder: Path) -> list[Backup]:
    """Of the ward in `folder`, the newest first."""
    return _listed(folder / "backups")


def last_daily(folder: Path) -> Backup | None:
    return next((backup for backup in backups_in(folder) if backup.kind == DAILY), None)


def last_number(folder: Path) -> int:
    return max((backup.number for backup in backups_in(folder)), default=0)


def rotate(place: Path) -> None:
    """Remove the outdated backups that lie in `place`."""
    for backup in _outdated(_listed(place)):
        with suppress(OSError):
            backup.path.unlink()


def _listed(place: Path) -> list[Backup]:
    found = []
    for path in place.glob("*.zip"):
        if match := _NAME.fullmatch(path.name):
            with suppress(ValueError):
                made = datetime.strptime(match["made"], STAMP)
                found.append(Backup(path, made, match["kind"], int(match["number"] or 0)))
    return sorted(found, key=lambda backup: (backup.number, backup.made), reverse=True)


def _outdated(backups: list[Backup]) -> set[Backup]:
    daily = [backup for backup in backups if backup.kind == DAILY]
    months = groupby(reversed(daily), key=lambda backup: (backup.made.year, backup.made.month))
    firsts = (next(run) for _month, run in months)
    monthly = [first for first in firsts if daily[0].number - first.number < BACKUPS_A_YEAR]
    safety = [backup for backup in backups if backup.kind == BEFORE_RESTORE]
    return {*daily[DAYS_KEPT:], *safety[SAFETY_COPIES_KEPT:]} - {*monthly}
