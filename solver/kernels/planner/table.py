"""The backward table: the cost to go from each day, state and value of the followed counters.

Each state has a stripe of floats, indexed by those values in mixed radix, so that an arc is one
shifted minimum of two stripes. NaN marks values beyond a counter's top. Stripe 0 is the blank.
"""

from math import inf, nan

import numpy as np

from solver.kernels.arrays import INVALID, Model
from solver.kernels.jit import helper, inline
from solver.kernels.planner.axes import cost_at
from solver.kernels.planner.lanes import LANES, copy_lanes, lower_lanes
from solver.kernels.planner.workspace import PricingWorkspace
from solver.model.rule import SUNDAY


@inline
def _whole_lanes(count: int) -> int:
    return (count + LANES - 1) // LANES * LANES


@helper
def reach_states(model: Model, space: PricingWorkspace, nurse: int) -> int:
    """Give a stripe to each state that can be reached. Returns the number of stripes."""
    graph, (days, codes), stripes = model.graph, space.prices.shape, 1
    for day in range(days + 1):
        for state in range(graph.width[nurse, day]):
            space.slot[day, state] = 0
    space.slot[0, graph.start[nurse]] = 1
    for day in range(days):
        for state in range(graph.width[nurse, day]):
            if space.slot[day, state]:
                arcs = graph.arc[graph.layer[nurse, day] + state]
                for code in range(codes):
                    target = arcs[code]
                    if (
                        target >= 0
                        and not space.slot[day + 1, target]
                        and space.prices[day, code] < inf
                    ):
                        stripes += 1
                        space.slot[day + 1, target] = stripes
    space.work[0] += stripes * (8 + 2 * codes)
    return stripes + 1


@inline
def _variants(model: Model, day: int) -> int:
    """A Sunday's arcs come in two kinds, without and with a worked Saturday."""
    return 2 if (day + model.weekday) % 7 == SUNDAY else 1


@inline
def _price_codes(
    model: Model, space: PricingWorkspace, nurse: int, day: int, saturday: int
) -> None:
    """Each code's cost with the priced counters, and its shift along the followed ones."""
    costs, shifts = space.arc_cost[day, saturday], space.arc_shift[day, saturday]
    for code in range(len(costs)):
        costs[code], shifts[code] = space.prices[day, code] + model.cell[nurse, day, code], 0
    for axis in space.axes[: space.status[0].axes]:
        stride, price = axis.stride, 0.0 if axis.stride else space.memory[axis.counter].price
        if (stride or price) and model.counters.kind[axis.counter, day]:
            steps = model.counters.step[model.counters.kind[axis.counter, day], saturday]
            for code in range(len(costs)):
                costs[code] += price * steps[code]
                shifts[code] += stride * steps[code]


@helper
def price_arcs(model: Model, space: PricingWorkspace, nurse: int) -> None:
    """Price each day's codes, and find how much of a stripe each day can reach."""
    status, (days, codes) = space.status[0], space.prices.shape
    space.length[0], longest = 1, 0
    for day in range(days):
        least, furthest = inf, 0
        for saturday in range(_variants(model, day)):
            _price_codes(model, space, nurse, day, saturday)
            for code in range(codes):
                if space.arc_cost[day, saturday, code] < inf:
                    least = min(least, space.arc_cost[day, saturday, code])
                    furthest = max(furthest, space.arc_shift[day, saturday, code])
        for saturday in range(_variants(model, day)):
            for code in range(codes):
                space.arc_cost[day, saturday, code] -= least
        space.floor[day], longest = least, max(longest, furthest)
        space.length[day + 1] = space.length[day] + min(furthest, status.size)
    status.stripe = _whole_lanes(status.size) + _whole_lanes(min(longest, status.size))
    space.work[0] += days * codes * (20 + 2 * status.axes)


