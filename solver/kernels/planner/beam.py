"""The forward beam: beginnings of rows, ranked by their cost so far plus the table's cost to go."""

from math import inf

from solver.kernels.arrays import Model
from solver.kernels.jit import helper, inline
from solver.kernels.planner.axes import cost_at, least_to_come
from solver.kernels.planner.table import to_go
from solver.kernels.planner.workspace import PricingWorkspace
from solver.kernels.rolling import has_rolling, remember, rolling_closing, rolling_step
from solver.kernels.rows import gain, overdraft
from solver.kernels.splitmix import mix


@inline
def _extend(
    model: Model,
    space: PricingWorkspace,
    nurse: int,
    day: int,
    parent: int,
    code: int,
    bar: float,
    floor: float,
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
    ahead, key = to_go(space, day + 1, state, index) + floor, index * 32768 + state
    if not ahead < inf:
        return inf
    for number in range(space.status[0].open):
        place = space.open[number]
        counter = space.axes[place].counter
        step = gain(model.counters, counter, day, code, saturday)
        value = space.sums[day & 1, parent, place] + step
        if step:
            cost += overdraft(model.counters, counter, day, value)
        if not space.axes[place].stride:
            least = least_to_come(model, space, place, day + 1, value)
            if day + 1 == model.counters.days[counter, 1] and least < inf:
                cost += cost_at(model, counter, value)
            else:
                ahead, key = ahead + least, mix(key, value)
    week = remember(old.week, code)
    if cost + ahead < bar and has_rolling(model.rolling, nurse):
        cost += rolling_step(model.rolling, nurse, old.week, day, code, 0)
        if day + 1 == len(space.row):
            cost += rolling_closing(model.rolling, nurse, week, day + 1)
        key = mix(key, week)
    new.estimate, new.cost, new.key, new.week = cost + ahead, cost, key, week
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
        for place in space.open[: space.status[0].open]:
            counter = space.axes[place].counter
            step = gain(model.counters, counter, day, label.code, model.graph.saturday[line])
            space.sums[~day & 1, number, place] = space.sums[day & 1, label.parent, place] + step


@inline
def _open_axes(model: Model, space: PricingWorkspace, day: int, labels: int) -> float:
    """List the axes that are being counted. Returns the least that those not begun can cost."""
    status, waiting = space.status[0], 0.0
    status.open = 0
    for place in range(status.axes):
        counter = space.axes[place].counter
        first, stop = model.counters.days[counter, 0], model.counters.days[counter, 1]
        if first <= day < stop:
            space.open[status.open] = place
            status.open += 1
            for label in range(labels if day == first else 0):
                space.sums[day & 1, label, place] = 0
        elif (day < first or first == stop) and not space.axes[place].stride:
            waiting += least_to_come(model, space, place, day, 0)
    return waiting


@helper
def run_beam(model: Model, space: PricingWorkspace, nurse: int, cutoff: float) -> int:
    """Look for rows under `cutoff`; returns how many labels reach the end.

    `status.bound` becomes the least estimate of what was dropped on the way.
    """
    status, (days, codes), root = space.status[0], space.prices.shape, space.labels[0, 0]
    root.estimate, root.cost, root.index, root.state = -inf, 0.0, 0, model.graph.start[nurse]
    for code in model.rolling.before[nurse]:
        root.week = remember(root.week, code)
    status.bound, parents = cutoff, 1
    for day in range(days):
        count, bar = 0, cutoff
        floor = space.floor[day + 1] + _open_axes(model, space, day, parents)
        for parent in range(parents):
            if space.labels[day, parent].estimate >= bar:
                status.bound = min(status.bound, space.labels[day, parent].estimate)
                break
            space.work[0] += codes * (6 + 3 * status.open)
            for code in range(codes):
                estimate = _extend(model, space, nurse, day, parent, code, bar, floor)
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
