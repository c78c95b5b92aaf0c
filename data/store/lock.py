"""One writer per ward; a second is told who holds it."""

import getpass
import os
import platform
from contextlib import suppress
from datetime import datetime
from pathlib import Path

import msgspec
from filelock import FileLock, Timeout

from data.errors import StoreError
from data.i18n import _, format_moment
from data.store.folder import make_private_folder, write_error, write_private


class Holder(msgspec.Struct):
    user: str
    computer: str
    process: int
    since: datetime


def lock_ward(folder: Path) -> FileLock:
    """The system frees the lock when its holder dies, so it is never stale."""
    lock = FileLock(folder / "writer.lock", mode=0o600, thread_local=False)
    note = folder / "writer.who"
    make_private_folder(folder)
    try:
        lock.acquire(blocking=False)
    except Timeout:
        raise StoreError(_who_holds(folder, note)) from None
    except OSError as error:
        raise write_error(folder, error) from error
    # Only a courtesy: the ward must still open on a full disk, or for a nameless account.
    with suppress(OSError, KeyError):
        holder = Holder(getpass.getuser(), platform.node(), os.getpid(), datetime.now())
        write_private(note, msgspec.json.encode(holder))
    return lock


def _who_holds(folder: Path, note: Path) -> str:
    try:
        holder = msgspec.json.decode(note.read_bytes(), type=Holder)
    except (OSError, msgspec.DecodeError):
        return _("The ward in {path} is open in another program.", path=folder)
    return _(
        "The ward in {path} has been held by {user} on {computer} (process {process}) since "
        "{since}. Close that program first; exports, checks and backups work meanwhile.",
        path=folder,
        user=holder.user,
        computer=holder.computer,
        process=holder.process,
        since=format_moment(holder.since),
    )
