"""A made-up table of mounts, and a clock that can be wrong."""

from dataclasses import dataclass
from datetime import date, datetime, time

from kiosk.clock import Clock
from kiosk.device import drives
from tests.wards import TODAY


class Mounts:
    """The ward's disk, sda, holds everything that is not plugged in under `media`."""

    def __init__(self, tmp_path, monkeypatch):
        self.media, self._table = tmp_path / "media", tmp_path / "mounts"
        self._blocks, self._rows = tmp_path / "block", {"/": ("/dev/sda1", "ext4")}
        self._blocks.mkdir()
        for disk, part in (("sda", "sda1"), ("sda", "sda2"), ("sdb", "sdb1")):
            (folder := tmp_path / "devices" / disk / part).mkdir(parents=True)
            (folder / "partition").touch()
            (self._blocks / part).symlink_to(folder)
        (self._blocks / "dm-0" / "slaves" / "sda2").mkdir(parents=True)
        monkeypatch.setattr(drives, "MOUNT_TABLE", self._table)
        monkeypatch.setattr(drives, "BLOCK_DEVICES", self._blocks)
        monkeypatch.setattr(drives, "MOUNT_ROOTS", (self.media,))
        self._write()

    def plug(self, name="USB KEY", source="/dev/sdb1", kind="vfat"):
        (path := self.media / name).mkdir(parents=True, exist_ok=True)
        self._rows[str(path).replace(" ", r"\040")] = source, kind
        self._write()
        return path

    def unplug(self, path):
        del self._rows[str(path).replace(" ", r"\040")]
        self._write()

    def _write(self):
        rows = (f"{source} {path} {kind} rw 0 0\n" for path, (source, kind) in self._rows.items())
        self._table.write_text("".join(rows))


@dataclass
class SystemClock(Clock):
    """Unlike `--today`, its date is the computer's own."""

    day: date = TODAY

    def now(self):
        return datetime.combine(self.day, time(9))
