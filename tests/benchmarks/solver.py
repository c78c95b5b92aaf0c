"""The solver on the sample wards, on two workers: start-up, proof, and how soon it stops.

With --cold, the kernels are first compiled into an empty cache, and that is timed too.
"""

import os
import sys
import tempfile
import time
from importlib import import_module

from kiosk.autofill.problem import FillProblem
from kiosk.autofill.request import FillRequest, Scope
from solver import Job, Stop
from tests.wards import sample_ward

CASES = [
    ("grenoble-1987", Scope.DAYS_OFF),
    ("grenoble-1987", Scope.WHOLE),
    ("fr-8h", Scope.WHOLE),
    ("fr-12h", Scope.WHOLE),
]


def start(preset, scope, seconds):
    session = sample_ward(preset)
    fill = FillProblem(session, FillRequest(session.ward.planning(2), scope))
    return Job(
        fill.problem, Stop(seconds=seconds), workers=2, start=fill.start
    ), time.perf_counter()


def main():
    began = time.perf_counter()
    import_module("solver.search.precompile").precompile()
    print(f"Kernels ready in {time.perf_counter() - began:.1f} s")
    for preset, scope in CASES:
        job, began = start(preset, scope, seconds=10)
        result = job.result()
        print(
            f"{preset}, {scope.name}: cost {result.cost}, bound {result.bound}, "
            f"valid at {result.first_valid:.2f} s, best at {result.history[-1][0]:.2f} s, "
            f"ended at {result.seconds:.2f} s, {time.perf_counter() - began:.2f} s with start-up"
        )
    job, _ = start("fr-8h", Scope.WHOLE, seconds=60)
    while job.poll().roster is None:
        time.sleep(0.005)
    began = time.perf_counter()
    job.stop()
    job.result()
    print(f"Stop to result: {time.perf_counter() - began:.2f} s")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as empty:
        if "--cold" in sys.argv:
            os.environ["NUMBA_CACHE_DIR"] = empty
        main()
