"""What a method is given: the compiled problem, a budget, and a way to hand in rosters."""

from collections.abc import Callable
from math import ceil, inf
from time import perf_counter
from typing import Any

import numpy as np

from solver.compiling.model import new_state, typical_cost
from solver.kernels.arrays import INVALID, State
from solver.kernels.changes import count_row
from solver.kernels.rows import row_cost
from solver.model.problem import Roster
from solver.model.rule import TOTAL_PENALTY
from solver.running.reports import Exchange, Report, Solution
from solver.running.request import SearchRequest
from solver.search.bounds import true_bound
from solver.search.divisor import cost_divisor
from solver.search.leniency import compile_leniently
from solver.search.planner import Planner

NANOSECONDS_PER_WORK = 1e6
REPORT_EVERY = 0.1


class Search:
    """One worker's run. Costs given to it and kept by it are the model's, as in `State.cost`."""

    def __init__(self, request: SearchRequest, send: Callable[[Report], Exchange | None]) -> None:
        self.problem, self.start = request.problem, request.start
        self.worker, self.workers = request.worker, request.workers
        self.rng = np.random.default_rng([request.seed % 2**64, request.worker])
        self.statistics: dict[str, Any] = {}
        self.best: Solution | None = None
        self.bound = -inf
        self._stop, self._send = request.stop, send
        self._began, self._reported = perf_counter(), 0.0
        self._unsent = self._valid = False
        send(Report(0.0, 0.0, None, False, None, {}, None))
        self._compiled = compile_leniently(request.problem)
        self.model, self._unavoidable = self._compiled.model, int(self._compiled.paid.sum())
        self.planner = Planner(self.model)
        self.cost_scale = typical_cost(self.model)
        self._divisor = cost_divisor(request.problem)

    @property
    def work(self) -> float:
        """What was spent so far. The planner and the annealer count their own."""
        return float(self.planner.space.work[0]) / NANOSECONDS_PER_WORK

    def spend(self, work: float) -> None:
        self.planner.space.work[0] += work * NANOSECONDS_PER_WORK

    @property
    def fraction(self) -> float:
        return self._stop.fraction(perf_counter() - self._began, self.work)

    def running(self) -> bool:
        """Whether to go on. Ask often: this also keeps the caller informed."""
        if perf_counter() - self._began > self._reported + REPORT_EVERY:
            self.report()
        return self.best is None or (self.fraction < 1 and self.bound < self.best.cost)

    def offer(self, roster: Roster, cost: int | None = None) -> None:
        """Hand in a roster, which is kept if it is the best so far."""
        if cost is None:
            cost = new_state(self.model, roster).cost[0]
        if cost == INVALID:
            cost = self.problem.score(roster).cost - self._unavoidable
        if self.best is None or cost < self.best.cost:
            self.best, self._unsent = Solution(int(cost), roster.astype(np.int8)), True
            if not self._valid:
                self._valid = self._is_valid(self.best)
                self.report()

    def prove(self, bound: float) -> None:
        """Record that no roster of the rows that the planner looks at costs less."""
        bound = true_bound(bound, self.problem, self._compiled, self.planner)
        whole = ceil(bound - 1e-6 - 1e-12 * abs(bound))
        self.bound = max(self.bound, whole + -(whole + self._unavoidable) % self._divisor)

    def meet(self, solution: Solution) -> list[Solution]:
        """Show a roster to the other workers, and see the last that each of them showed."""
        exchange = self.report(shown=solution)
        assert exchange
        if exchange.bound is not None:
            self.bound = max(self.bound, exchange.bound - self._unavoidable)
        return exchange.solutions

    def report(self, shown: Solution | None = None) -> Exchange | None:
        self._reported, best = perf_counter() - self._began, None
        if self.best and self._unsent:
            best, self._unsent = self.best._replace(cost=self.best.cost + self._unavoidable), False
        bound = None if self.bound == -inf else int(self.bound) + self._unavoidable
        statistics = self.statistics | {"work": self.work}
        return self._send(
            Report(self._reported, self.fraction, best, self._valid, bound, statistics, shown)
        )

    def first_state(self) -> State:
        """The start's valid rows, then each other nurse's best against those before her."""
        model, heads = self.model, self.model.columns.base.copy()
        roster, missing = np.zeros(model.cell.shape[:2], np.int8), []
        if self.start is not None:
            roster[:] = self.start
        for nurse in self.rng.permutation(len(roster)).tolist():
            if self.start is not None and row_cost(model, nurse, roster[nurse]) < TOTAL_PENALTY / 2:
                count_row(model.columns, heads, nurse, roster[nurse], 1)
            else:
                missing.append(nurse)
        for nurse in missing:
            prices = self.planner.prices_against(heads, nurse)
            roster[nurse] = self.planner.valid_row(
                nurse, prices + self.rng.random(prices.shape) / 2
            )
            count_row(model.columns, heads, nurse, roster[nurse], 1)
            self.running()
        state = new_state(model, roster)
        self.offer(roster, state.cost[0])
        return state

    def _is_valid(self, solution: Solution) -> bool:
        if solution.cost + self._unavoidable >= TOTAL_PENALTY / 2:
            return False
        hard = (rule for rule in self.problem.column_rules if rule.hard)
        return not any(any(rule.breaches(solution.roster, self.problem.codes)) for rule in hard)
