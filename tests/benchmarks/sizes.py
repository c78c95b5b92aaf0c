"""The wards that the screen's benchmarks run on."""

from typing import NamedTuple

from data.store.folder import Folder
from kiosk.clock import Clock
from kiosk.launch import Launch
from kiosk.sample import sample_files
from tests.wards import START, TODAY


class Size(NamedTuple):
    nurses: int
    years: int

    def __str__(self):
        return f"{self.nurses} nurses, {self.years} year(s) of history"


SIZES = Size(42, 1), Size(42, 10), Size(420, 10)


def launch_on(size, folder):
    clock = Clock(TODAY)
    files = sample_files(
        "grenoble-1987", START, clock, closed=13 * size.years, scale=size.nurses // 42
    )
    Folder(folder).commit(files)
    return Launch(folder, clock, "en")
