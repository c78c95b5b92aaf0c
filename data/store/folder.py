"""Files on disk, replaced together or not at all.

A commit stages each file as `NAME.TOKEN.new`, then creates `TOKEN.journal`. From that instant
the change counts: whoever finds the journal finishes the renames. Staged files with no journal
belong to a change that never counted.
"""

import errno
import os
import re
import sys
import time
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Protocol

from data.errors import StoreError
from data.i18n import _
from data.store.tables import new_id

FILE_NAME = re.compile(r"ward|undo|\d{4}-(0[1-9]|1[0-2])")
_STAGED = re.compile(rf"(?P<name>{FILE_NAME.pattern})\.(?P<token>[0-9a-f]{{10}})\.new")
_JOURNAL = re.compile(r"[0-9a-f]{10}\.journal")


class Files(Protocol):
    """The seam under the store."""

    def names(self) -> list[str]: ...

    def read(self, name: str) -> bytes | None: ...

    def snapshot(self) -> "Memory": ...

    def commit(self, contents: Mapping[str, bytes]) -> None: ...


class Memory:
    """Files that never reach a disk: trials, tests, and the view of someone who only reads."""

    def __init__(self, contents: Mapping[str, bytes] | None = None) -> None:
        self.contents = dict(contents or {})

    def names(self) -> list[str]:
        return sorted(self.contents)

    def read(self, name: str) -> bytes | None:
        return self.contents.get(name)

    def snapshot(self) -> "Memory":
        return Memory(self.contents)

    def commit(self, contents: Mapping[str, bytes]) -> None:
        self.contents.update(contents)


class Folder:
    """A ward's folder. Only the holder of its lock may `commit` or `recover`."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._unfinished = True

    def names(self) -> list[str]:
        stored = {path.stem for path in self.path.glob("*.json") if FILE_NAME.fullmatch(path.stem)}
        return sorted(stored | set(self._committed()))

    def read(self, name: str) -> bytes | None:
        staged = self._committed().get(name) if self._unfinished else None
        for path in filter(None, (staged, self._path_of(name))):
            try:
                return path.read_bytes()
            except FileNotFoundError:
                continue
            except OSError as error:
                raise StoreError(
                    _("{path} cannot be read: {cause}", path=path, cause=error.strerror)
                ) from error
        return None

    def snapshot(self) -> Memory:
        """Every file as of one instant, without the lock: read again if a writer came by."""
        for _attempt in range(50):
            with suppress(FileNotFoundError):
                before = self._listing()
                reader = Folder(self.path)  # Assumes nothing about what the writer has finished.
                contents = {name: reader.read(name) for name in reader.names()}
                if self._listing() == before:
                    return Memory({name: raw for name, raw in contents.items() if raw is not None})
            time.sleep(0.02)
        raise StoreError(_("The ward in {path} keeps changing. Try again.", path=self.path))

    def commit(self, contents: Mapping[str, bytes]) -> None:
        token = new_id()
        journal = self.path / f"{token}.journal"
        staged = {name: self.path / f"{name}.{token}.new" for name in contents}
        try:
            if self._unfinished:
                self.recover()
            self._unfinished = True
            for name, path in staged.items():
                write_private(path, contents[name])
            sync_folder(self.path)
            write_private(journal, b"")
            sync_folder(self.path)
        except OSError as error:
            # The journal goes first: without it the staged files mean nothing.
            with suppress(OSError):
                for path in (journal, *staged.values()):
                    path.unlink(missing_ok=True)
            raise write_error(self.path, error) from error
        # The change is safe now. If a rename fails, the next commit or start finishes it.
        with suppress(OSError):
            self._install(staged)
            journal.unlink()
            self._unfinished = False

    def recover(self) -> None:
        """Finish the change that counted, and drop what is left of one that did not."""
        self._install(self._committed())
        for path in list(self.path.iterdir()):
            if _JOURNAL.fullmatch(path.name) or _STAGED.fullmatch(path.name):
                path.unlink()
        self._unfinished = False

    def clear(self) -> None:
        try:
            for name in self.names():
                self._path_of(name).unlink()
        except OSError as error:
            raise write_error(self.path, error) from error

    def _install(self, staged: Mapping[str, Path]) -> None:
        for name, path in staged.items():
            path.replace(self._path_of(name))
        sync_folder(self.path)

    def _committed(self) -> dict[str, Path]:
        return {
            match["name"]: path
            for path in self.path.glob("*.new")
            if (match := _STAGED.fullmatch(path.name))
            and (self.path / f"{match['token']}.journal").exists()
        }

    def _listing(self) -> set[tuple[str, int, int]]:
        paths = [*self.path.glob("*.json"), *self.path.glob("*.journal")]
        return {(path.name, (stat := path.stat()).st_ino, stat.st_mtime_ns) for path in paths}

    def _path_of(self, name: str) -> Path:
        return self.path / f"{name}.json"


def write_private(path: Path, content: bytes) -> None:
    """Write and sync a file that only this account can read."""
    with open(path, "wb", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


def write_whole(path: Path, content: bytes) -> None:
    """Whole or not at all, and synced: a USB drive may be pulled out a second later."""
    part = path.with_name(f".{new_id()}.part")
    try:
        write_private(part, content)
        part.replace(path)
    except OSError as error:
        with suppress(OSError):
            part.unlink()
        raise write_error(path, error) from error
    with suppress(OSError):  # Some drives cannot sync a folder.
        sync_folder(path.parent)


def make_private_folder(path: Path) -> None:
    try:
        path.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise write_error(path, error) from error


def sync_folder(path: Path) -> None:
    if sys.platform == "win32":  # A folder cannot be opened there; NTFS journals its names.
        return
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def write_error(path: Path, error: OSError) -> StoreError:
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        return StoreError(_("The disk that holds {path} is full. Nothing was changed.", path=path))
    if error.errno in (errno.EROFS, errno.EACCES, errno.EPERM):
        return StoreError(_("{path} is read-only. Nothing was changed.", path=path))
    return StoreError(
        _(
            "{path} cannot be written ({cause}). Nothing was changed.",
            path=path,
            cause=error.strerror,
        )
    )
