"""One timed run, of a method or of CP-SAT, in processes of its own and checked by the rules."""

from collections.abc import Callable
from importlib.util import find_spec
from multiprocessing.connection import Connection
from typing import NamedTuple

from solver.model.problem import Problem, Roster
from solver.running.job import Job
from solver.running.stop import Stop
from solver.running.system import peak_memory, settle_in
from solver.running.worker import SPAWN


class Run(NamedTuple):
    cost: int | None  # None without a valid roster
    first_valid: float | None  # seconds
    memory: int  # the peaks of all the processes, this one included, in bytes
    seconds: float | None = None
    bound: int | None = None
    roster: Roster | None = None


def run_method(
    problem: Problem,
    seconds: float,
    method: str,
    workers: int,
    seed: int,
    watch: Callable[[Job], None] = lambda job: None,
) -> Run:
    with Job(problem, Stop(seconds=seconds), method, workers, seed) as job:
        watch(job)
        result = job.result()
    memory = result.statistics["peak memory"] + peak_memory()
    cost = _checked_cost(problem, result.roster)
    bound = None if cost is None else result.bound
    return Run(cost, result.first_valid, memory, result.seconds, bound, result.roster)


def has_peer() -> bool:
    return find_spec("ortools") is not None


def run_peer(problem: Problem, seconds: float, workers: int, seed: int) -> Run:
    """A peer that dies, as it may for lack of memory, has found no roster."""
    ours, theirs = SPAWN.Pipe(duplex=False)
    process = SPAWN.Process(target=_peer, args=(theirs, problem, seconds, workers, seed))
    with theirs:
        process.start()
    try:
        roster, first_valid, memory = ours.recv()
    except EOFError:
        return Run(None, None, 0)
    finally:
        process.kill()
        process.join()
        ours.close()
    return Run(_checked_cost(problem, roster), first_valid, memory + peak_memory())


def _peer(pipe: Connection, problem: Problem, seconds: float, workers: int, seed: int) -> None:
    settle_in()
    from solver.bench.cpsat import solve_with_cpsat

    pipe.send((*solve_with_cpsat(problem, seconds, workers, seed), peak_memory()))


def _checked_cost(problem: Problem, roster: Roster | None) -> int | None:
    score = None if roster is None else problem.score(roster)
    return score.cost if score and score.valid else None
