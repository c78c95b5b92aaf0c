"""The real solver in the test's own process: workers take seconds of CPU just to start."""

import pytest

import solver
from solver.running.result import Progress

WORK = 300


class InstantJob:
    def __init__(self, problem, _stop, **options):
        self._result = solver.solve(problem, solver.Stop(work=WORK), workers=1, **options)

    def poll(self):
        result = self._result
        return Progress(False, True, 1, 1, result.roster, result.cost, result.bound, result.history)

    def result(self):
        return self._result

    def stop(self):
        pass

    def close(self):
        pass


@pytest.fixture
def instant(monkeypatch):
    monkeypatch.setattr(solver, "Job", InstantJob)
