"""The planner's entry: the table, its own path, and the beam when that path will not do."""

from math import inf

from solver.kernels.arrays import INVALID, Model
from solver.kernels.jit import helper, kernel
from solver.kernels.planner.axes import (
    adjust_prices,
    choose_axes,
    fill_envelopes,
    list_axes,
    review_axes,
)
from solver.kernels.planner.beam import run_beam, trace_label
from solver.kernels.planner.table import fill_table, follow_table, price_arcs, reach_states, to_go
from solver.kernels.planner.workspace import PricingWorkspace
from solver.kernels.rows import row_cost

CLOSE_ENOUGH = 1e-3
SINGLE_PRECISION, DOUBLE_PRECISION = 2.0**-23, 2.0**-52


@helper
def _keep_row(model: Model, space: PricingWorkspace, nurse: int, cutoff: float) -> float:
    """Sort `space.row` into the answers if it is under `cutoff`. Returns its value."""
    status, days, cost = space.status[0], len(space.row), row_cost(model, nurse, space.row)
    value = inf if cost == INVALID else float(cost)
    for day in range(days):
        value += space.prices[day, space.row[day]]
    space.work[0] += days * (10 + 2 * status.axes)
    if value < cutoff and (status.found < len(space.rows) or value < space.values[-1]):
        status.found = min(status.found + 1, len(space.rows))
        place = status.found - 1
        while place > 0 and space.values[place - 1] > value:
            space.values[place] = space.values[place - 1]
            for day in range(days):
                space.rows[place, day] = space.rows[place - 1, day]
            place -= 1
        space.values[place] = value
        for day in range(days):
            space.rows[place, day] = space.row[day]
    return value


@helper
def _relaxed_cost(model: Model, space: PricingWorkspace, nurse: int) -> float:
    price_arcs(model, space, nurse)
    fill_envelopes(model, space)
    fill_table(model, space, nurse)
    cost = to_go(space, 0, model.graph.start[nurse], 0) + space.floor[0]
    for place in range(space.status[0].axes):
        if not space.axes[place].stride:
            cost += space.envelope[place, space.axes[place].ideal]
    return cost


@helper
def _search_beam(model: Model, space: PricingWorkspace, nurse: int, cutoff: float) -> None:
    for number in range(run_beam(model, space, nurse, cutoff)):
        trace_label(space, number)
        space.status[0].bound = min(space.status[0].bound, _keep_row(model, space, nurse, cutoff))


@kernel
def plan(model: Model, space: PricingWorkspace, nurse: int, cutoff: float) -> int:
    """Find her best rows under `cutoff`, at `space.prices`. Returns how many were found.

    Whether or not the best one is among them, no row costs less than `status.bound`.
    """
    status = space.status[0]
    status.found, best = 0, cutoff
    list_axes(model, space, nurse)
    states = reach_states(model, space, nurse)
    while True:
        choose_axes(space, states)
        relaxed = status.bound = _relaxed_cost(model, space, nurse)
        if not relaxed < inf:
            status.bound = inf
            return status.found
        if relaxed >= best:
            break
        follow_table(model, space, nurse)
        best = min(best, _keep_row(model, space, nurse, best))
        if best <= relaxed + CLOSE_ENOUGH:
            break
        if not review_axes(model, space, states):
            _search_beam(model, space, nurse, best)
            status.bound = max(status.bound, relaxed)
            adjust_prices(space)
            break
    # The table adds in single precision, with up to one rounding a day.
    table = abs(to_go(space, 0, model.graph.start[nurse], 0)) + min(status.bound - relaxed, INVALID)
    error = SINGLE_PRECISION * table + DOUBLE_PRECISION * abs(relaxed)
    status.bound -= len(space.row) * error
    return status.found
