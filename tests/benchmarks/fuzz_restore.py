"""Damaged and odd backups, under a memory cap: each is refused, or gives a ward that opens.

python -m tests.benchmarks.fuzz_restore --cases 5000 --seed 1
"""

import json
from functools import cache
from pathlib import Path

from data.records.history import LOG
from data.store.archive import write_archive
from data.store.folder import Folder, Memory
from data.store.storage import upgraded_files
from data.store.store import Store
from kiosk.calendar import holidays_between
from kiosk.clock import Clock
from kiosk.periods.closing import overdue
from kiosk.planning.sheet import sheet
from kiosk.session import COMMAND_LINE, Session
from kiosk.upkeep.log import wording
from kiosk.upkeep.restore import check_backup
from kiosk.ward import Ward
from tests.benchmarks.fuzz_tables import damaged
from tests.benchmarks.fuzzing import main, spoil
from tests.wards import TODAY

ODD = [
    *("", "?", "{", "{0}", "x" * 5000, "\x1b[2J", "../..", "0001-01-01", "9999-12-31"),
    *("2027-02-30", "2027-01-05", "00:00:00", "closed", "Mars/Olympus"),
    *(0, -1, 7, 400, 2**31, 10**30, 0.0, -1.5, 1e300, None, True, [], [[]], {}, {"a": {}}),
]  # fmt: skip


@cache
def wards():
    old = Folder(Path(__file__).parents[1] / "data" / "format-1").snapshot().contents
    return old, old | upgraded_files(old)


def odd_ward(rng):
    files = dict(rng.choice(wards()))
    name = "ward" if rng.random() < 0.6 else rng.choice(sorted(files))
    if rng.random() < 0.03:
        del files[name]
        return files
    tables = json.loads(files[name])
    for _ in range(rng.randint(1, 2)):
        spoil(
            rng.choice([each for each in (tables, *tables.values()) if _has_parts(each)]), ODD, rng
        )
    return files | {name: json.dumps(tables).encode()}


def _has_parts(value):
    return isinstance(value, dict | list) and bool(value)


def open_it(files):
    ward = Ward(Store(Memory(files)), Clock(TODAY))
    for session in (Session(ward), Session(ward, COMMAND_LINE)):
        for period in ward.periods:
            sheet(session, period)
    first, last = ward.periods[0].start, ward.periods[-1].last
    holidays_between(ward.settings, first, last)
    overdue(ward)
    list(map(wording, ward.store.between(LOG, first, last)))


def attempt(path, rng):
    if rng.random() < 0.2:
        write_archive(path, rng.choice(wards()))
        content = path.read_bytes()
        cut = rng.choice([1, len(content) - 400])  # Half of the time, in the list of members.
        path.write_bytes(content[:cut] + damaged(content[cut:], rng))
    else:
        write_archive(path, odd_ward(rng))
    backup = check_backup(path)
    try:
        open_it(backup.files)
    except Exception as error:
        raise AssertionError("It passed, and does not open") from error
    return "read"


if __name__ == "__main__":
    main(__doc__, attempt)
