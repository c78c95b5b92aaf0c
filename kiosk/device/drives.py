"""Drives and shares: which are there, and whether a folder is on one."""

import os
import re
import string
import sys
from concurrent.futures import Future, wait
from functools import partial
from pathlib import Path
from typing import NamedTuple

from kiosk.device.attempts import started

MOUNT_TABLE = Path("/proc/self/mounts")
BLOCK_DEVICES = Path("/sys/class/block")
MOUNT_ROOTS = Path("/media"), Path("/run/media"), Path("/mnt")
_SHARES = {"cifs", "smb3", "nfs", "nfs4", "fuse.sshfs", "fuse.gvfsd-fuse", "fuse.rclone"}
_REMOVABLE, _REMOTE = 2, 4  # Windows' DRIVE_REMOVABLE and DRIVE_REMOTE
_PATIENCE_SECONDS = 0.5
_asked: dict[Path, Future[bool]] = {}


class _Mount(NamedTuple):
    source: str
    path: Path
    kind: str


def usb_drives() -> list[Path]:
    """With the shares mounted beside them. One that does not answer at once is left out."""
    if sys.platform == "win32":
        roots = (Path(f"{letter}:\\") for letter in string.ascii_uppercase)
        found = {root for root in roots if _drive_type(root) == _REMOVABLE}
    else:
        found = {m.path for m in _mounts() if any(root in m.path.parents for root in MOUNT_ROOTS)}
        found |= set(filter(os.path.ismount, Path("/Volumes").glob("*")))
    fresh = [path for path in found if path not in _asked or _asked[path].done()]
    _asked.update({path: started(partial(_is_readable, path)) for path in fresh})
    wait([_asked[path] for path in fresh], _PATIENCE_SECONDS)
    return sorted(path for path in found if _asked[path].done() and _asked[path].result())


def is_on_another_disk(path: Path, other: Path) -> bool:
    """Whether `path` would outlive the disk that holds `other`. In doubt, it would not."""
    path, other = path.resolve(), other.resolve()
    if sys.platform == "win32":
        return path.drive != other.drive and _drive_type(path) in (_REMOVABLE, _REMOTE)
    there, here = _mount_of(path), _mount_of(other)
    if not there or not here or there.source == here.source:
        return False
    if there.kind in _SHARES:
        return True
    return there.source.startswith("/dev/") and not _disks(there.source) & _disks(here.source)


def _is_readable(path: Path) -> bool:
    return os.access(path, os.R_OK) and os.path.isdir(path)  # noqa: PTH112  (it never raises)


def _mounts() -> list[_Mount]:
    """From the kernel's table, since a look at a lost share can take minutes."""
    try:
        rows = [line.split() for line in MOUNT_TABLE.read_bytes().splitlines()]
    except OSError:
        return []
    return [_Mount(_plain(row[0]), Path(_plain(row[1])), _plain(row[2])) for row in rows]


def _plain(field: bytes) -> str:
    return os.fsdecode(re.sub(rb"\\([0-3][0-7]{2})", lambda code: bytes([int(code[1], 8)]), field))


def _mount_of(path: Path) -> _Mount | None:
    holders = (mount for mount in reversed(_mounts()) if path.is_relative_to(mount.path))
    return max(holders, key=lambda mount: len(mount.path.parts), default=None)


def _disks(source: str) -> set[str]:
    """The whole disks under a partition, or under an encrypted or logical volume."""
    block = (BLOCK_DEVICES / Path(source).resolve().name).resolve()
    if parts := list(block.glob("slaves/*")):
        return {disk for part in parts for disk in _disks(f"/dev/{part.name}")}
    return {block.parent.name if (block / "partition").exists() else block.name}


if sys.platform == "win32":

    def _drive_type(path: Path) -> int:
        from ctypes import windll

        return int(windll.kernel32.GetDriveTypeW(path.anchor))
