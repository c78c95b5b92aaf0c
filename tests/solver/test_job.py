"""Real worker processes."""

import subprocess
import sys
import time
from pathlib import Path

import pytest

from solver import Job, SolverError, Stop, solve
from solver.search.precompile import precompile
from tests.solver.instances import unprovable_ward

MONTH = unprovable_ward()
FOREVER = Stop(seconds=3600)
ROOT = Path(__file__).parents[2]
PARENT = """
import time
from solver import Job
from tests.solver.test_job import FOREVER, MONTH, wait_for_a_roster
wait_for_a_roster(Job(MONTH, FOREVER, workers=1))
print("searching", flush=True)
time.sleep(3600)
"""


@pytest.fixture(autouse=True)
def compiled():
    precompile()


def wait_for_a_roster(job):
    while (progress := job.poll()).roster is None:
        time.sleep(0.02)
    return progress


def test_two_workers_repeat_exactly_under_a_work_limit():
    first, again = (solve(MONTH, Stop(work=700), workers=2, seed=5) for _ in range(2))
    assert (first.roster == again.roster).all()
    assert first.statistics["work"] == again.statistics["work"] >= 1400
    assert first.valid


def test_stopping_keeps_the_best_so_far_and_ends_the_workers():
    with Job(MONTH, FOREVER, workers=2) as job:
        seen = wait_for_a_roster(job)
        assert not (seen.done or seen.preparing)
        job.stop()
        assert job.poll().done
        result = job.result()
    assert result.valid
    assert result.cost <= seen.cost
    assert not any(process.is_alive() for process in job.processes)


def test_stopping_before_any_roster_still_gives_an_allowed_one():
    with Job(MONTH, FOREVER, workers=1) as job:
        job.stop()
        assert job.result().roster.shape == (MONTH.nurses, MONTH.days)


def test_a_dead_worker_is_an_error_not_a_hang():
    with Job(MONTH, FOREVER, workers=1) as job:
        wait_for_a_roster(job)
        job.processes[0].kill()
        with pytest.raises(SolverError, match="died"):
            job.result()


def test_no_worker_outlives_a_killed_parent():
    command = [sys.executable, "-c", PARENT]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, text=True) as parent:
        assert parent.stdout.readline() == "searching\n"
        parent.kill()
        parent.communicate(timeout=60)  # The pipe closes with the last process that inherited it.


def test_the_rules_can_be_read_without_the_compiler():
    check = "import sys, solver; sys.exit('numba' in sys.modules or 'highspy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", check], cwd=ROOT, check=False).returncode == 0


@pytest.mark.parametrize("limits", [{}, {"seconds": 0}, {"work": -1}, {"seconds": float("nan")}])
def test_a_search_needs_a_limit(limits):
    with pytest.raises(ValueError, match="limit"):
        Stop(**limits)
