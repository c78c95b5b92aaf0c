"""The peer of the benchmark: a direct CP-SAT model, with one Boolean per nurse, day and code.

OR-Tools carries its own HiGHS, which clashes with highspy's: import this in a process of its own.
"""

from collections import defaultdict
from collections.abc import Iterable
from typing import TypeAlias

import numpy as np
from ortools.sat.python import cp_model

from solver.model.columns import Tally
from solver.model.patterns import Runs, Succession
from solver.model.problem import Problem, Roster
from solver.model.rule import SATURDAY, RowRule
from solver.model.totals import Count, Minutes, Total, Weekends
from solver.model.weekends import WholeWeekends

Literal: TypeAlias = cp_model.IntVar
Sum: TypeAlias = cp_model.LinearExpr


def solve_with_cpsat(
    problem: Problem, seconds: float, workers: int, seed: int
) -> tuple[Roster | None, float | None]:
    """The best valid roster, and the seconds to the first one. Building the model is free."""
    model = DirectModel(problem)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = workers
    solver.parameters.random_seed = seed % 2**31
    first = _FirstSolution()
    if solver.solve(model.model, first) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None, None
    return model.roster(solver), first.seconds


class _FirstSolution(cp_model.CpSolverSolutionCallback):
    seconds: float | None = None

    def on_solution_callback(self) -> None:
        if self.seconds is None:
            self.seconds = self.wall_time


class DirectModel:
    """The benchmarks' kinds of row rule, and any column rule."""

    def __init__(self, problem: Problem) -> None:
        if problem.after is not None:
            raise ValueError("the CP-SAT peer does not see the days after the period")
        self.problem = problem
        self.model = cp_model.CpModel()
        self.costs: list[tuple[Literal, int]] = []
        self.rows = [self._row(nurse) for nurse in range(problem.nurses)]
        for rule in problem.column_rules:
            for tally in rule.tallies(problem.nurses, problem.days, problem.codes):
                for day in range(problem.days):
                    self._column(tally, day, rule.hard)
        self.model.minimize(_weighted(self.costs))

    def roster(self, solver: cp_model.CpSolver) -> Roster:
        return np.array(
            [
                [next(code for code in cell if solver.value(cell[code])) for cell in row.cells]
                for row in self.rows
            ]
        )

    def _row(self, nurse: int) -> "_Row":
        row = _Row(self.model, self.problem, nurse)
        for rule in self.problem.row_rules[nurse]:
            row.require(rule)
        self.costs += row.costs
        for cell, costs in zip(row.cells, self.problem.cell_cost[nurse].tolist(), strict=True):
            self.costs += [(chosen, costs[code]) for code, chosen in cell.items() if costs[code]]
        return row

    def _column(self, tally: Tally, day: int, hard: bool) -> None:
        found = _weighted(
            (cell[code], int(tally.heads[nurse, code]))
            for nurse, code in np.argwhere(tally.heads).tolist()
            if code in (cell := self.rows[nurse].cells[day])
        )
        least, most, nurses = int(tally.minimum[day]), int(tally.maximum[day]), len(self.rows)
        if hard:
            self.model.add_linear_constraint(found, least, most)
            return
        if least > tally.heads.min(axis=1).sum():
            self.model.add(found + self._gap(least + nurses, tally.unit_cost[day]) >= least)
        if most < tally.heads.max(axis=1).sum():
            self.model.add(found - self._gap(nurses, tally.unit_cost[day]) <= most)

    def _gap(self, most: int, cost: int) -> Literal:
        gap = self.model.new_int_var(0, most, "")
        self.costs.append((gap, int(cost)))
        return gap


