"""Lists the automata that each nurse's graph is the product of, shared where they can be."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from solver.compiling.graph.implied import implied_windows
from solver.compiling.graph.layered import Layered
from solver.compiling.graph.sum_automaton import sharing_key, unroll_windows
from solver.compiling.graph.unrolling import OwnSymbols, Unroller
from solver.compiling.rolling import Timetable
from solver.compiling.sums import WindowRule, Windows, windows
from solver.model.patterns import Earned
from solver.model.problem import Problem
from solver.model.rule import Row, RowRule
from solver.model.totals import Total
from solver.model.windows import CountIn
from solver.model.working_time import RollingWeek

LONGEST_WINDOW = 14
"""Counts over longer windows, such as months, are always left to counters."""


@dataclass(eq=False)
class Factor:
    """A rule's automaton, for the nurses who share it."""

    rule: RowRule
    automaton: Layered


@dataclass(eq=False)
class SumFactor:
    """The same for a rule on windows, which a graph holds only if it is small and can be kept."""

    problem: Problem
    windows: dict[int, Windows]  # by nurse

    @property
    def rule(self) -> RowRule:
        return next(iter(self.windows.values())).rule

    @cached_property
    def automaton(self) -> Layered | None:
        return unroll_windows(list(self.windows.values()), list(self.windows), self.problem)


class Factors:
    """By nurse: her `patterns`, her `sums` by priority, and all her rules on `windows`."""

    def __init__(self, problem: Problem, timetables: list[Timetable]) -> None:
        self.problem = problem
        self.patterns: list[list[Factor]] = [[] for _ in range(problem.nurses)]
        self.sums: list[list[SumFactor]] = [[] for _ in range(problem.nurses)]
        self.windows: list[list[tuple[Windows, SumFactor | None]]] = [[] for _ in self.sums]
        self.forgiven_after: set[int] = set()  # nurses whose later days may force a breach
        self._allowed = problem.allowed.max(axis=0)
        self._unrollers: dict[RowRule, Unroller] = {}
        self._patterns = defaultdict[tuple[RowRule, OwnSymbols], list[Row]](list)
        self._sums = dict[Hashable, SumFactor]()
        for nurse, timetable in enumerate(timetables):
            self._collect(nurse, timetable)
        self._unroll_patterns()
        for factors in self.sums:
            factors.sort(key=lambda each: -each.rule.unit_cost)

    def _collect(self, nurse: int, timetable: Timetable) -> None:
        problem = self.problem
        rows = [problem.row(nurse, [0] * problem.days, ahead) for ahead in (False, True)]
        for rule in _distinct(problem.row_rules[nurse]):
            row = rows[rule.looks_ahead]
            if isinstance(rule, RollingWeek):
                for each in implied_windows(rule, problem, row, timetable) if rule.hard else ():
                    self._share(nurse, each)
            elif isinstance(rule, WindowRule):
                each = windows(rule, problem, row)
                factor = self._share(nurse, each) if _may_be_small(each) else None
                self.windows[nurse].append((each, factor))
            else:
                if rule not in self._unrollers:
                    self._unrollers[rule] = Unroller(rule, problem, row, self._allowed)
                self._patterns[rule, self._unrollers[rule].own_symbols(row)].append(row)

    def _share(self, nurse: int, each: Windows) -> SumFactor:
        key = each.rule.name, each.rule.weight, sharing_key(each)
        factor = self._sums.setdefault(key, SumFactor(self.problem, {}))
        if nurse in factor.windows:  # another rule of hers, with other limits only at the start
            factor = SumFactor(self.problem, {})
        first = next(iter(factor.windows.values()), each)
        factor.windows[nurse] = each._replace(amounts=first.amounts)
        self.sums[nurse].append(factor)
        return factor

    def _unroll_patterns(self) -> None:
        for (rule, own), rows in self._patterns.items():
            unroller = self._unrollers[rule]
            factor = Factor(rule, unroller.unroll(rows, own))
            for row in rows:
                self.patterns[row.nurse].append(factor)
                if rule.hard and row.days in row.known and unroller.machine.forgiven(row):
                    self.forgiven_after.add(row.nurse)


def _distinct(rules: Sequence[RowRule]) -> Iterator[RowRule]:
    """Those that can cost something in the graph, named so that like rules of two nurses match."""
    seen = Counter[RowRule]()
    for rule in rules:
        if rule.unit_cost and not isinstance(rule, Total | Earned):
            kind = type(rule).__name__
            alike = replace(rule, name=kind)
            seen[alike] += 1
            yield replace(rule, name=f"{kind} {seen[alike]}")


def _may_be_small(each: Windows) -> bool:
    rule = each.rule
    if isinstance(rule, CountIn) and any(w.last - w.first >= LONGEST_WINDOW for w in rule.windows):
        return False
    return len(each.limits) > 0 and (rule.hard or each.unit == 1)
