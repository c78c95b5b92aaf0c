"""The backward table: the cost to go from each day, state and value of the followed counters.

Each state has a stripe of floats, indexed by those values in mixed radix, so that an arc is one
shifted minimum of two stripes. NaN marks values beyond a counter's top. Stripe 0 is the blank.
"""

from math import inf, nan

import numpy as np

from solver.kernels.arrays import INVALID, Model
from solver.kernels.jit import helper, inline
from solver.kernels.planner.axes import cost_at
from solver.kernels.planner.desk import Desk
from solver.kernels.planner.lanes import LANES, copy_lanes, lower_lanes


@inline
def _whole_lanes(count: int) -> int:
    return (count + LANES - 1) // LANES * LANES


@helper
def reach_states(model: Model, desk: Desk, nurse: int) -> int:
    """Give a stripe to each state that can be reached. Returns the number of stripes."""
    graph, (days, codes), stripes = model.graph, desk.prices.shape, 1
    for day in range(days + 1):
        for state in range(graph.width[nurse, day]):
            desk.slot[day, state] = 0
    desk.slot[0, graph.start[nurse]] = 1
    for day in range(days):
        for state in range(graph.width[nurse, day]):
            if desk.slot[day, state]:
                arcs = graph.arc[graph.layer[nurse, day] + state]
                for code in range(codes):
                    target = arcs[code]
                    if (
                        target >= 0
                        and not desk.slot[day + 1, target]
                        and desk.prices[day, code] < inf
                    ):
                        stripes += 1
                        desk.slot[day + 1, target] = stripes
    desk.work[0] += stripes * (8 + 2 * codes)
    return stripes + 1


@helper
def price_arcs(model: Model, desk: Desk, nurse: int) -> None:
    job, (days, codes) = desk.job[0], desk.prices.shape
    desk.length[0], longest = 1, 0
    for day in range(days):
        least, furthest = inf, 0
        for saturday in range(2):
            costs, shifts = desk.arc_cost[day, saturday], desk.arc_shift[day, saturday]
            for code in range(codes):
                costs[code], shifts[code] = desk.prices[day, code] + model.cell[nurse, day, code], 0
            for axis in desk.axes[: job.axes]:
                price = 0.0 if axis.stride else desk.memory[axis.counter].price
                if (axis.stride or price) and model.counters.when[axis.counter, day] > saturday:
                    for code in range(codes):
                        costs[code] += price * model.counters.step[axis.counter, code]
                        shifts[code] += axis.stride * model.counters.step[axis.counter, code]
            for code in range(codes):
                if costs[code] < inf:
                    least, furthest = min(least, costs[code]), max(furthest, shifts[code])
        for saturday in range(2):
            for code in range(codes):
                desk.arc_cost[day, saturday, code] -= least
        desk.floor[day], longest = least, max(longest, furthest)
        desk.length[day + 1] = desk.length[day] + min(furthest, job.size)
    job.stripe = _whole_lanes(job.size) + _whole_lanes(min(longest, job.size))
    desk.work[0] += days * codes * (20 + 2 * job.axes)


@inline
def _fill_ends(model: Model, desk: Desk) -> None:
    """Write the blank stripe, and after it the final cost of the followed counters."""
    job, excused, days = desk.job[0], 0.0, len(desk.prices)
    for axis in desk.axes[: job.axes]:
        if axis.stride and desk.memory[axis.counter].excused < inf:
            excused += desk.memory[axis.counter].excused
    for index in range(job.stripe):
        cost = -excused if index < job.size else nan
        for axis in desk.axes[: job.axes]:
            if axis.stride:
                value = np.uint32(index) // np.uint32(axis.stride) % np.uint32(axis.size)
                cost += cost_at(model, axis.counter, int(value)) if value <= axis.top else nan
        desk.table[index], desk.table[job.stripe + index] = cost + inf, cost
    desk.floor[days] = excused
    for day in range(days - 1, -1, -1):
        desk.floor[day] += desk.floor[day + 1]


@inline
def stripe_of(desk: Desk, day: int, state: int) -> int:
    return (desk.slot[day, state] + 1) * desk.job[0].stripe


@inline
def _list_choices(model: Model, desk: Desk, nurse: int, day: int, saturday: int) -> None:
    """Of codes with the same arcs and shift, only the cheapest is worth trying."""
    costs, shifts = desk.arc_cost[day, saturday], desk.arc_shift[day, saturday]
    choices, twin, count = desk.choices[saturday], model.graph.twin[nurse], 0
    for code in range(len(costs)):
        if costs[code] < inf and shifts[code] < desk.job[0].size:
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
def fill_table(model: Model, desk: Desk, nurse: int) -> None:
    graph, job, table, days, blocks = model.graph, desk.job[0], desk.table, len(desk.prices), 0
    _fill_ends(model, desk)
    for day in range(days, -1, -1):
        length = min(desk.length[day], job.size)
        for saturday in range(2 if day < days else 0):
            _list_choices(model, desk, nurse, day, saturday)
        for state in range(graph.width[nurse, day]):
            if not desk.slot[day, state]:
                continue
            here = stripe_of(desk, day, state)
            for lane in range(0, min(desk.length[day] + LANES, job.stripe), LANES):
                copy_lanes(table, here + lane, lane)
            if day == days:
                cost = (
                    inf if graph.closing[nurse, state] == INVALID else graph.closing[nurse, state]
                )
                for lane in range(0, length, LANES):
                    lower_lanes(table, here + lane, job.stripe + lane, cost)
                continue
            line = graph.layer[nurse, day] + state
            saturday = graph.saturday[line]
            for code in desk.choices[saturday]:
                if code < 0:
                    break
                if graph.arc[line, code] >= 0:
                    there = stripe_of(desk, day + 1, graph.arc[line, code])
                    there += desk.arc_shift[day, saturday, code]
                    cost = desk.arc_cost[day, saturday, code] + graph.toll[line, code]
                    for lane in range(0, length, LANES):
                        lower_lanes(table, here + lane, there + lane, cost)
                    blocks += 4 + length // LANES
    desk.work[0] += 3 * blocks


@inline
def to_go(desk: Desk, day: int, state: int, index: int) -> float:
    return desk.table[stripe_of(desk, day, state) + index] if index < desk.job[0].size else inf


@helper
def follow_table(model: Model, desk: Desk, nurse: int) -> None:
    """Write the table's own best path to `desk.row`."""
    graph, (days, codes) = model.graph, desk.prices.shape
    state, index = graph.start[nurse], 0
    for day in range(days):
        line, best = graph.layer[nurse, day] + state, inf
        costs = desk.arc_cost[day, graph.saturday[line]]
        shifts = desk.arc_shift[day, graph.saturday[line]]
        for code in range(codes):
            if graph.arc[line, code] >= 0 and costs[code] < inf:
                cost = costs[code] + graph.toll[line, code]
                cost += to_go(desk, day + 1, graph.arc[line, code], index + shifts[code])
                if cost < best:
                    best, desk.row[day] = cost, code
        state, index = graph.arc[line, desk.row[day]], index + shifts[desk.row[day]]
