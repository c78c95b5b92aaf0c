"""Which counters the table follows, and what price it puts on the others."""

from math import inf

from solver.kernels.arrays import Model
from solver.kernels.jit import helper, inline
from solver.kernels.planner.lanes import LANES
from solver.kernels.planner.workspace import PricingWorkspace
from solver.kernels.rows import row_sum
from solver.model.rule import TOTAL_PENALTY

SMALLEST_PRICE_STEP = 0.05


@inline
def cost_at(model: Model, counter: int, value: int) -> int:
    return model.counters.cost[model.counters.origin[counter] + value]


@helper
def list_axes(model: Model, space: PricingWorkspace, nurse: int) -> None:
    counters, status = model.counters, space.status[0]
    status.axes = 0
    for counter in range(counters.span[nurse, 0], counters.span[nurse, 1]):
        reach = counters.reach[counter, 0]
        matters, value = counters.overdraft[counter] > 0, reach
        while value >= 0 and not matters:
            matters, value = cost_at(model, counter, value) != 0, value - 1
        if matters:
            top, tolerated = reach, space.memory[counter].tolerated + TOTAL_PENALTY / 2
            while top > 0 and cost_at(model, counter, top) >= tolerated:
                top -= 1
            overflow = min(counters.largest[counter], reach) if top < reach else 0
            axis = space.axes[status.axes]
            axis.counter, axis.top, axis.size = counter, top, top + 1 + overflow
            status.axes += 1


@inline
def _room(space: PricingWorkspace, states: int) -> int:
    return max(LANES, space.status[0].cells // states)


@helper
def choose_axes(space: PricingWorkspace, states: int) -> None:
    """Follow the counters that bind, in order, while there is room."""
    status, room, size = space.status[0], _room(space, states), 1
    for axis in space.axes[: status.axes]:
        axis.stride = space.memory[axis.counter].binds and size * axis.size <= room
        if axis.stride:
            size *= axis.size
    status.size = 1
    for place in range(status.axes - 1, -1, -1):  # the first counter, often minutes, runs slowest
        axis = space.axes[place]
        if axis.stride:
            axis.stride = status.size
            status.size *= axis.size


@helper
def fill_envelopes(model: Model, space: PricingWorkspace) -> None:
    for place in range(space.status[0].axes):
        axis, envelope = space.axes[place], space.envelope[place]
        if axis.stride:
            continue
        price, least = space.memory[axis.counter].price, inf
        axis.ideal = 0
        for value in range(axis.top + 1):
            envelope[value] = cost_at(model, axis.counter, value) - price * value
            if envelope[value] < least:
                axis.ideal, least = value, envelope[value]
        for value in range(1, axis.ideal):  # rounding can dent a convex cost
            envelope[value] = min(envelope[value], envelope[value - 1])
        for value in range(axis.top - 1, axis.ideal, -1):
            envelope[value] = min(envelope[value], envelope[value + 1])


@inline
def least_to_come(model: Model, space: PricingWorkspace, place: int, day: int, value: int) -> float:
    """The least that a priced counter can cost, net of the price of the steps to come."""
    axis = space.axes[place]
    if value > axis.top:
        return inf
    end = min(max(axis.ideal, value), value + model.counters.reach[axis.counter, day])
    return space.envelope[place, end] + space.memory[axis.counter].price * value


@helper
def review_axes(model: Model, space: PricingWorkspace, states: int) -> bool:
    """Note which priced counters `space.row` does not suit. True if one can now be followed."""
    status, roomy = space.status[0], False
    for place in range(status.axes):
        axis = space.axes[place]
        memory, axis.pull = space.memory[axis.counter], 0
        if not axis.stride:
            value = row_sum(model, axis.counter, space.row, 0, len(space.row))
            net = cost_at(model, axis.counter, value) - memory.price * value
            if net > space.envelope[place, axis.ideal] + 1e-6:
                roomy |= not memory.binds and status.size * axis.size <= _room(space, states)
                memory.binds, axis.pull = True, 1 if value > axis.ideal else -1
    return roomy


@helper
def adjust_prices(space: PricingWorkspace) -> None:
    """Move each price the way that it is pulled, faster while that way stays the same."""
    for axis in space.axes[: space.status[0].axes]:
        if axis.pull:
            memory = space.memory[axis.counter]
            pace = 1.5 if axis.pull * memory.price_step > 0 else 0.4
            memory.price_step = axis.pull * max(SMALLEST_PRICE_STEP, abs(memory.price_step) * pace)
            price = memory.price + memory.price_step
            memory.price = 0.0 if price * memory.price < 0 else price
