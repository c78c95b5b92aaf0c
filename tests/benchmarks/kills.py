"""Kill a process that is changing a ward, again and again, and look at what is left.

Each change writes its number into three month files, the log and the undo file, and is confirmed
on standard output once the door has closed. Usage: python -m tests.benchmarks.kills [KILLS]
"""

import random
import subprocess
import sys
import tempfile
import time
from collections import Counter
from itertools import count
from pathlib import Path

from data.records.days import OVERTIME
from data.records.verify import damage_in
from kiosk.clock import Clock
from kiosk.opening import open_ward
from kiosk.session import COMMAND_LINE, Session
from tests.wards import TODAY, sample_ward, write_ward


def numbers(ward):
    cells = [(nurse.id, period.start) for nurse in ward.nurses() for period in ward.plannings]
    return cells, {ward.store.cell(OVERTIME, *cell) or 0 for cell in cells}


def change_for_ever(folder):
    ward = open_ward(folder, Clock(TODAY))
    cells, [last] = numbers(ward)
    for number in count(last + 1):
        with Session(ward, COMMAND_LINE).change("Counted") as edit:
            for cell in cells:
                edit.set_cell(OVERTIME, *cell, number)
        print(number, flush=True)


def kill_once(folder, rng):
    command = [sys.executable, "-m", __spec__.name, "--victim", str(folder)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as victim:
        first = victim.stdout.readline()
        time.sleep(rng.uniform(0, 0.03))
        victim.kill()
        confirmed = int((first + victim.stdout.read()).split()[-1])
    where = "staging" if any(folder.glob("*.new")) else "between writes"
    where = "after the journal" if any(folder.glob("*.journal")) else where
    with open_ward(folder, Clock(TODAY)) as ward:
        _, found = numbers(ward)
        assert found in ({confirmed}, {confirmed + 1}), (confirmed, found)
        assert not damage_in(ward.store.files)
    return where


def main(kills=200):
    rng = random.Random(1)
    with tempfile.TemporaryDirectory() as scratch:
        folder = write_ward(sample_ward(closed=1), Path(scratch))
        landed = Counter(kill_once(folder, rng) for _ in range(int(kills)))
    print(f"{kills} kills: the ward opened whole each time, with every confirmed change")
    for where, times in landed.most_common():
        print(f"{times:4} landed {where}")


if __name__ == "__main__":
    if sys.argv[1:2] == ["--victim"]:
        change_for_ever(Path(sys.argv[2]))
    else:
        main(*sys.argv[1:])
