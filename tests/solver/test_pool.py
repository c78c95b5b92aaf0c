"""Workers that are kept between searches, and the compiling that processes share."""

import multiprocessing
import subprocess
import sys
from multiprocessing.connection import wait
from pathlib import Path

import pytest

from solver import Job, Stop, solve
from solver.running import compiling
from solver.running.pool import POOL
from solver.search.precompile import precompile
from tests.solver.test_job import FOREVER, MONTH, wait_for_a_roster

PARENT = """
import time
from solver.running.pool import POOL
POOL.open(1)
print("open", flush=True)
time.sleep(3600)
"""


@pytest.fixture
def pool():
    precompile()
    yield POOL
    POOL.close()


def workers():
    return {child for child in multiprocessing.active_children() if child.name == "solver worker"}


def test_stopped_workers_serve_again_as_if_new_and_end_with_the_pool(pool):
    pool.open(2)
    started = workers()
    first = solve(MONTH, Stop(work=600), workers=2, seed=5)
    for stop in (FOREVER, Stop(work=1e9)):
        with Job(MONTH, stop, workers=2) as job:
            seen = wait_for_a_roster(job)
            job.stop()
            assert job.result().cost <= seen.cost
        assert set(job.processes) == started
    again = solve(MONTH, Stop(work=600), workers=2, seed=5)
    assert (first.roster == again.roster).all()
    assert first.statistics["work"] == again.statistics["work"]
    assert workers() == started
    pool.close()
    assert not workers()


def test_a_worker_that_died_waiting_is_replaced_and_a_search_outlasts_the_pool(pool):
    pool.open(1)
    (dead,) = workers()
    dead.kill()
    with Job(MONTH, FOREVER, workers=1) as job:
        wait_for_a_roster(job)
        pool.close()
        assert workers() == set(job.processes) != {dead}
    assert job.result().valid
    assert not workers()


def test_idle_workers_end(pool):
    pool.open(1)
    (worker,) = workers()
    pool.open(1, idle_seconds=0)
    assert wait([worker.sentinel], timeout=60)


def test_no_waiting_worker_outlives_a_killed_parent():
    command, root = [sys.executable, "-c", PARENT], Path(__file__).parents[2]
    with subprocess.Popen(command, cwd=root, stdout=subprocess.PIPE, text=True) as parent:
        assert parent.stdout.readline() == "open\n"
        parent.kill()
        parent.communicate(timeout=60)  # The pipe closes with the last process that inherited it.


def test_compiling_is_shared_by_steps_and_counted_by_functions(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    assert compiling.compiled_share() is None
    with compiling.claim("one", wait=False) as ours, compiling.claim("one", wait=False) as theirs:
        assert (ours, theirs) == (True, False)
    compiling.note_compiled("plan")
    one = compiling.compiled_share()
    for name in ("plan", "sweep"):
        compiling.note_compiled(name)
    assert 0 < 2 * one == compiling.compiled_share() < 0.1
    compiling.note_finished()
    assert compiling.compiled_share() is None
