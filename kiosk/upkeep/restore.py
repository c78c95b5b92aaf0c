"""Bringing a backup back. It is checked whole first, and what it replaces is kept."""

from dataclasses import dataclass
from datetime import date, datetime
from pathlib import Path

from data.errors import AccessError, StoreError
from data.i18n import N_, _
from data.records.history import LOG
from data.records.verify import damage_in
from data.store.archive import read_archive
from data.store.edit import Edit
from data.store.folder import Folder, Memory, make_private_folder, write_error, write_private
from data.store.storage import DamagedFileError, empty_file
from data.store.store import Store
from data.store.tables import UNDO_FILE, WARD_FILE, month_file, new_id
from kiosk.backups import BEFORE_RESTORE, backups_in, keep_backup
from kiosk.clock import Clock
from kiosk.opening import hold_folder
from kiosk.planning.lines import fill_blanks
from kiosk.session import COMMAND_LINE, Actor, Session
from kiosk.upkeep.meaning import first_flaw
from kiosk.upkeep.meaning.settings import shown
from kiosk.ward import Ward


@dataclass(frozen=True)
class CheckedBackup:
    path: Path
    files: dict[str, bytes]
    ward_name: str
    nurses: int
    current_start: date
    last_change: datetime | None


def check_backup(path: Path) -> CheckedBackup:
    files = Memory(read_archive(path))
    if damage := damage_in(files):
        raise StoreError(
            _(
                "The backup {path} cannot be used: its {name}.json is damaged ({cause}).",
                path=path,
                name=damage[0].name,
                cause=shown(damage[0].cause, 120),
            )
        )
    if flaw := first_flaw(files):
        raise StoreError(_("The backup {path} cannot be used. {flaw}", path=path, flaw=flaw))
    ward = Ward(Store(files), Clock())
    months = map(month_file, reversed(ward.store.months()))
    logs = (Store(files).records(month, LOG.name, LOG.type).values() for month in months)
    last_change = next((list(log)[-1].at for log in logs if log), None)
    current = ward.planning(1)
    nurses = len(ward.nurses(current))
    return CheckedBackup(
        path, files.contents, ward.settings.name, nurses, current.start, last_change
    )


def last_good_backup(folder: Path) -> CheckedBackup | None:
    for backup in backups_in(folder):
        try:
            return check_backup(backup.path)
        except StoreError:
            continue
    return None


def damaged_files(folder: Path) -> list[DamagedFileError]:
    files = Folder(folder)
    return damage_in(files) if files.names() else []


def restore(session: Session, backup: CheckedBackup) -> None:
    """Replace the whole ward. Sign out afterwards: the people in it may not be the same."""
    session.require_supervisor()
    _replace(session.ward, backup.files, session.actor, backup.path)


def recover(folder: Path, clock: Clock, backup: CheckedBackup) -> None:
    """For a ward that is absent or damaged, where nobody can sign in; refused for a sound one.

    While the ward file is sound and the backup is its own, only the damaged files are taken from
    the backup, so the entries made since in other months stay.
    """
    with hold_folder(folder, clock) as ward:
        current = ward.store.files.snapshot().contents
        damaged = {error.name for error in damaged_files(folder)}
        if current and not damaged:
            raise AccessError(_("This ward is sound. Only a supervisor can restore a backup."))
        files = backup.files
        if damaged and WARD_FILE not in damaged and backup.path.parent == folder / "backups":
            files = _mended(current, damaged, backup.files)
        _replace(ward, files, COMMAND_LINE, backup.path)


def give_up_damaged(folder: Path, clock: Clock) -> None:
    """The last resort, with no good backup: set the damaged files aside and go on without them.

    A lost month starts again from the base cycle. Without its ward file, a ward starts afresh.
    """
    with hold_folder(folder, clock) as ward:
        damaged = {error.name for error in damaged_files(folder)}
        if not damaged or last_good_backup(folder):
            raise AccessError(_("This is only for a damaged ward that has no good backup."))
        current = ward.store.files.snapshot().contents
        _set_aside(folder, clock.now(), current)
        if WARD_FILE in damaged:
            Folder(folder).clear()
            return
        files = Memory(current | {name: empty_file() for name in damaged | {UNDO_FILE}})
        mended = Ward(Store(files), clock)
        session = Session(mended, COMMAND_LINE)
        with mended.store.transaction():
            fill_blanks(
                mended, Edit(mended.store), mended.planning(1).start, mended.periods[-1].last
            )
            session.note(N_("Set damaged files aside: {names}"), names=", ".join(sorted(damaged)))
        ward.store.replace_all(files.contents)


def _mended(
    current: dict[str, bytes], damaged: set[str], backup: dict[str, bytes]
) -> dict[str, bytes]:
    """The undo stack goes: it may speak of days that are no longer there."""
    if not damaged - {UNDO_FILE} <= set(backup):
        return backup
    mixed = current | {name: backup[name] for name in damaged - {UNDO_FILE}}
    return {name: content for name, content in mixed.items() if name != UNDO_FILE}


def _replace(ward: Ward, contents: dict[str, bytes], actor: Actor, source: Path) -> None:
    assert ward.folder is not None
    files = Memory(contents)
    Session(Ward(Store(files), ward.clock), actor).note(
        N_("Restored the backup {name}"), name=source.name
    )
    current = ward.store.files.snapshot()
    if current.contents and damage_in(current):
        _set_aside(ward.folder, ward.clock.now(), current.contents)
    elif current.contents:
        keep_backup(ward.folder, BEFORE_RESTORE, ward.clock.now(), current.contents)
    ward.store.replace_all(files.contents)


def _set_aside(folder: Path, now: datetime, contents: dict[str, bytes]) -> None:
    """Every file as it was, for someone who wants to rescue entries by hand. Never rotated."""
    aside = folder / "damaged" / f"{now:%Y-%m-%d-%H%M%S}-{new_id()}"
    make_private_folder(aside)
    try:
        for name, content in contents.items():
            write_private(aside / f"{name}.json", content)
    except OSError as error:
        raise write_error(aside, error) from error
