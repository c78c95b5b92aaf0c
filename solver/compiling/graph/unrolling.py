"""Unrolls a rule's automaton over the days, once for all the nurses who see the same symbols."""

from collections.abc import Hashable, Sequence
from functools import cache

import numpy as np

from solver.compiling.graph.layered import Layered, stack_layers
from solver.compiling.graph.rest_automata import automaton
from solver.kernels.arrays import Array
from solver.model.problem import Problem
from solver.model.rule import Row, RowRule

States = tuple[Hashable, ...]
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
        self._step, self._layer = cache(self.machine.step), cache(self._new_layer)
        self._ranks: dict[Hashable, int] = {}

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
        states, start = self._in_order([state for state, _ in starts])
        symbols = [list(each) for each in self.symbols]
        for day, code, symbol in own:
            symbols[day][code] = symbol
        arcs, costs = [], []
        for day in range(days):
            arc, units, states = self._layer(states, day, tuple(symbols[day]))
            arcs.append(arc)
            costs.append(units * unit_cost)

        endings = cache(lambda after: [self._walk(state, days, after)[1] for state in states])
        closing = unit_cost * np.array([endings(self._fixed(row, days)) for row in rows], int).T
        if days < self.problem.days:  # it does not look ahead: all end alike, then nothing is read
            costs[-1] += closing[arcs[-1], 0]
            arcs[-1], closing = np.minimum(arcs[-1], 0), np.zeros((1, len(rows)), int)
            blank = [np.zeros((1, self.problem.codes), int)] * (self.problem.days - days)
            arcs, costs = arcs + blank, costs + blank
        paid = np.array([units for _, units in starts]) - list(map(self.machine.forgiven, rows))
        nurses = np.array([row.nurse for row in rows])
        layers = stack_layers(arcs, costs, len(closing))
        return Layered(layers, nurses, np.array(start), closing, unit_cost * paid)

    def _new_layer(self, states: States, day: int, symbols: Symbols) -> tuple[Array, Array, States]:
        """The arcs and units of each [state, code], and the next day's states."""
        distinct: dict[Hashable, int] = {}
        columns = [
            distinct.setdefault(symbol, len(distinct)) if allowed else -1
            for symbol, allowed in zip(symbols, self.allowed[day].tolist(), strict=True)
        ]
        steps = [self.machine.step(state, day, symbol) for state in states for symbol in distinct]
        following, targets = self._in_order([target for target, _ in steps])
        table = np.zeros((2, len(states), len(distinct) + 1), int)
        table[0, :, -1] = -1
        table[..., :-1] = np.reshape([targets, [units for _, units in steps]], (2, len(states), -1))
        return table[0][:, columns], table[1][:, columns], following

    def _in_order(self, states: list[Hashable]) -> tuple[States, list[int]]:
        """The distinct states, in one order so that days can be reused, and the place of each."""
        ranks = self._ranks
        distinct = sorted(
            dict.fromkeys(states), key=lambda each: ranks.setdefault(each, len(ranks))
        )
        places = {state: place for place, state in enumerate(distinct)}
        return tuple(distinct), [places[state] for state in states]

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
