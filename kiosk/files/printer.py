"""The system's default printer: CUPS on Linux and macOS, the PDF reader's on Windows."""

import os
import shutil
import subprocess
import sys
import threading
from contextlib import suppress
from pathlib import Path
from tempfile import mkdtemp

from data.files.writing.documents import PageSetup
from data.i18n import _

_PATIENCE_SECONDS = 10
_WINDOWS_SPOOL_SECONDS = 120


def send_to_printer(pdf: bytes, title: str, setup: PageSetup) -> bool:
    """False when there is no printer, or it refuses the job."""
    if sys.platform == "win32":
        return _print_through_reader(pdf)
    command = shutil.which("lp")
    if command is None:
        return False
    options = ["-t", title, "-o", f"media={setup.paper}", "-o", "fit-to-page"]
    try:
        job = subprocess.run(
            [command, *options], input=pdf, capture_output=True, timeout=_PATIENCE_SECONDS
        )
    except (OSError, subprocess.TimeoutExpired):
        return False
    return job.returncode == 0


def with_printing_advice(text: str) -> str:
    """`text`, and what this system needs for a print job to be taken, if that is not obvious."""
    if sys.platform != "win32":
        return text
    advice = _(
        "On Windows, printing needs a default printer, and a default PDF reader that can print, "
        "such as Adobe Acrobat Reader. Microsoft Edge cannot."
    )
    return f"{text}\n{advice}"


if sys.platform == "win32":

    def _print_through_reader(pdf: bytes) -> bool:
        """The reader opens the file later, so it is deleted later still."""
        path = Path(mkdtemp(prefix="roulement-"), "print.pdf")
        cleaner = threading.Timer(_WINDOWS_SPOOL_SECONDS, shutil.rmtree, (path.parent, True))
        cleaner.daemon = True
        cleaner.start()
        with suppress(OSError):
            path.write_bytes(pdf)
            os.startfile(path, "print")
            return True
        return False
