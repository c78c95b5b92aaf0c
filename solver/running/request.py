"""What one worker is asked to do."""

from dataclasses import dataclass

from solver.methods import check_method
from solver.model.problem import Problem, Roster
from solver.running.stop import Stop


@dataclass(frozen=True)
class SearchRequest:
    problem: Problem
    stop: Stop
    method: str = "hn"
    seed: int = 0
    start: Roster | None = None
    workers: int = 1
    worker: int = 0

    def __post_init__(self) -> None:
        check_method(self.method)
        if not (self.problem.nurses and self.problem.days):
            raise ValueError("a search needs at least one nurse and one day")
        if self.workers < 1:
            raise ValueError("a search needs at least one worker")
        if self.start is not None:
            if self.start.shape != (self.problem.nurses, self.problem.days):
                raise ValueError("the start must have a code for each nurse and day")
            if ((self.start < 0) | (self.start >= self.problem.codes)).any():
                raise ValueError("the start has an unknown code")
