"""The memory of one fill, for a usual ward and for one ten times its size, each in a new process.

The ward is the `fr-8h` sample, with rules of its own for everybody and for each fifth person.
"""

import subprocess
import sys
from pathlib import Path

import solver
from data.records.groups import Days, Group
from data.records.own_rules import Barred, Count, Per, RestAfter, SameWeekend, Weekends
from data.store.folder import Memory
from data.store.store import Store
from kiosk.autofill.request import FillRequest
from kiosk.autofill.search import propose
from kiosk.clock import Clock
from kiosk.sample import sample_files
from kiosk.session import COMMAND_LINE, Session
from kiosk.ward import Ward
from solver.running.system import peak_memory
from tests.solver.random_problems import random_problem
from tests.wards import START, TODAY, set_settings

SCALES = 1, 10
SECONDS = 10


def ward_of(scale):
    files = sample_files("fr-8h", START, Clock(TODAY), closed=2, scale=scale)
    session = Session(Ward(Store(Memory(files)), Clock(TODAY)), COMMAND_LINE)
    wednesdays_off = (
        Barred(id=nurse.id, codes=("work",), days=Days((2,)), who=Group(nurses=(nurse.id,)))
        for nurse in session.ward.nurses()[::5]
    )
    rules = (
        Weekends(id="weekends", at_most=2, in_any=3),
        RestAfter(id="rest", codes=("night",), days_off=2, run=2),
        SameWeekend(id="same"),
        Count(id="nights", codes=("night",), per=Per.MONTH, at_most=16),
        *wednesdays_off,
    )
    set_settings(session, own_rules=rules)
    return session


def measure(scale):
    solver.solve(random_problem(0), solver.Stop(work=1))
    Path("/proc/self/clear_refs").write_text("5")  # The peak starts again from here.
    loaded = peak_memory()
    session = ward_of(scale)
    proposal = propose(session, FillRequest(session.ward.planning(2)), seconds=SECONDS)
    peak = peak_memory()
    print(
        f"{len(proposal.planning.nurses)} nurses: peak {peak / 2**20:.0f} MB, of which "
        f"{(peak - loaded) / 2**20:.0f} MB beyond the loaded program; "
        f"hard breaches {len(proposal.broken)}"
    )


if __name__ == "__main__":
    if sys.argv[1:]:
        measure(int(sys.argv[1]))
    else:
        for scale in SCALES:
            subprocess.run([sys.executable, "-m", __spec__.name, str(scale)], check=True)
