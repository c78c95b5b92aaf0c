"""The desktop's notifications and its folder for documents."""

import shutil
import subprocess
from pathlib import Path

import plyer

from kiosk.device.attempts import quietly

_SHOWN_SECONDS = 6


def notify(title: str, message: str) -> bool:
    """False if the system has no notifications."""

    def send() -> bool:
        if command := shutil.which("notify-send"):  # plyer tells it never to expire.
            options = ["--app-name=Roulement", f"--expire-time={_SHOWN_SECONDS * 1000}"]
            words = [command, *options, "--", title, message]
            return not subprocess.run(words, capture_output=True, timeout=_SHOWN_SECONDS).returncode
        plyer.notification.notify(title, message, app_name="Roulement", timeout=_SHOWN_SECONDS)
        return True

    return bool(quietly(send))


def documents_folder() -> Path:
    """A folder that exists: the home folder, if there is none for documents."""
    named = quietly(lambda: plyer.storagepath.get_documents_dir())
    return Path(named) if named and Path(named).is_dir() else Path.home()
