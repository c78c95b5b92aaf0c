"""Finds cycles for three real wards and two presets, and checks the plannings that they give.

python -m tests.benchmarks.cycles [--seeds N] [--work UNITS]
"""

import argparse
import time
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

from msgspec.structs import replace

from data.i18n import set_language
from data.records.cycles import Cycle
from data.records.own_rules import Count
from kiosk.clock import Clock
from kiosk.cycles.drawing import save_drawing
from kiosk.cycles.search import CycleSearch
from kiosk.opening import open_ward
from kiosk.session import COMMAND_LINE, Session
from kiosk.settings.cycles import suggested_start
from solver import Stop
from tests.benchmarks.wards.cases import CASES
from tests.benchmarks.wards.command_line import roulement
from tests.wards import sample_ward, set_settings

START = date(2027, 4, 5)  # After the night that loses an hour.
SEARCHES = [
    ("icu-12h", 12),
    ("icu-12h", 20),
    ("small-care-home", 6),
    ("small-care-home", 12),
    ("hospital-assistants", 18),
    ("fr-8h", 12),
    ("fr-12h", 12),
]


def session_on(name, weeks, folder):
    case = next((case for case in CASES if case.name == name), None)
    if case is None:
        return sample_ward(name, closed=1)
    if not folder.exists():
        roulement(case, folder, "init", "--settings", case.ward_file, "--start", START)
        roulement(case, folder, "import", "staff", case.staff_file)
    session = Session(open_ward(folder, Clock(START), writable=False), COMMAND_LINE)
    if weeks % 3:  # Exactly one weekend in three needs a multiple of three weeks.
        rules = session.ward.settings.own_rules
        kept = (replace(r, at_least=None) if isinstance(r, Count) and r.days else r for r in rules)
        set_settings(session, own_rules=tuple(kept))
    return session


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--work", type=float, default=2500)
    options = parser.parse_args()
    set_language("en")
    print("ward weeks seed cycles valid mended left cpu")
    with TemporaryDirectory() as scratch:
        for name, weeks in SEARCHES:
            for seed in range(options.seeds):
                session, began = session_on(name, weeks, Path(scratch, name)), time.process_time()
                since, stop = suggested_start(session.ward), Stop(work=options.work)
                search = CycleSearch(session, Cycle("found", "", ()), weeks, since, stop, seed)
                search.run()
                found = search.found()
                changed, left = save_drawing(session, found.drawing, mending=True)
                figures = len(found.teams), found.valid, changed, len(left)
                print(name, weeks, seed, *figures, f"{time.process_time() - began:.1f}", flush=True)


if __name__ == "__main__":
    main()
