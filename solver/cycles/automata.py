"""A pattern rule's automaton, folded onto one week so that it can run round a cycle."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np

from solver.compiling.graph.rest_automata import automaton
from solver.kernels.arrays import Array
from solver.model.hours import Hours, Shift
from solver.model.rule import Row, RowRule


class Layer(NamedTuple):
    """One day, by [state, code]."""

    arc: Array
    units: Array


class Weekly(NamedTuple):
    layers: list[Layer]  # From Monday. The Sunday's arcs lead to the Monday's states.
    phases: int  # How many times it counts each breach of a row.


def fold(rule: RowRule, shifts: Sequence[Shift | Hours | None], days: int) -> Weekly:
    """Far from the ends of the `days` that it is written for, a rule's layers repeat.

    If they do so by the fortnight, both of its phases are followed at once.
    """
    machine = automaton(rule, Row(0, shifts, [], [0] * days, []))
    settled = 14 * (machine.sight // 14 + 2)
    states: dict[Hashable, int] = {machine.start: 0}
    layers = []
    for day in range(-machine.sight, settled + 15):
        symbols = [machine.symbol(day, code, hours) for code, hours in enumerate(shifts)]
        steps = [{each: machine.step(state, day, each) for each in symbols} for state in states]
        states = {}
        arc = [[states.setdefault(step[s][0], len(states)) for s in symbols] for step in steps]
        units = [[step[symbol][1] for symbol in symbols] for step in steps]
        layers.append(Layer(np.array(arc), np.array(units, int)))
    one, other, again = layers[-15:-8], layers[-8:-1], layers[-1:]
    if not _alike(one[:1], again):
        raise ValueError(f"{rule.name}: the rule does not repeat by the fortnight")
    return Weekly(one, 1) if _alike(one, other) else Weekly(_both_phases(one, other), 2)


def _alike(one: list[Layer], other: list[Layer]) -> bool:
    return all(all(map(np.array_equal, a, b)) for a, b in zip(one, other, strict=True))


def _both_phases(odd: list[Layer], even: list[Layer]) -> list[Layer]:
    """A state is a pair: in the first week of a fortnight, and in the second. Sunday swaps them."""
    layers = []
    for day, (one, other) in enumerate(zip(odd, even, strict=True)):
        first, second = one.arc[:, None], other.arc[None, :]
        if day == 6:
            first, second = second, first
        arc = first * len(even[(day + 1) % 7].arc) + second
        units = one.units[:, None] + other.units[None, :]
        layers.append(Layer(*(each.reshape(-1, arc.shape[2]) for each in (arc, units))))
    return layers
