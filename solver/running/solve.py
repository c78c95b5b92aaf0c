"""The solver's entry point."""

from solver.model.problem import Problem, Roster
from solver.running.job import Job
from solver.running.reports import Exchange, Report, ReportLog
from solver.running.request import SearchRequest
from solver.running.result import Result
from solver.running.stop import Stop


def solve(
    problem: Problem,
    stop: Stop,
    method: str = "hn",
    workers: int = 1,
    seed: int = 0,
    start: Roster | None = None,
) -> Result:
    """Search until `stop`, from `start` if given. A single worker runs in this process."""
    if workers != 1:
        with Job(problem, stop, method, workers, seed, start) as job:
            return job.result()

    from solver.search.precompile import run_search

    log = ReportLog(problem, start)

    def send(report: Report) -> Exchange:
        log.note(0, report)
        return log.exchange(0)

    run_search(SearchRequest(problem, stop, method, seed, start), send)
    return log.result()
