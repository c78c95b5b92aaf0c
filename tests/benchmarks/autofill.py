"""How soon Auto-fill answers on the sample wards: `python -m tests.benchmarks.autofill`.

Times run from the request, so they include reading the ward and starting the workers.
"""

from statistics import median
from time import perf_counter, sleep

from kiosk.autofill.request import FillRequest, Scope
from kiosk.autofill.search import FillSearch
from kiosk.planning.drafts import paint
from kiosk.rules.checks import check, would_break
from tests.wards import sample_ward

SEEDS = range(3)
CASES = (
    ("grenoble-1987", Scope.DAYS_OFF, 2),
    ("grenoble-1987", Scope.WHOLE, 10),
    ("fr-8h", Scope.WHOLE, 10),
    ("fr-12h", Scope.WHOLE, 10),
)


def fill(preset, scope, seconds, seed):
    session = sample_ward(preset)
    started = perf_counter()
    with FillSearch(
        session, FillRequest(session.ward.planning(2), scope), seconds, seed=seed
    ) as search:
        while not search.poll().done:
            sleep(0.01)
        proposal = search.proposal()
    return perf_counter() - started, proposal


def time_checks(preset):
    """The medians, in milliseconds, of judging one cell and of checking the planning after it."""
    session = sample_ward(preset)
    ward, period = session.ward, session.ward.planning(1)
    judged, checked = [], []
    for nurse in ward.nurses(period):
        cells = {(nurse.id, period.days[10]): "N"}
        started = perf_counter()
        would_break(ward, cells)
        judged.append(perf_counter() - started)
        paint(session, period, cells)
        started = perf_counter()
        check(session, period)
        checked.append(perf_counter() - started)
    return 1000 * median(judged), 1000 * median(checked)


def main():
    fill(*CASES[0], seed=0)  # Compiles the kernels, if they are not cached yet.
    for preset, scope, seconds in CASES:
        print(f"{preset}, {scope}, {seconds} s of search")
        for seed in SEEDS:
            took, proposal = fill(preset, scope, seconds, seed)
            print(
                f"  seed {seed}: {took:5.2f} s, hard breaches {len(proposal.broken)}, "
                f"wishes {proposal.granted}/{proposal.asked}. {proposal.quality}"
            )
    for preset in ("grenoble-1987", "fr-8h"):
        print(
            "{}: judging a cell {:.1f} ms, checking {:.1f} ms".format(preset, *time_checks(preset))
        )


if __name__ == "__main__":
    main()
