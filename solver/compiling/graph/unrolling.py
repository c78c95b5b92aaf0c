"""Unrolls a rule's automaton over the days, once for all the nurses who see the same symbols."""

from collections.abc import Hashable, Sequence
from functools import cache

import numpy as np

from solver.compiling.graph.layered import Layered, stack_layers
from solver.compiling.graph.rest_automata import automaton
from solver.kernels.arrays import Array
from solver.model.problem import Problem
from solver.model.rule import Row, RowRule

Symbols = tuple[Hashable, ...]
OwnSymbols = frozenset[tuple[int, int, Hashable]]


class Unroller:
    """For one rule. `allowed` holds the [day, code] that some nurse may take."""

    def __init__(self, rule: RowRule, problem: Problem, period: Row, allowed: Array) -> None:
        self.rule, self.problem, self.allowed = rule, problem, allowed
        self.machine = automaton(rule, period)
        self.symbols = [
            tuple(self.machine.symbol(day, *each) for each in enumerate(problem.shifts))
            for day in range(period.days)
        ]
        self._step = cache(self.machine.step)

    def own_symbols(self, row: Row) -> OwnSymbols:
        """The (day, code, symbol) at which her own hours make a difference to this rule."""
        return frozenset(
            (day, code, symbol)
            for (day, code), hours in row.own_hours.items()
            if 0 <= day < row.days
            and (symbol := self.machine.symbol(day, code, hours)) != self.symbols[day][code]
        )

    def unroll(self, rows: Sequence[Row], own: OwnSymbols) -> Layered:
        sight, days, unit_cost = self.machine.sight, len(self.symbols), self.rule.unit_cost
        starts = [self._walk(self.machine.start, -sight, self._fixed(row, -sight)) for row in rows]
        states: dict[Hashable, int] = {}
        start = [states.setdefault(state, len(states)) for state, _ in starts]
        symbols = [list(each) for each in self.symbols]
        for day, code, symbol in own:
            symbols[day][code] = symbol
        arcs, costs = [], []
        for day in range(days):
            arc, units, states = self._layer(states, day, symbols[day])
            arcs.append(arc)
            costs.append(units * unit_cost)

        endings = cache(lambda after: [self._walk(state, days, after)[1] for state in states])
        closing = unit_cost * np.array([endings(self._fixed(row, days)) for row in rows], int).T
        if days < self.problem.days:  # it does not look ahead: all end alike, then nothing is read
            costs[-1] += closing[arcs[-1], 0]
            arcs[-1], closing = np.minimum(arcs[-1], 0), np.zeros((1, len(rows)), int)
            blank = [np.zeros((1, self.problem.codes), int)] * (self.problem.days - days)
            arcs, costs = arcs + blank, costs + blank
        paid = [units - self.machine.forgiven(row) for (_, units), row in zip(starts, rows)]  # noqa: B905
        nurses = np.array([row.nurse for row in rows])
        layers = stack_layers(arcs, costs, len(closing))
        return Layered(layers, nurses, np.array(start), closing, unit_cost * np.array(paid, int))

    def _layer(
        self, states: dict[Hashable, int], day: int, symbols: list[Hashable]
    ) -> tuple[Array, Array, dict[Hashable, int]]:
        """The arcs and units of each [state, code], and the next day's states."""
        distinct: dict[Hashable, int] = {}
        columns = [
            distinct.setdefault(symbol, len(distinct)) if allowed else -1
            for symbol, allowed in zip(symbols, self.allowed[day].tolist(), strict=True)
        ]
        following: dict[Hashable, int] = {}
        cells: list[int] = []
        for state in states:
            for symbol in distinct:
                target, units = self.machine.step(state, day, symbol)
                cells += following.setdefault(target, len(following)), units
            cells += -1, 0
        table = np.array(cells, int).reshape(len(states), -1, 2)[:, columns]
        return table[..., 0], table[..., 1], following

    def _fixed(self, row: Row, first: int) -> Symbols:
        """The symbols of the margin that begins on that day."""
        return tuple(
            self.machine.symbol(day, row[day], row.hours(day)) if day in row.known else None
            for day in range(first, first + self.machine.sight)
        )

    def _walk(self, state: Hashable, first: int, symbols: Symbols) -> tuple[Hashable, int]:
        total = 0
        for day, symbol in enumerate(symbols, start=first):
            state, units = self._step(state, day, symbol)
            total += units
        return state, total
