"""The cost of changing days `first` to `stop` - 1 of a row, without counting everything again.

`row` is always the whole new row: it equals the nurse's present one outside those days.
"""

from solver.kernels.arrays import INVALID, Array, Columns, Counters, Model, State
from solver.kernels.jit import helper, inline, kernel
from solver.kernels.rolling import has_rolling, rolling_cost
from solver.kernels.rows import gain, row_cost, row_overdraft, row_sum


@inline
def path_change(model: Model, state: State, nurse: int, row: Array, first: int, stop: int) -> int:
    """The change in her cells and pattern rules, or INVALID. It stops where the paths meet."""
    graph, old, path = model.graph, state.roster[nurse], state.path[nurse]
    change, here = 0, path[first]
    for day in range(first, len(row)):
        if day >= stop and here == path[day]:
            return change
        layer = graph.layer[nurse, day]
        following = graph.arc[layer + here, row[day]]
        if following < 0:
            return INVALID
        change += (
            graph.soft_cost[layer + here, row[day]] - graph.soft_cost[layer + path[day], old[day]]
        )
        change += model.cell[nurse, day, row[day]] - model.cell[nurse, day, old[day]]
        here = following
    if graph.closing[nurse, here] == INVALID:
        return INVALID
    return change + graph.closing[nurse, here] - graph.closing[nurse, path[len(row)]]


@inline
def _sum_change(
    counters: Counters, counter: int, old: Array, row: Array, first: int, stop: int
) -> int:
    change = 0
    stop = min(stop + 1, counters.days[counter, 1])  # what a Sunday adds depends on its Saturday
    first = max(first, counters.days[counter, 0])
    was, now = 0, 0
    if 0 < first < stop:
        was, now = int(counters.works[old[first - 1]]), int(counters.works[row[first - 1]])
    for day in range(first, stop):
        change += gain(counters, counter, day, row[day], now)
        change -= gain(counters, counter, day, old[day], was)
        was, now = int(counters.works[old[day]]), int(counters.works[row[day]])
    return change


@inline
def totals_change(model: Model, state: State, nurse: int, row: Array, first: int, stop: int) -> int:
    """The change in her counters and rolling limits. The row must be on her graph."""
    counters, old, change = model.counters, state.roster[nurse], 0
    for counter in range(counters.span[nurse, 0], counters.span[nurse, 1]):
        place = counters.origin[counter] + state.sums[counter]
        moved = _sum_change(model.counters, counter, old, row, first, stop)
        change += counters.cost[place + moved] - counters.cost[place]
        change += row_overdraft(model, counter, row) - row_overdraft(model, counter, old)
    if has_rolling(model.rolling, nurse):
        change += rolling_cost(model.rolling, nurse, row, first, stop)
        change -= rolling_cost(model.rolling, nurse, old, first, stop)
    return change


@inline
def count_in(columns: Columns, heads: Array, nurse: int, day: int, code: int, way: int) -> int:
    """Add (`way` 1) or remove (-1) one cell from the head counts. Returns the change in cost."""
    change = 0
    for place in range(columns.group.shape[2]):
        group = columns.group[nurse, code, place]
        if group < 0:
            break
        change -= columns.cost[columns.origin[group, day] + heads[group, day]]
        heads[group, day] += way * columns.sign[nurse, code, place]
        change += columns.cost[columns.origin[group, day] + heads[group, day]]
    return change


@helper
def move_heads(
    columns: Columns, heads: Array, nurse: int, old: Array, row: Array, first: int, stop: int
) -> int:
    """Count `row` in place of `old`. Returns the change in cost; swap the two to undo it."""
    change = 0
    for day in range(first, stop):
        if old[day] != row[day]:
            change += count_in(columns, heads, nurse, day, old[day], -1)
            change += count_in(columns, heads, nurse, day, row[day], 1)
    return change


@inline
def _retrace(model: Model, state: State, nurse: int, first: int) -> None:
    graph, path = model.graph, state.path[nurse]
    for day in range(first, state.roster.shape[1]):
        path[day + 1] = graph.arc[graph.layer[nurse, day] + path[day], state.roster[nurse, day]]


@helper
def write_row(model: Model, state: State, nurse: int, row: Array, first: int, stop: int) -> None:
    """Store the row. Head counts and cost are the caller's to update."""
    old = state.roster[nurse]
    for counter in range(model.counters.span[nurse, 0], model.counters.span[nurse, 1]):
        state.sums[counter] += _sum_change(model.counters, counter, old, row, first, stop)
    for day in range(first, stop):
        old[day] = row[day]
    _retrace(model, state, nurse, first)


@kernel
def try_row(
    model: Model, state: State, nurse: int, row: Array, first: int, stop: int, limit: float
) -> int:
    """Take the row if the cost changes by at most `limit`. Returns the change, or INVALID."""
    change = path_change(model, state, nurse, row, first, stop)
    if change == INVALID:
        return INVALID
    change += totals_change(model, state, nurse, row, first, stop)
    change += move_heads(model.columns, state.heads, nurse, state.roster[nurse], row, first, stop)
    if change <= limit:
        write_row(model, state, nurse, row, first, stop)
        state.cost[0] += change
    else:
        move_heads(model.columns, state.heads, nurse, row, state.roster[nurse], first, stop)
    return change


@kernel
def recount(model: Model, state: State) -> None:
    """Work everything out from `state.roster`. Its cost is INVALID if one of its rows is."""
    columns, (nurses, days), cost = model.columns, state.roster.shape, 0
    for group in range(len(columns.base)):
        for day in range(days):
            state.heads[group, day] = columns.base[group, day]
            cost += columns.cost[columns.origin[group, day] + columns.base[group, day]]
    for nurse in range(nurses):
        row = state.roster[nurse]
        own = row_cost(model, nurse, row)
        if own == INVALID:
            state.cost[0] = INVALID
            return
        cost += own
        for day in range(days):
            cost += count_in(columns, state.heads, nurse, day, row[day], 1)
        for counter in range(model.counters.span[nurse, 0], model.counters.span[nurse, 1]):
            state.sums[counter] = row_sum(model, counter, row, 0, days)
        state.path[nurse, 0] = model.graph.start[nurse]
        _retrace(model, state, nurse, 0)
    state.cost[0] = cost


@kernel
def count_row(columns: Columns, heads: Array, nurse: int, row: Array, way: int) -> None:
    """Add (`way` 1) or remove (-1) a whole row from the head counts."""
    for day in range(len(row)):
        count_in(columns, heads, nurse, day, row[day], way)


@kernel
def marginal_prices(columns: Columns, heads: Array, nurse: int, prices: Array) -> None:
    """What each [day, code] of hers would add to the cost of head counts that leave her out."""
    for day in range(prices.shape[0]):
        for code in range(prices.shape[1]):
            prices[day, code] = count_in(columns, heads, nurse, day, code, 1)
            count_in(columns, heads, nurse, day, code, -1)
