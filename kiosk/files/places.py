"""Where a person keeps files: USB drives first, then her documents."""

import os
import re
import stat
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from data.errors import WardError
from data.i18n import _
from data.store.folder import write_whole
from data.text import plain
from kiosk import device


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

    @property
    def name(self) -> str:
        """A drive may hold names in an old encoding, which cannot be drawn as they are."""
        return self.path.name.encode(errors="replace").decode()


def places() -> list[Place]:
    drives = [Place(path.name or path.drive, path, removable=True) for path in device.usb_drives()]
    home, documents = Path.home(), device.documents_folder()
    own = [Place(_("Documents"), documents)] if documents != home else []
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


def save(path: Path, content: bytes) -> None:
    write_whole(path, content)


def _entry(path: Path) -> Entry | None:
    try:
        about = path.stat()
    except OSError:
        return None
    if not (stat.S_ISDIR(about.st_mode) or stat.S_ISREG(about.st_mode)):
        return None
    return Entry(path, stat.S_ISDIR(about.st_mode), about.st_size, about.st_mtime)
