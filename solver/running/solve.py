"""The solver's entry point."""

from solver.model.problem import Problem, Roster
from solver.running.job import Job
from solver.running.ledger import Ledger, News, Report
from solver.running.order import Order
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

    from solver.search.rehearsal import carry_out

    ledger = Ledger(problem, start)

    def send(report: Report) -> News:
        ledger.note(0, report)
        return ledger.news(0)

    carry_out(Order(problem, stop, method, seed, start), send)
    return ledger.result()
