"""Which counters the table follows, and what price it puts on the others."""

from math import inf

from solver.kernels.arrays import Model
from solver.kernels.jit import helper, inline
from solver.kernels.planner.desk import Desk
from solver.kernels.planner.lanes import LANES
from solver.kernels.rows import row_sum
from solver.model.rule import TOTAL_PENALTY

SMALLEST_NUDGE = 0.05


@inline
def cost_at(model: Model, counter: int, value: int) -> int:
    return model.counters.cost[model.counters.origin[counter] + value]


@helper
def list_axes(model: Model, desk: Desk, nurse: int) -> None:
    counters, job = model.counters, desk.job[0]
    tolerated = TOTAL_PENALTY / 2
    for counter in range(counters.span[nurse, 0], counters.span[nurse, 1]):
        tolerated += desk.memory[counter].excused
    job.axes = 0
    for counter in range(counters.span[nurse, 0], counters.span[nurse, 1]):
        reach = counters.reach[counter, 0]
        top, matters = 0, counters.overdraft[counter] > 0
        for value in range(reach + 1):
            matters |= cost_at(model, counter, value) != 0
            if cost_at(model, counter, value) < tolerated:
                top = value
        if matters:
            overflow = 0
            for step in counters.step[counter]:
                overflow = max(overflow, min(step, reach) if top < reach else 0)
            axis = desk.axes[job.axes]
            axis.counter, axis.top, axis.size = counter, top, top + 1 + overflow
            job.axes += 1


@inline
def _room(desk: Desk, states: int) -> int:
    return max(LANES, desk.job[0].cells // states)


@helper
def choose_axes(desk: Desk, states: int) -> None:
    """Follow the counters that bind, in order, while there is room."""
    job, room, size = desk.job[0], _room(desk, states), 1
    for axis in desk.axes[: job.axes]:
        axis.stride = desk.memory[axis.counter].binds and size * axis.size <= room
        if axis.stride:
            size *= axis.size
    job.size = 1
    for place in range(job.axes - 1, -1, -1):  # the first counter, often minutes, runs slowest
        axis = desk.axes[place]
        if axis.stride:
            axis.stride = job.size
            job.size *= axis.size


@helper
def draw_envelopes(model: Model, desk: Desk) -> None:
    for place in range(desk.job[0].axes):
        axis, envelope = desk.axes[place], desk.envelope[place]
        if axis.stride:
            continue
        price, reach = desk.memory[axis.counter].price, model.counters.reach[axis.counter, 0]
        axis.ideal = 0
        for value in range(reach + 1):
            cost = cost_at(model, axis.counter, value) if value <= axis.top else inf
            envelope[value] = cost - price * value
            if envelope[value] < envelope[axis.ideal]:
                axis.ideal = value
        for value in range(1, axis.ideal):  # rounding can dent a convex cost
            envelope[value] = min(envelope[value], envelope[value - 1])
        for value in range(reach - 1, axis.ideal, -1):
            envelope[value] = min(envelope[value], envelope[value + 1])


@inline
def least_to_come(model: Model, desk: Desk, place: int, day: int, value: int) -> float:
    """The least that a priced counter can cost, net of the price of the steps to come."""
    axis = desk.axes[place]
    end = min(max(axis.ideal, value), value + model.counters.reach[axis.counter, day])
    return desk.envelope[place, end] + desk.memory[axis.counter].price * value


@helper
def review_axes(model: Model, desk: Desk, states: int) -> bool:
    """Note which priced counters `desk.row` does not suit. True if one can now be followed."""
    job, roomy = desk.job[0], False
    for place in range(job.axes):
        axis = desk.axes[place]
        memory, axis.pull = desk.memory[axis.counter], 0
        if not axis.stride:
            value = row_sum(model, axis.counter, desk.row, 0, len(desk.row))
            net = cost_at(model, axis.counter, value) - memory.price * value
            if net > desk.envelope[place, axis.ideal] + 1e-6:
                roomy |= not memory.binds and job.size * axis.size <= _room(desk, states)
                memory.binds, axis.pull = True, 1 if value > axis.ideal else -1
    return roomy


@helper
def adjust_prices(desk: Desk) -> None:
    """Move each price the way that it is pulled, faster while that way stays the same."""
    for axis in desk.axes[: desk.job[0].axes]:
        if axis.pull:
            memory = desk.memory[axis.counter]
            pace = 1.5 if axis.pull * memory.nudge > 0 else 0.4
            memory.nudge = axis.pull * max(SMALLEST_NUDGE, abs(memory.nudge) * pace)
            price = memory.price + memory.nudge
            memory.price = 0.0 if price * memory.price < 0 else price
