"""The time at the ward, and whether the computer's clock can be believed."""

import sys
import time
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime
from pathlib import Path

from data.errors import StoreError
from data.store.machine import MachineValue

USUAL_STEPS = range(-1, 8)  # Days from one use to the next. A change of time zone can go back one.
_DRIFT_SECONDS = 5
_STALL_SECONDS = 30
_LAST_DAY = MachineValue("last-day", date)


@dataclass
class Clock:
    """The computer's local time, on the date of `--today` if one was given."""

    fixed: date | None = None

    def now(self) -> datetime:
        now = datetime.now()
        return datetime.combine(self.fixed, now.time()) if self.fixed else now

    def today(self) -> date:
        return self.now().date()

    def jumped_from(self, folder: Path | None) -> date | None:
        """The last day believed by the kiosk of that ward, if today is far from it."""
        last = _LAST_DAY.read(folder) if folder and not self.fixed else None
        return last if last and (self.today() - last).days not in USUAL_STEPS else None

    def believe(self, folder: Path | None) -> None:
        """Take today as right. A date given with `--today` says nothing of the clock."""
        if folder and not self.fixed and _LAST_DAY.read(folder) != self.today():
            with suppress(StoreError):  # A full disk must not stop the kiosk.
                _LAST_DAY.write(folder, self.today())


class SleepDetector:
    """To be asked every second or so."""

    def __init__(self) -> None:
        self._last = time.time(), time.monotonic()

    def has_slept(self) -> bool:
        """Since the last call. Setting the clock looks the same."""
        before, self._last = self._last, (time.time(), time.monotonic())
        passed, awake = (now - then for now, then in zip(self._last, before, strict=True))
        if sys.platform == "win32" and awake > _STALL_SECONDS:  # There, both count the sleep.
            return True
        return abs(passed - awake) > _DRIFT_SECONDS
