"""A problem and a roster as the kernels see them."""

from typing import Any, NamedTuple

from numpy.typing import NDArray

Array = NDArray[Any]

INVALID = 2**60
"""The cost of a row that leaves its nurse's graph."""


class Graph(NamedTuple):
    """Each nurse's pattern rules as a layered automaton: a row is a path, one arc a day.

    States are numbered within their day; `layer` turns that number into a line of `arc`.
    """

    layer: Array  # [nurse, day]
    width: Array  # [nurse, day] how many states the day has, up to the day after the last
    arc: Array  # [line, code] the next day's state, or -1
    soft_cost: Array  # [line, code] of soft rules, and of hard ones for a nurse whose rules clash
    saturday: Array  # [line] 1 on a Sunday that follows a worked Saturday
    start: Array  # [nurse]
    closing: Array  # [nurse, state] the cost of ending there, given the fixed days after
    twin: Array  # [nurse, code] the first code with the very same arcs


class Counters(NamedTuple):
    """The sums over a row that have a cost, in steps of their greatest common divisor."""

    span: Array  # [nurse, 2] her counters
    step: Array  # [kind, saturday, code] what a day adds, without and with a worked Saturday before
    kind: Array  # [counter, day] 0 on a day that adds nothing
    days: Array  # [counter, 2] the first day that adds, and the day after the last
    largest: Array  # [counter] of its steps
    works: Array  # [code]
    reach: Array  # [counter, day] the most that it can still gain
    origin: Array  # [counter] where its costs start in `cost`
    cost: Array
    rights: Array  # [counter, day] a step beyond them costs `overdraft`...
    last_right: Array  # [counter] ...up to here; further ones are paid for in `cost`
    overdraft: Array  # [counter]


class Rolling(NamedTuple):
    """Limits on any seven days. They look too far back to be part of the graph."""

    limit: Array  # [nurse, rule] minutes, the lowest first
    weight: Array  # [nurse, rule] 0 for none
    until: Array  # [nurse, rule] the first day that it does not read
    table: Array  # [nurse] her timetable
    first: int  # the place of day 0 in the timetables
    minutes: Array  # [table, day, code]
    spans: Array  # [table, day, code, span, 3] the real start, the end, and a week after the start
    before: Array  # [nurse, 7] codes
    after: Array  # [nurse, 7]


class Columns(NamedTuple):
    """The head counts that have a cost: one for each group and day."""

    group: Array  # [nurse, code, i] the groups that she then counts in, closed by -1
    sign: Array  # [nurse, code, i]
    base: Array  # [group, day] the count without any of these nurses
    origin: Array  # [group, day] where its costs start in `cost`
    cost: Array  # of each count, in which it is convex
    breaches: Array  # beside each cost, how many heads break a hard rule
    kink: Array  # [group, day, i] the counts at which the cost bends
    slope: Array  # [group, day, i] before each kink, and after the last


class Model(NamedTuple):
    cell: Array  # [nurse, day, code]
    graph: Graph
    counters: Counters
    rolling: Rolling
    columns: Columns
    weekday: int  # of day 0


class State(NamedTuple):
    """A roster, with what makes the cost of a change quick to find."""

    roster: Array  # [nurse, day]
    path: Array  # [nurse, day] her state in the graph
    sums: Array  # [counter]
    heads: Array  # [group, day]
    cost: Array  # [1] without the breaches of pattern rules that no row can avoid
