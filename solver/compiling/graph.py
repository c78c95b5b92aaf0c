"""Builds each nurse's graph from the automata of her pattern rules."""

from collections.abc import Hashable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solver.compiling.automata import Automaton, Setting, automaton
from solver.compiling.implied import implied_rules
from solver.kernels.arrays import INVALID, Array, Graph
from solver.kernels.product import Factors, Layers, Scratch, minimise, multiply
from solver.model.patterns import Earned
from solver.model.problem import Problem
from solver.model.rest import WeeklyRest
from solver.model.rule import REST_PENALTY, SATURDAY, RowRule
from solver.model.totals import Total
from solver.model.working_time import RollingWeek

MARGIN = 14
"""The unknown days added on either side, in which weeks and fortnights come to their end."""


class _Path(NamedTuple):
    """One nurse's graph, cut down to the period."""

    layers: Layers
    start: int
    closing: Array
    unavoidable: int


def build_graph(problem: Problem, allowed: Array) -> tuple[Graph, int]:
    """The graph, and the cost that every roster pays outside it."""
    builder = _Builder(problem)
    paths = [builder.build(nurse, allowed[nurse]) for nurse in range(problem.nurses)]
    firsts = np.cumsum([0, *(len(path.layers.arc) for path in paths)])
    # Pages of zeros take no memory until they are written to, and costs are often all zero.
    soft_cost = np.zeros((firsts[-1], problem.codes), np.int32)
    closing = np.full((len(paths), max(path.layers.width.max() for path in paths)), INVALID)
    for nurse, path in enumerate(paths):
        soft_cost[firsts[nurse] :][: len(path.layers.cost)] = path.layers.cost
        closing[nurse, : len(path.closing)] = path.closing
    graph = Graph(
        layer=np.array([path.layers.layer for path in paths]) + firsts[:-1, None],
        width=np.array([path.layers.width for path in paths]),
        arc=np.concatenate([path.layers.arc for path in paths]),
        soft_cost=soft_cost,
        saturday=np.concatenate([path.layers.saturday for path in paths]),
        start=np.array([path.start for path in paths], np.int64),
        closing=closing,
        twin=np.array([_twins(path.layers) for path in paths], np.int8),
    )
    return graph, sum(path.unavoidable for path in paths)


def _twins(layers: Layers) -> list[int]:
    first: dict[bytes, int] = {}
    return [
        first.setdefault(layers.arc[:, code].tobytes() + layers.cost[:, code].tobytes(), code)
        for code in range(layers.arc.shape[1])
    ]


def _unroll(machine: Automaton, days: range) -> tuple[Array, Array]:
    """Its next state and its units for each [day, state, code]. The last code is "unknown"."""
    symbols = list(dict.fromkeys([*machine.symbols, None]))
    states: dict[Hashable, int] = {machine.start: 0}
    layers = []
    for day in days:
        steps = [machine.step(state, day, symbol) for state in states for symbol in symbols]
        states = {}
        layers.append([(states.setdefault(state, len(states)), units) for state, units in steps])
    table = np.zeros((len(days), max(map(len, layers)), 2), np.int64)
    for day_table, layer in zip(table, layers, strict=True):
        day_table[: len(layer)] = layer
    columns = [symbols.index(symbol) for symbol in [*machine.symbols, None]]
    table = table.reshape(len(days), -1, len(symbols), 2)[:, :, columns]
    return table[..., 0].astype(np.int32), table[..., 1].copy()


