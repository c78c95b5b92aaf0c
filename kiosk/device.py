"""The tablet itself, through plyer. Whatever it cannot do gives a plain fallback."""

import contextlib
import io
import os
import string
import sys
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple, TypeVar

import plyer

T = TypeVar("T")
_MOUNT_POINTS = ("media/*", "media/*/*", "run/media/*/*", "mnt/*", "Volumes/*")
_REMOVABLE = 2  # Windows' DRIVE_REMOVABLE


class Battery(NamedTuple):
    percent: float
    charging: bool


def _attempt(call: Callable[[], T]) -> T | None:
    """On a bare system plyer raises all sorts, after printing a traceback of its own."""
    with contextlib.redirect_stderr(io.StringIO()), warnings.catch_warnings(action="ignore"):
        try:
            return call()
        except Exception:
            return None


def notify(title: str, message: str) -> bool:
    """False if the system has no notifications."""

    def send() -> bool:
        plyer.notification.notify(title=title, message=message, app_name="Roulement", timeout=6)
        return True

    return bool(_attempt(send))


def battery() -> Battery | None:
    status = _attempt(lambda: plyer.battery.status)
    if not status or status.get("percentage") is None:
        return None
    return Battery(float(status["percentage"]), bool(status.get("isCharging")))


def documents_folder() -> Path:
    """A folder that exists: the home folder, if there is none for documents."""
    named = _attempt(lambda: plyer.storagepath.get_documents_dir())
    return Path(named) if named and Path(named).is_dir() else Path.home()


def usb_drives() -> list[Path]:
    if sys.platform == "win32":
        from ctypes import windll

        roots = (f"{letter}:\\" for letter in string.ascii_uppercase)
        removable = (root for root in roots if windll.kernel32.GetDriveTypeW(root) == _REMOVABLE)
        return [Path(root) for root in removable if os.access(root, os.R_OK)]
    found = (path for pattern in _MOUNT_POINTS for path in Path("/").glob(pattern))
    return sorted(path for path in found if os.path.ismount(path) and os.access(path, os.R_OK))
