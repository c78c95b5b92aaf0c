"""The cost of one nurse's row, counted in full."""

from solver.kernels.arrays import INVALID, Array, Counters, Graph, Model
from solver.kernels.jit import inline, kernel
from solver.kernels.rolling import has_rolling, rolling_cost


@inline
def gain(counters: Counters, counter: int, day: int, code: int, saturday: int) -> int:
    return counters.step[counters.kind[counter, day], saturday, code]


@inline
def overdraft(counters: Counters, counter: int, day: int, taken: int) -> int:
    """What it costs that today's step brings the counter to `taken`."""
    unearned = counters.rights[counter, day] < taken <= counters.last_right[counter]
    return counters.overdraft[counter] if unearned else 0


@inline
def row_gain(model: Model, counter: int, row: Array, day: int) -> int:
    worked = day > 0 and model.counters.works[row[day - 1]]
    return gain(model.counters, counter, day, row[day], int(worked))


@inline
def row_sum(model: Model, counter: int, row: Array, first: int, stop: int) -> int:
    total, days = 0, model.counters.days
    for day in range(max(first, days[counter, 0]), min(stop, days[counter, 1])):
        total += row_gain(model, counter, row, day)
    return total


@inline
def row_overdraft(model: Model, counter: int, row: Array) -> int:
    cost, taken = 0, 0
    if model.counters.overdraft[counter]:
        for day in range(len(row)):
            if row_gain(model, counter, row, day):
                taken += 1
                cost += overdraft(model.counters, counter, day, taken)
    return cost


@inline
def _path_cost(graph: Graph, nurse: int, row: Array, first: int, state: int) -> int:
    cost = 0
    for day in range(first, len(row)):
        line = graph.layer[nurse, day] + state
        state = graph.arc[line, row[day]]
        if state < 0:
            return INVALID
        cost += graph.soft_cost[line, row[day]]
    return INVALID if graph.closing[nurse, state] == INVALID else cost + graph.closing[nurse, state]


@kernel
def row_cost(model: Model, nurse: int, row: Array) -> int:
    """Her cells and all her rules, or INVALID."""
    counters, days = model.counters, len(row)
    cost = _path_cost(model.graph, nurse, row, 0, model.graph.start[nurse])
    if cost == INVALID:
        return INVALID
    for day in range(days):
        cost += model.cell[nurse, day, row[day]]
    for counter in range(counters.span[nurse, 0], counters.span[nurse, 1]):
        cost += counters.cost[counters.origin[counter] + row_sum(model, counter, row, 0, days)]
        cost += row_overdraft(model, counter, row)
    if has_rolling(model.rolling, nurse):
        cost += rolling_cost(model.rolling, nurse, row, 0, days)
    return cost


@kernel
def closing_costs(graph: Graph, roster: Array, nurses: Array, day: int, closing: Array) -> None:
    """For each of their states on that day, the cost of following the roster to the end."""
    for place, nurse in enumerate(nurses):
        for state in range(graph.width[nurse, day]):
            closing[place, state] = _path_cost(graph, nurse, roster[nurse], day, state)


@kernel
def sum_days(
    model: Model, roster: Array, nurses: Array, first: int, stop: int, sums: Array
) -> None:
    """What these days add to each counter of these nurses."""
    for nurse in nurses:
        for counter in range(model.counters.span[nurse, 0], model.counters.span[nurse, 1]):
            sums[counter] = row_sum(model, counter, roster[nurse], first, stop)
