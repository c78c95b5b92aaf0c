"""Gathers the workers' reports."""

from typing import Any, NamedTuple

import numpy as np

from solver.model.problem import Problem, Roster
from solver.running.result import Progress, Result


class Solution(NamedTuple):
    cost: int
    roster: Roster


class Report(NamedTuple):
    seconds: float
    fraction: float
    best: Solution | None  # when it has improved since the last report
    valid: bool
    bound: int | None
    statistics: dict[str, Any]
    shown: Solution | None  # for the other workers; this one now waits for their Exchange


class Exchange(NamedTuple):
    solutions: list[Solution]  # the last that each other worker showed
    bound: int | None


class ReportLog:
    def __init__(self, problem: Problem, start: Roster | None) -> None:
        self.problem, self.start = problem, start
        self.latest: dict[int, Report] = {}
        self.bests: dict[int, Solution] = {}
        self.shown: dict[int, Solution] = {}
        self.history: list[tuple[float, int]] = []
        self.first_valid: float | None = None

    def note(self, worker: int, report: Report) -> None:
        self.latest[worker] = report
        if report.shown:
            self.shown[worker] = report.shown
        if report.best:
            self.bests[worker] = report.best
            if not self.history or report.best.cost < self.history[-1][1]:
                self.history.append((self.seconds, report.best.cost))
            if report.valid and self.first_valid is None:
                self.first_valid = self.seconds

    def exchange(self, worker: int) -> Exchange:
        others = sorted(self.shown.keys() - {worker})
        return Exchange([self.shown[other] for other in others], self.bound)

    @property
    def seconds(self) -> float:
        return max((report.seconds for report in self.latest.values()), default=0.0)

    @property
    def best(self) -> Solution | None:
        solutions = (self.bests[worker] for worker in sorted(self.bests))
        return min(solutions, key=lambda solution: solution.cost, default=None)

    @property
    def bound(self) -> int | None:
        bounds = (report.bound for report in self.latest.values() if report.bound is not None)
        return max(bounds, default=None)

    @property
    def proven(self) -> bool:
        return self.best is not None and self.bound is not None and self.bound >= self.best.cost

    def progress(self, done: bool) -> Progress:
        cost, roster = self.best or (None, None)
        fraction = max((report.fraction for report in self.latest.values()), default=0.0)
        return Progress(
            preparing=not self.latest and not done,
            done=done,
            fraction=1.0 if done else fraction,
            seconds=self.seconds,
            roster=roster,
            cost=cost,
            bound=self.bound,
            history=tuple(self.history),
        )

    def result(self) -> Result:
        roster = self._roster().astype(np.int64)
        score = self.problem.score(roster)
        history = tuple(self.history)
        return Result(
            roster, score, self.bound, history, self.seconds, self.first_valid, self._statistics()
        )

    def _roster(self) -> Roster:
        """The best one or, if stopped before any, the start with each cell made an allowed one."""
        if self.best:
            return self.best.roster
        wanted = 0 if self.start is None else self.start[..., None] == np.arange(self.problem.codes)
        return np.argmax(2 * self.problem.allowed + wanted, axis=2)

    def _statistics(self) -> dict[str, Any]:
        """What is not a number comes from the worker with the best roster."""
        merged: dict[str, Any] = {}
        for worker, report in sorted(self.latest.items()):
            for name, value in report.statistics.items():
                if isinstance(value, int | float):
                    merged[name] = merged.get(name, 0) + value
                elif self.bests.get(worker) is self.best:
                    merged[name] = value
        return merged
