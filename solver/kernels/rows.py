"""The cost of one nurse's row, counted in full."""

from solver.kernels.arrays import INVALID, Array, Counters, Graph, Model, Rolling
from solver.kernels.jit import helper, inline, kernel
from solver.model.hours import DAY


@inline
def gain(counters: Counters, counter: int, day: int, code: int, saturday: int) -> int:
    return counters.step[counter, code] if counters.when[counter, day] > saturday else 0


@inline
def overdraft(counters: Counters, counter: int, day: int, taken: int) -> int:
    """What it costs that today's step brings the counter to `taken`."""
    unearned = counters.rights[counter, day] < taken <= counters.last_right[counter]
    return counters.overdraft[counter] if unearned else 0


@inline
def row_gain(model: Model, counter: int, row: Array, day: int) -> int:
    worked = day > 0 and model.rolling.end[row[day - 1]] > model.rolling.start[row[day - 1]]
    return gain(model.counters, counter, day, row[day], int(worked))


@inline
def row_sum(model: Model, counter: int, row: Array, first: int, stop: int) -> int:
    total = 0
    for day in range(first, stop):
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
def remember(week: int, code: int) -> int:
    """A `week` holds the last seven codes, a byte each, the latest lowest."""
    return ((week << 8) | code) & (2**56 - 1)


@inline
def _hours_over(rolling: Rolling, nurse: int, minutes: int) -> int:
    cost = 0
    for rule in range(rolling.limit.shape[1]):
        if minutes > rolling.limit[nurse, rule]:
            cost += (minutes - rolling.limit[nurse, rule] + 59) // 60 * rolling.weight[nurse, rule]
    return cost


@inline
def rolling_step(rolling: Rolling, nurse: int, week: int, code: int, latest: int) -> int:
    """What today's code adds to the spans of 168 hours that opened `latest` to 7 days ago."""
    start, end = rolling.start[code], rolling.end[code]
    if start == end:
        return 0
    cost = _hours_over(rolling, nurse, end - start) if latest == 0 else 0
    worked, overnight = 0, rolling.end[week & 255] - DAY
    for ago in range(1, 8):
        opening = (week >> (8 * ago - 8)) & 255
        worked += rolling.end[opening] - rolling.start[opening]
        close = rolling.start[opening] + (7 - ago) * DAY
        if rolling.end[opening] > rolling.start[opening] and close > start and ago >= latest:
            so_far = worked - max(0, overnight - close)
            cost += _hours_over(rolling, nurse, so_far + min(end, close) - start)
            cost -= _hours_over(rolling, nurse, so_far)
    return cost


@inline
def has_rolling(rolling: Rolling, nurse: int) -> bool:
    return rolling.weight[nurse, 0] > 0


@helper
def rolling_cost(rolling: Rolling, nurse: int, row: Array, first: int, stop: int) -> int:
    """The rolling limits' cost on these days and the week that follows."""
    cost, week, days = 0, 0, len(row)
    for day in range(first - 7, stop + 7):
        if day < 0:
            code = rolling.before[nurse, day + 7]
        else:
            code = row[day] if day < days else rolling.after[nurse, day - days]
        if day >= first:
            cost += rolling_step(rolling, nurse, week, code, max(0, day - days + 1))
        week = remember(week, code)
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
