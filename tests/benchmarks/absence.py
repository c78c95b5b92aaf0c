"""Three-day absences on a filled planning: the time to mend each, and the cells it changes.

Only the worst are tried: those that leave the most shifts under their minimum. The time runs
from the tap to the repair, with the start of any worker process. Each ward is then tried with
no slack at all: every shift's minimum is raised to the nurses that it has.
"""

import sys
import time
from datetime import timedelta
from random import Random
from statistics import median

from data.records.cover import Cover, Need
from data.records.groups import Days
from kiosk.autofill.proposal import accept
from kiosk.autofill.request import FillRequest
from kiosk.autofill.search import FillSearch
from kiosk.negotiation.absence import cover_without, plan_absence, record
from kiosk.negotiation.repair import RepairSearch
from kiosk.periods.publishing import publish
from kiosk.planning.sheet import sheet
from kiosk.rules.checks import check
from tests.wards import sample_ward, set_settings

ABSENCES = 10
MOST_SECONDS, MOST_CELLS = 2, 8


def published_ward(preset):
    session = sample_ward(preset)
    period = session.ward.planning(2)
    with FillSearch(session, FillRequest(period), seconds=10) as search:
        accept(session, search.proposal())
    publish(session, period)
    return session, period


def remove_slack(session, period):
    tight = (
        Cover((post.shift,), Need(total.count, total.count), days=Days(dates=(total.day,)))
        for post, totals in sheet(session, period).totals.items()
        for total in totals
    )
    set_settings(session, cover=(*session.ward.settings.cover, *tight))


def shifts_short(ward, absence):
    totals = (cover_without(ward, absence.nurse, d, s.id) for d, s in absence.missed.items())
    return sum(total.count < total.need.minimum for total in totals)


def worst_absences(session, period):
    absences = [
        plan_absence(session, nurse.id, day, day + timedelta(2))
        for nurse in session.ward.nurses(period)
        for day in period.days[:-2]
    ]
    Random(0).shuffle(absences)
    return sorted(absences, key=lambda each: -shifts_short(session.ward, each))[:ABSENCES]


def mended(session, period, absence):
    """Seconds, other cells changed, and hard rules then broken. She calls in that morning."""
    session.ward.clock.fixed = absence.first
    began = time.perf_counter()
    mending = RepairSearch(session, absence)
    while (repair := mending.poll()) is None:
        time.sleep(0.02)
    seconds = time.perf_counter() - began
    record(session, absence, repair.cells)
    broken = sum(finding.hard for finding in check(session, period))
    session.undo()
    return seconds, len(repair.changes), broken


def measure(title, session, period):
    session.ward.clock.fixed = period.start
    absences = worst_absences(session, period)
    short = [shifts_short(session.ward, absence) for absence in absences]
    seconds, cells, broken = zip(*(mended(session, period, a) for a in absences), strict=True)
    print(
        f"{title}: {len(absences)} absences leaving {min(short)} to {max(short)} shifts short;"
        f" median {median(seconds):.2f} s, worst {max(seconds):.2f} s;"
        f" median {median(cells):g} other cells, worst {max(cells)};"
        f" hard rules broken afterwards: {sum(broken)}"
    )
    return max(seconds) <= MOST_SECONDS and max(cells) <= MOST_CELLS and not any(broken)


def main():
    met = []
    for preset in ("fr-8h", "fr-12h"):
        session, period = published_ward(preset)
        met.append(measure(preset, session, period))
        remove_slack(session, period)
        met.append(measure(f"{preset} with no slack", session, period))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
