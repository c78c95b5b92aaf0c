"""A search for cycles as its kernel sees it.

One array of values holds, in turn: each team's row, each nurse's week, the states of the automata,
and the terms. A term has limits, and costs for each unit beyond them.
"""

from typing import NamedTuple

from solver.kernels.arrays import Array


class Terms(NamedTuple):
    """Each is indexed as the values are."""

    first: int
    least: Array
    most: Array
    unit: Array
    squared: Array
    cost: Array  # Of a unit: what the best cycle is judged by.
    weight: Array  # Of a unit: what a move is judged by.


class Machines(NamedTuple):
    span: Array  # [team, 2]
    layer: Array  # [machine, weekday] its first line
    arc: Array  # [line, code]
    units: Array  # [line, code]
    states: Array  # [machine] the value that holds its state after day 0
    terms: Array  # [machine] the term of its units on day 0


class Sums(NamedTuple):
    start: Array  # [team, cell] the first entry of a day or of a weekend, and then the end
    term: Array  # [entry]
    amount: Array  # [entry, code]


class Heads(NamedTuple):
    start: Array  # [nurse, code] the first entry, and then the end
    term: Array  # [entry] for day 0
    sign: Array  # [entry]


class Ring(NamedTuple):
    days: int
    works: Array  # [code]
    choices: Array  # [team, weekday, i] the allowed codes, repeated to fill the line
    allowed: Array  # [team, weekday, code]
    members: Array  # [team, i]
    team: Array  # [nurse]
    size: Array  # [team]
    draws: Array  # teams, as often as each should be moved
    terms: Terms
    machines: Machines
    sums: Sums
    heads: Heads


class Walk(NamedTuple):
    values: Array
    saved: Array  # The values before the move.
    touched: Array  # Those that the move has written; the first cell says how many.
    is_touched: Array
    block: Array  # [2, day] room for the codes of two blocks
    cost: Array  # [2] of the values, and of the best
    best: Array  # The rows and weeks of the best.
    random: Array
