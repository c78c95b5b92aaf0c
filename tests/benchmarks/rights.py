"""How long rights and counters take as history grows: `python -m tests.benchmarks.rights`."""

from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import perf_counter

from data.store.folder import Folder
from kiosk.clock import Clock
from kiosk.opening import open_ward
from kiosk.periods.closing import close
from kiosk.periods.closing_summary import closing_summary
from kiosk.planning.drafts import paint, save
from kiosk.rights.counters import year_sheet
from kiosk.rights.earned import check_rights, missing_rights
from kiosk.rights.ledger import read_ahead
from kiosk.sample import sample_files
from kiosk.session import COMMAND_LINE, Session
from kiosk.staff.summaries import balances
from tests.wards import START, TODAY

WARDS = {"42 x 1 year": (1, 13), "42 x 10 years": (1, 130), "420 x 10 years": (10, 130)}


def milliseconds(work, *arguments):
    started = perf_counter()
    work(*arguments)
    return 1000 * (perf_counter() - started)


def measure(session):
    ward = session.ward
    period, nurses = ward.planning(1), ward.nurses()[:10]
    steps = read_ahead(ward)
    found = {
        "longest step of reading ahead": max(milliseconds(next, steps, None) for _ in range(600))
    }
    for code in "CRH":
        checks = []
        for nurse in nurses:
            cell = {(nurse.id, period.last): code}
            paint(session, period, cell)
            save(session, period)
            checks.append(milliseconds(check_rights, session, cell))
        found[f"check of {code}, just after a save"] = median(checks)
    found["everyone's rights, after a save"] = sum(
        milliseconds(missing_rights, ward, nurse, period) for nurse in ward.nurses()
    )
    found["year sheet"] = median(milliseconds(year_sheet, session, n.id, 2027) for n in nurses)
    found["everyone's counters"] = milliseconds(balances, session, 2027)
    found["closing summary"] = milliseconds(closing_summary, session)
    return found | {"closing": milliseconds(close, session)}


def main():
    for name, (scale, closed) in WARDS.items():
        with TemporaryDirectory() as folder:
            files = sample_files("grenoble-1987", START, Clock(TODAY), closed=closed, scale=scale)
            Folder(Path(folder)).commit(files)
            with open_ward(Path(folder), Clock(TODAY)) as ward:
                print(name)
                for what, took in measure(Session(ward, COMMAND_LINE)).items():
                    print(f"  {what:34}{took:8.1f} ms")


if __name__ == "__main__":
    main()