class _Builder:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        before, after = problem.margins(0)
        self.days = range(-len(before) - MARGIN, problem.days + len(after) + MARGIN)
        self.unrolled: dict[Hashable, tuple[Array, Array]] = {}
        works = [*(shift is not None for shift in problem.shifts), False]
        saturdays = [day % 7 == SATURDAY and day in range(problem.days) for day in self.days]
        self.saturday = np.outer(saturdays, works).astype(np.int8)
        self._make_room(64 * len(self.days))

    def _make_room(self, lines: int) -> None:
        codes, days = self.problem.codes + 1, len(self.days) + 1
        self.product, self.minimal = (
            Layers(
                np.zeros(days, np.int64),
                np.zeros(days, np.int64),
                np.empty((lines, codes), np.int32),
                np.empty((lines, codes), np.int64),
                np.empty(lines, np.int8),
            )
            for _ in range(2)
        )
        rules = max(map(len, self.problem.row_rules))
        members = np.empty((lines, 8 * rules), np.int32)  # a rule implies seven more at most
        breaches, merged = np.empty((2, lines), np.int64)
        keys, numbers = np.empty((2, 4 * lines), np.int64)
        self.scratch = Scratch(members, breaches, merged, keys, numbers)

    def build(self, nurse: int, allowed: Array) -> _Path:
        before, after = self.problem.margins(nurse)
        unknown = [self.problem.codes] * MARGIN
        before, after = unknown + before, after + unknown
        only = np.eye(self.problem.codes + 1, dtype=bool)
        mask = np.concatenate([only[before], np.pad(allowed, ((0, 0), (0, 1))), only[after]])
        rules = self.problem.row_rules[nurse]
        for strict in (True, False):
            implied = implied_rules(self.problem, nurse) if strict else ()
            factors = self._factors(nurse, [*rules, *implied], mask)
            while not multiply(factors, strict, self.product, self.scratch):
                self._make_room(2 * len(self.product.arc))
            if (breaches := minimise(self.product, self.minimal, self.scratch)) < INVALID:
                break
        return self._cut(before, after, breaches * REST_PENALTY)

    def _factors(self, nurse: int, rules: list[RowRule], mask: Array) -> Factors:
        nothing = np.zeros((len(self.days), 0, mask.shape[1]), np.int32)
        arcs, costs, starts, states = [nothing], [nothing.astype(np.int64)], [], 0
        for rule in rules:
            if not isinstance(rule, Total | Earned | RollingWeek) and rule.unit_cost:
                arc, units = self._table(rule, nurse)
                arcs.append(arc + states)
                costs.append(units * rule.unit_cost)
                starts.append(states)
                states += arc.shape[1]
        tables = (np.ascontiguousarray(np.concatenate(each, axis=1)) for each in (arcs, costs))
        return Factors(next(tables), next(tables), np.array(starts, np.int32), mask, self.saturday)

    def _table(self, rule: RowRule, nurse: int) -> tuple[Array, Array]:
        problem, weeks = self.problem, range(0)
        if isinstance(rule, WeeklyRest):
            row = problem.row(nurse, [0] * problem.days)
            judged = [first // 7 for first in rule.weeks(row) if not rule.is_lost(row, first)]
            weeks = range(judged[0], judged[-1] + 1) if judged else weeks
        key = replace(rule, name="", weight=1), weeks
        if key not in self.unrolled:
            machine = automaton(rule, Setting(problem.shifts, problem.days, weeks))
            self.unrolled[key] = _unroll(machine, self.days)
        return self.unrolled[key]

    def _cut(self, before: list[int], after: list[int], unavoidable: int) -> _Path:
        layer, width, arc, cost, saturday = self.minimal
        first, stop = len(before), len(before) + self.problem.days
        if width.max() > np.iinfo(np.int16).max:
            raise ValueError("a nurse has too many pattern rules to combine")
        start, paid = self._walk(0, before)
        closing = self._walk(stop, after)[1]
        lines = slice(layer[stop - 1], layer[first] + width[first])  # the last day comes first
        layers = Layers(
            layer[first:stop] - lines.start,
            width[first : stop + 1].copy(),
            arc[lines, :-1].astype(np.int16),
            cost[lines if cost[lines].any() else slice(0), :-1].astype(np.int32),
            saturday[lines].copy(),
        )
        return _Path(layers, int(start[0]), closing, unavoidable + int(paid[0]))

    def _walk(self, first: int, codes: list[int]) -> tuple[Array, Array]:
        """Where fixed codes lead from each state of a layer, and at what cost."""
        states = np.arange(self.minimal.width[first])
        paid = np.zeros(len(states), np.int64)
        for layer, code in zip(self.minimal.layer[first:], codes, strict=False):
            paid += self.minimal.cost[layer + states, code]
            states = self.minimal.arc[layer + states, code]
        return states, paid
