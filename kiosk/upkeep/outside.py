"""Copies that leave the kiosk's disk: the second folder, and when the last one went."""

from contextlib import suppress
from datetime import datetime
from functools import partial
from pathlib import Path
from threading import Lock

from data.errors import StoreError, WardError
from data.i18n import N_, _
from data.store.folder import write_error, write_whole
from data.store.machine import MachineValue
from data.store.tables import Record, new_id
from kiosk import device
from kiosk.backups import backups_in, last_daily, last_number, rotate
from kiosk.device.attempts import started
from kiosk.session import Session
from kiosk.ward import Ward

REMIND_DAYS = 7
PATIENCE_SECONDS = 15


class Copy(Record, frozen=True):
    made: datetime
    number: int  # Of the kiosk's last backup then.


_SECOND_FOLDER = MachineValue("second-folder", str)
_LAST_COPY = MachineValue("last-copy", Copy)
_copying = Lock()


def second_folder(ward: Ward) -> Path | None:
    named = ward.folder and _SECOND_FOLDER.read(ward.folder)
    return Path(named) if named else None


def last_copy(ward: Ward) -> Copy | None:
    return _LAST_COPY.read(ward.folder) if ward.folder else None


def has_left_the_disk(ward: Ward, path: Path) -> bool:
    return ward.folder is not None and device.is_on_another_disk(path, ward.folder)


def note_copy(ward: Ward, made: datetime) -> None:
    assert ward.folder is not None
    with suppress(StoreError):  # The copy is no worse for a full disk here.
        _LAST_COPY.write(ward.folder, Copy(made, last_number(ward.folder)))


def is_copy_overdue(ward: Ward) -> bool:
    """A week since the last copy, or the first backup: by the clock, or in backups made."""
    if not ward.folder or not (backups := backups_in(ward.folder)):
        return False
    since = last_copy(ward) or backups[-1]
    days = (ward.today - since.made.date()).days
    return max(days, backups[0].number - since.number) >= REMIND_DAYS


def prepare_second_folder(session: Session, parent: Path) -> Path:
    """Make this kiosk's own folder in `parent`, so that two never rotate each other's backups.

    For a background thread. It gives up on a share that does not answer.
    """
    session.require_supervisor()
    try:
        return started(partial(_prepare, session.ward, parent)).result(PATIENCE_SECONDS)
    except TimeoutError:
        raise WardError(_("{path} does not answer.", path=parent)) from None


def set_second_folder(session: Session, path: Path | None) -> None:
    """`path` comes from `prepare_second_folder`. None stops the copies, and removes none."""
    session.require_supervisor()
    assert session.ward.folder is not None
    _SECOND_FOLDER.write(session.ward.folder, str(path) if path else None)
    if path:
        session.note(N_("Daily backups now also go to {path}"), path=path)
    else:
        session.note(N_("Stopped copying the daily backups"))


def copy_to_second_folder(ward: Ward) -> bool:
    """Whether the last daily backup is there now. For a background thread: a share may hang."""
    place, backup = second_folder(ward), ward.folder and last_daily(ward.folder)
    if not place or not backup or not _copying.acquire(blocking=False):
        return False
    try:
        # The folder is never made here: where a drive is not mounted, it would be on our disk.
        if not has_left_the_disk(ward, place):
            return False
        if not (target := place / backup.path.name).exists():
            write_whole(target, backup.path.read_bytes())
            note_copy(ward, backup.made)
            rotate(place)
        return True
    except (OSError, StoreError):
        return False
    finally:
        _copying.release()


def _prepare(ward: Ward, parent: Path) -> Path:
    try:
        if not parent.is_absolute() or not parent.is_dir():
            raise WardError(_("There is no folder {path}.", path=parent))
        if not has_left_the_disk(ward, parent):
            raise WardError(
                _("{path} is on the kiosk's own disk. Choose a drive or a share.", path=parent)
            )
        present = second_folder(ward)
        own = present if present and parent in (present, present.parent) else None
        own = own or parent / f"roulement-{new_id()}"
        own.mkdir(mode=0o700, exist_ok=True)
    except OSError as error:
        raise write_error(parent, error) from error
    return own
