"""Lists the automata that each nurse's graph is the product of, shared where they can be."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace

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
    """A `required` one is in the graph. Another is there only if it is small and can be kept."""

    rule: RowRule
    automaton: Layered
    required: bool


class Factors:
    """`of[nurse]` lists hers by priority, and `windows[nurse]` her rules on windows."""

    def __init__(self, problem: Problem, timetables: list[Timetable]) -> None:
        self.problem = problem
        self.of: list[list[Factor]] = [[] for _ in range(problem.nurses)]
        self.windows: list[list[tuple[Windows, Factor | None]]] = [[] for _ in self.of]
        self.forgiven_after: set[int] = set()  # nurses whose later days may force a breach
        self._allowed = problem.allowed.max(axis=0)
        self._unrollers: dict[RowRule, Unroller] = {}
        self._patterns = defaultdict[tuple[RowRule, OwnSymbols], list[Row]](list)
        self._sums = defaultdict[Hashable, list[tuple[int, Windows]]](list)
        for nurse, timetable in enumerate(timetables):
            self._collect(nurse, timetable)
        self._unroll_patterns()
        self._unroll_sums()
        for factors in self.of:
            factors.sort(key=lambda each: (not each.required, -each.rule.unit_cost))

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
                if _may_be_small(each):
                    self._share(nurse, each)
                else:
                    self.windows[nurse].append((each, None))
            else:
                if rule not in self._unrollers:
                    self._unrollers[rule] = Unroller(rule, problem, row, self._allowed)
                self._patterns[rule, self._unrollers[rule].own_symbols(row)].append(row)

    def _share(self, nurse: int, each: Windows) -> None:
        group = self._sums[each.rule.name, each.rule.weight, sharing_key(each)]
        if group and group[-1][0] == nurse:  # a second rule of hers with the very same windows
            group = self._sums[object()]
        group.append((nurse, each._replace(amounts=group[0][1].amounts) if group else each))

    def _unroll_patterns(self) -> None:
        for (rule, own), rows in self._patterns.items():
            unroller = self._unrollers[rule]
            factor = Factor(rule, unroller.unroll(rows, own), required=True)
            for row in rows:
                self.of[row.nurse].append(factor)
                if rule.hard and row.days in row.known and unroller.machine.forgiven(row):
                    self.forgiven_after.add(row.nurse)

    def _unroll_sums(self) -> None:
        for group in self._sums.values():
            nurses, each = map(list, zip(*group, strict=True))
            automaton = unroll_windows(each, nurses, self.problem)
            factor = automaton and Factor(each[0].rule, automaton, required=False)
            for nurse, hers in group:
                self.of[nurse] += [factor] if factor else []
                if not isinstance(hers.rule, RollingWeek):
                    self.windows[nurse].append((hers, factor))


def _distinct(rules: Sequence[RowRule]) -> Iterator[RowRule]:
    """Those that can cost something in the graph, named so that like rules of two nurses match."""
    seen = Counter[RowRule]()
    for rule in rules:
        if rule.unit_cost and not isinstance(rule, Total | Earned):
            plain = replace(rule, name="")
            seen[plain] += 1
            yield replace(plain, name=f"{type(rule).__name__} {seen[plain]}")


def _may_be_small(each: Windows) -> bool:
    rule = each.rule
    if isinstance(rule, CountIn) and any(w.last - w.first >= LONGEST_WINDOW for w in rule.windows):
        return False
    return len(each.limits) > 0 and (rule.hard or each.unit == 1)