@inline
def _fill_ends(model: Model, space: PricingWorkspace) -> None:
    """Write the blank stripe, and after it the final cost of the followed counters."""
    status, unavoidable, days = space.status[0], 0.0, len(space.prices)
    for axis in space.axes[: status.axes]:
        if axis.stride:
            unavoidable += space.memory[axis.counter].unavoidable
    for index in range(status.stripe):
        cost = -unavoidable if index < status.size else nan
        for axis in space.axes[: status.axes]:
            if axis.stride:
                value = np.uint32(index) // np.uint32(axis.stride) % np.uint32(axis.size)
                cost += cost_at(model, axis.counter, int(value)) if value <= axis.top else nan
        space.table[index], space.table[status.stripe + index] = cost + inf, cost
    space.floor[days] = unavoidable
    for day in range(days - 1, -1, -1):
        space.floor[day] += space.floor[day + 1]


@inline
def stripe_of(space: PricingWorkspace, day: int, state: int) -> int:
    return (space.slot[day, state] + 1) * space.status[0].stripe


@inline
def _list_choices(
    model: Model, space: PricingWorkspace, nurse: int, day: int, saturday: int
) -> None:
    """Of codes with the same arcs and shift, only the cheapest is worth trying."""
    costs, shifts = space.arc_cost[day, saturday], space.arc_shift[day, saturday]
    choices, twin, count = space.choices[saturday], model.graph.twin[nurse], 0
    for code in range(len(costs)):
        if costs[code] < inf and shifts[code] < space.status[0].size:
            place = 0
            while place < count and (
                twin[choices[place]] != twin[code] or shifts[choices[place]] != shifts[code]
            ):
                place += 1
            if place == count or costs[code] < costs[choices[place]]:
                choices[place] = code
            count += place == count
    choices[count] = -1


@helper
def fill_table(model: Model, space: PricingWorkspace, nurse: int) -> None:
    graph, status, table, days, blocks = (
        model.graph,
        space.status[0],
        space.table,
        len(space.prices),
        0,
    )
    _fill_ends(model, space)
    for day in range(days, -1, -1):
        length = min(space.length[day], status.size)
        for saturday in range(_variants(model, day) if day < days else 0):
            _list_choices(model, space, nurse, day, saturday)
        for state in range(graph.width[nurse, day]):
            if not space.slot[day, state]:
                continue
            here = stripe_of(space, day, state)
            for lane in range(0, min(space.length[day] + LANES, status.stripe), LANES):
                copy_lanes(table, here + lane, lane)
            if day == days:
                cost = (
                    inf if graph.closing[nurse, state] == INVALID else graph.closing[nurse, state]
                )
                for lane in range(0, length, LANES):
                    lower_lanes(table, here + lane, status.stripe + lane, cost)
                continue
            line = graph.layer[nurse, day] + state
            saturday = graph.saturday[line]
            for code in space.choices[saturday]:
                if code < 0:
                    break
                if graph.arc[line, code] >= 0:
                    there = stripe_of(space, day + 1, graph.arc[line, code])
                    there += space.arc_shift[day, saturday, code]
                    cost = space.arc_cost[day, saturday, code] + graph.soft_cost[line, code]
                    for lane in range(0, length, LANES):
                        lower_lanes(table, here + lane, there + lane, cost)
                    blocks += 4 + length // LANES
    space.work[0] += 3 * blocks


@inline
def to_go(space: PricingWorkspace, day: int, state: int, index: int) -> float:
    return (
        space.table[stripe_of(space, day, state) + index] if index < space.status[0].size else inf
    )


@helper
def follow_table(model: Model, space: PricingWorkspace, nurse: int) -> None:
    """Write the table's own best path to `space.row`."""
    graph, (days, codes) = model.graph, space.prices.shape
    state, index = graph.start[nurse], 0
    for day in range(days):
        line, best = graph.layer[nurse, day] + state, inf
        costs = space.arc_cost[day, graph.saturday[line]]
        shifts = space.arc_shift[day, graph.saturday[line]]
        for code in range(codes):
            if graph.arc[line, code] >= 0 and costs[code] < inf:
                cost = costs[code] + graph.soft_cost[line, code]
                cost += to_go(space, day + 1, graph.arc[line, code], index + shifts[code])
                if cost < best:
                    best, space.row[day] = cost, code
        state, index = graph.arc[line, space.row[day]], index + shifts[space.row[day]]