class _Row:
    """One nurse: `cells[day][code]` is true when she has that code. Masked codes are left out."""

    def __init__(self, model: cp_model.CpModel, problem: Problem, nurse: int) -> None:
        self.model = model
        self.past = problem.margins(nurse)[0]
        self.costs: list[tuple[Literal, int]] = []
        self.work = frozenset(code for code, shift in enumerate(problem.shifts) if shift)
        self.cells = [
            {code: model.new_bool_var("") for code in np.flatnonzero(allowed).tolist()}
            for allowed in problem.allowed[nurse]
        ]
        for cell in self.cells:
            model.add_exactly_one(cell.values())

    def require(self, rule: RowRule) -> None:
        days = range(len(self.cells))
        match rule:
            case Succession(hard=True):
                self._succession(rule)
            case Runs(hard=True) if not self.past:
                self._runs(rule)
            case Runs(hard=False):
                self._soft_runs(rule)
            case WholeWeekends(hard=False):
                for saturday in days[SATURDAY:-1:7]:
                    one, other = (self._has(day, self.work) for day in (saturday, saturday + 1))
                    self._charge([one, ~other], rule.unit_cost)
                    self._charge([~one, other], rule.unit_cost)
            case Weekends(unit=1, squared=False) | Weekends(hard=True):
                self._total(rule, self._weekends())
            case Count(unit=1, squared=False) | Count(hard=True):
                counted = days if rule.days is None else rule.days
                self._total(rule, ((x, 1) for d in counted for x in self._among(d, rule.codes)))
            case Minutes(hard=True, own=()):
                cells = (each for cell in self.cells for each in cell.items())
                self._total(rule, ((chosen, rule.worth[code]) for code, chosen in cells))
            case _:
                raise ValueError(f"the CP-SAT peer has no model of the rule {rule.name}")

    def _among(self, day: int, codes: Iterable[int]) -> list[Literal]:
        return [self.cells[day][code] for code in sorted(codes) if code in self.cells[day]]

    def _has(self, day: int, codes: frozenset[int]) -> Literal:
        """One literal for "her code is one of these", with no new variable where one will do."""
        inside, outside = self._among(day, codes), self._among(day, self.cells[day].keys() - codes)
        if len(inside) == 1:
            return inside[0]
        if len(outside) == 1:
            return ~outside[0]
        has = self.model.new_bool_var("")
        self.model.add_exactly_one([~has, *inside])
        return has

    def _succession(self, rule: Succession) -> None:
        """Codes that ban the same followers make one clique with them."""
        cliques = defaultdict(set)
        for first in {first for first, _ in rule.pairs}:
            cliques[frozenset(second for code, second in rule.pairs if code == first)].add(first)
        for banned, firsts in cliques.items():
            if self.past and self.past[-1] in firsts:
                self.model.add_bool_and([~each for each in self._among(0, banned)])
        for day in range(1, len(self.cells)):
            for banned, firsts in cliques.items():
                self.model.add_at_most_one(self._among(day - 1, firsts) + self._among(day, banned))

    def _runs(self, rule: Runs) -> None:
        days = len(self.cells)
        inside = [self._has(day, rule.codes) for day in range(days)]
        outside = [~each for each in inside]
        if rule.longest is not None:
            for first in range(days - rule.longest):
                self.model.add_bool_or(outside[first : first + rule.longest + 1])
        for first in range(1, days):
            for day in range(first + 1, min(first + rule.shortest, days)):
                self.model.add_bool_or([inside[first - 1], outside[first], inside[day]])

    def _soft_runs(self, rule: Runs) -> None:
        inside = [self.model.new_constant(int(code in rule.codes)) for code in self.past]
        inside += [self._has(day, rule.codes) for day in range(len(self.cells))]
        for day in range(len(self.past), len(inside)):
            if rule.longest is not None and day >= rule.longest:
                self._charge(inside[day - rule.longest : day + 1], rule.unit_cost)
            for length in range(1, min(rule.shortest, day)):
                run = [~inside[day - length - 1], *inside[day - length : day], ~inside[day]]
                self._charge(run, rule.unit_cost * (rule.shortest - length))

    def _charge(self, together: list[Literal], cost: int) -> None:
        paid = self.model.new_bool_var("")
        self.model.add_bool_or([paid, *(~each for each in together)])
        self.costs.append((paid, cost))

    def _weekends(self) -> Iterable[tuple[Literal, int]]:
        days = len(self.cells)
        for saturday in range(SATURDAY, days, 7):
            worked = self.model.new_bool_var("")
            shifts = [self._has(day, self.work) for day in (saturday, saturday + 1) if day < days]
            self.model.add_bool_or([~worked, *shifts])
            for shift in shifts:
                self.model.add_implication(shift, worked)
            yield worked, 1

    def _total(self, rule: Total, terms: Iterable[tuple[Literal, int]]) -> None:
        most = int(min(rule.maximum, cp_model.INT32_MAX))
        total, least = _weighted(terms), int(np.ceil(rule.minimum))
        if rule.hard:
            self.model.add_linear_constraint(total, least, most)
            return
        gap = self.model.new_int_var(0, cp_model.INT32_MAX, "")
        self.model.add(total + gap >= least)
        self.model.add(total - gap <= most)
        self.costs.append((gap, rule.unit_cost))


def _weighted(terms: Iterable[tuple[Literal, int]]) -> Sum:
    pairs = list(terms)
    return Sum.weighted_sum([each for each, _ in pairs], [weight for _, weight in pairs])
