"""The forward beam: beginnings of rows, ranked by their cost so far plus the table's cost to go."""

from math import inf

from solver.kernels.arrays import Model
from solver.kernels.jit import helper, inline
from solver.kernels.planner.axes import least_to_come
from solver.kernels.planner.table import to_go
from solver.kernels.planner.workspace import PricingWorkspace
from solver.kernels.rows import gain, has_rolling, overdraft, remember, rolling_step
from solver.kernels.splitmix import mix


@inline
def _extend(
    model: Model, space: PricingWorkspace, nurse: int, day: int, parent: int, code: int, bar: float
) -> float:
    """Write the longer label to the day's spare place, unless it reaches `bar`. Its estimate."""
    graph, old, new = model.graph, space.labels[day, parent], space.labels[day + 1, -1]
    line = graph.layer[nurse, day] + old.state
    state, saturday = graph.arc[line, code], graph.saturday[line]
    if state < 0 or space.prices[day, code] == inf:
        return inf
    index = old.index + space.arc_shift[day, saturday, code]
    cost = (
        old.cost
        + space.prices[day, code]
        + model.cell[nurse, day, code]
        + graph.soft_cost[line, code]
    )
    ahead, key = to_go(space, day + 1, state, index) + space.floor[day + 1], index * 32768 + state
    if not ahead < inf:
        return inf
    for place in range(space.status[0].axes):
        counter = space.axes[place].counter
        step = gain(model.counters, counter, day, code, saturday)
        value = space.sums[day & 1, parent, place] + step
        if step:
            cost += overdraft(model.counters, counter, day, value)
        if not space.axes[place].stride:
            ahead += least_to_come(model, space, place, day + 1, value)
            key = mix(key, value)
    if cost + ahead < bar and has_rolling(model.rolling, nurse):
        cost += rolling_step(model.rolling, nurse, old.week, code, 0)
        key = mix(key, remember(old.week, code))
    new.estimate, new.cost, new.key, new.week = cost + ahead, cost, key, remember(old.week, code)
    new.index, new.state, new.parent, new.code = index, state, parent, code
    return cost + ahead


@inline
def _insert(space: PricingWorkspace, day: int, count: int) -> int:
    """Sort the spare label in, in place of its like or of the worst. Returns the new count."""
    labels, status = space.labels[day], space.status[0]
    new, place = labels[-1], 0
    while place < count and labels[place].key != new.key:
        place += 1
    space.work[0] += 10 + place
    if place < count:
        if labels[place].estimate <= new.estimate:
            return count
    elif count == status.beam:
        place -= 1
        status.bound = min(status.bound, labels[place].estimate)
    else:
        count += 1
    while place > 0 and labels[place - 1].estimate > new.estimate:
        labels[place] = labels[place - 1]
        place -= 1
    labels[place] = new
    return count


@inline
def _carry_sums(model: Model, space: PricingWorkspace, nurse: int, day: int, count: int) -> None:
    for number in range(count):
        label = space.labels[day + 1, number]
        line = model.graph.layer[nurse, day] + space.labels[day, label.parent].state
        for place in range(space.status[0].axes):
            counter = space.axes[place].counter
            step = gain(model.counters, counter, day, label.code, model.graph.saturday[line])
            space.sums[~day & 1, number, place] = space.sums[day & 1, label.parent, place] + step


@helper
def run_beam(model: Model, space: PricingWorkspace, nurse: int, cutoff: float) -> int:
    """Look for rows under `cutoff`; returns how many labels reach the end.

    `status.bound` becomes the least estimate of what was dropped on the way.
    """
    status, (days, codes), root = space.status[0], space.prices.shape, space.labels[0, 0]
    root.estimate, root.cost, root.index, root.state = -inf, 0.0, 0, model.graph.start[nurse]
    for code in model.rolling.before[nurse]:
        root.week = remember(root.week, code)
    for place in range(status.axes):
        space.sums[0, 0, place] = 0
    status.bound, parents = cutoff, 1
    for day in range(days):
        count, bar = 0, cutoff
        for parent in range(parents):
            if space.labels[day, parent].estimate >= bar:
                status.bound = min(status.bound, space.labels[day, parent].estimate)
                break
            space.work[0] += codes * (6 + 3 * status.axes)
            for code in range(codes):
                estimate = _extend(model, space, nurse, day, parent, code, bar)
                if estimate >= bar:
                    status.bound = min(status.bound, estimate)
                    continue
                count = _insert(space, day + 1, count)
                if count == status.beam:
                    bar = space.labels[day + 1, count - 1].estimate
        _carry_sums(model, space, nurse, day, count)
        parents = count
    return parents


@helper
def trace_label(space: PricingWorkspace, number: int) -> None:
    """Write the row of one of the last day's labels to `space.row`."""
    for day in range(len(space.row), 0, -1):
        space.row[day - 1], number = (
            space.labels[day, number].code,
            space.labels[day, number].parent,
        )
