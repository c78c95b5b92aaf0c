"""Where a person keeps files: USB drives first, then her documents."""

import os
import re
import stat
import string
import sys
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from platformdirs import user_documents_path

from data.errors import WardError
from data.files.reading.sheet import plain
from data.i18n import _

MOUNT_FOLDERS = (Path("/media"), Path("/run/media"), Path("/mnt"), Path("/Volumes"))
_WINDOWS_REMOVABLE = 2


@dataclass(frozen=True)
class Place:
    label: str
    path: Path
    removable: bool = False


@dataclass(frozen=True)
class Entry:
    path: Path
    is_folder: bool
    size: int
    modified: float


def places() -> list[Place]:
    drives = [Place(path.name or path.drive, path, removable=True) for path in _drives()]
    home, documents = Path.home(), user_documents_path()
    own = [Place(_("Documents"), documents)] if documents != home and documents.is_dir() else []
    return [*drives, *own, Place(_("Home folder"), home)]


def entries(folder: Path, suffixes: Collection[str]) -> list[Entry]:
    """Folders, then the files with those suffixes, without hidden ones or Excel's lock files."""
    try:
        paths = [path for path in folder.iterdir() if not path.name.startswith((".", "~$", "$"))]
    except OSError as error:
        raise WardError(
            _("“{path}” cannot be read: {reason}.", path=folder, reason=error.strerror)
        ) from None
    found = [entry for path in paths if (entry := _entry(path))]
    shown = [entry for entry in found if entry.is_folder or entry.path.suffix.lower() in suffixes]
    return sorted(shown, key=lambda entry: (not entry.is_folder, plain(entry.path.name)))


def safe_name(text: str) -> str:
    """`text` as part of a file name that every system accepts."""
    return re.sub(r"[^\w-]+", "-", text).strip("-")[:80]


def unused_path(folder: Path, name: str) -> Path:
    path = first = folder / name
    number = 1
    while os.path.lexists(path):
        number += 1
        path = first.with_stem(f"{first.stem}-{number}")
    return path


def _entry(path: Path) -> Entry | None:
    try:
        about = path.stat()
    except OSError:
        return None
    if not (stat.S_ISDIR(about.st_mode) or stat.S_ISREG(about.st_mode)):
        return None
    return Entry(path, stat.S_ISDIR(about.st_mode), about.st_size, about.st_mtime)


def _drives() -> list[Path]:
    if sys.platform == "win32":
        from ctypes import windll

        roots = [f"{letter}:\\" for letter in string.ascii_uppercase]
        removable = [r for r in roots if windll.kernel32.GetDriveTypeW(r) == _WINDOWS_REMOVABLE]
        return [Path(root) for root in removable if os.access(root, os.R_OK)]
    return [drive for folder in MOUNT_FOLDERS for drive in _mounted(folder, depth=2)]


def _mounted(folder: Path, depth: int) -> list[Path]:
    """Drives are mounted as /media/NAME or /media/USER/NAME."""
    try:
        children = sorted(path for path in folder.iterdir() if not path.is_symlink())
    except OSError:
        return []
    drives = []
    for child in children:
        if os.path.ismount(child):
            drives.append(child)
        elif depth > 1:
            drives += _mounted(child, depth - 1)
    return drives
