"""The planner's entry: the table, its own path, and the beam when that path will not do."""

from math import inf

from solver.kernels.arrays import INVALID, Model
from solver.kernels.jit import helper, kernel
from solver.kernels.planner.axes import (
    adjust_prices,
    choose_axes,
    draw_envelopes,
    list_axes,
    review_axes,
)
from solver.kernels.planner.beam import run_beam, trace_label
from solver.kernels.planner.desk import Desk
from solver.kernels.planner.table import fill_table, follow_table, price_arcs, reach_states, to_go
from solver.kernels.rows import row_cost

CLOSE_ENOUGH = 1e-3
SINGLE_PRECISION = 2.0**-23


@helper
def _keep_row(model: Model, desk: Desk, nurse: int, cutoff: float) -> float:
    """Sort `desk.row` into the answers if it is under `cutoff`. Returns its value."""
    job, days, cost = desk.job[0], len(desk.row), row_cost(model, nurse, desk.row)
    value = inf if cost == INVALID else float(cost)
    for day in range(days):
        value += desk.prices[day, desk.row[day]]
    desk.work[0] += days * (10 + 2 * job.axes)
    if value < cutoff and (job.found < len(desk.rows) or value < desk.values[-1]):
        job.found = min(job.found + 1, len(desk.rows))
        place = job.found - 1
        while place > 0 and desk.values[place - 1] > value:
            desk.values[place] = desk.values[place - 1]
            for day in range(days):
                desk.rows[place, day] = desk.rows[place - 1, day]
            place -= 1
        desk.values[place] = value
        for day in range(days):
            desk.rows[place, day] = desk.row[day]
    return value


@helper
def _relaxed_cost(model: Model, desk: Desk, nurse: int) -> float:
    price_arcs(model, desk, nurse)
    draw_envelopes(model, desk)
    fill_table(model, desk, nurse)
    cost = to_go(desk, 0, model.graph.start[nurse], 0) + desk.floor[0]
    for place in range(desk.job[0].axes):
        if not desk.axes[place].stride:
            cost += desk.envelope[place, desk.axes[place].ideal]
    return cost


@helper
def _search_beam(model: Model, desk: Desk, nurse: int, cutoff: float) -> None:
    for number in range(run_beam(model, desk, nurse, cutoff)):
        trace_label(desk, number)
        desk.job[0].bound = min(desk.job[0].bound, _keep_row(model, desk, nurse, cutoff))


@kernel
def plan(model: Model, desk: Desk, nurse: int, cutoff: float) -> int:
    """Find her best rows under `cutoff`, at `desk.prices`. Returns how many were found.

    Whether or not the best one is among them, no row costs less than `job.bound`.
    """
    job = desk.job[0]
    job.found, best = 0, cutoff
    list_axes(model, desk, nurse)
    states = reach_states(model, desk, nurse)
    while True:
        choose_axes(desk, states)
        relaxed = job.bound = _relaxed_cost(model, desk, nurse)
        if not relaxed < inf:
            job.bound = inf
            return job.found
        if relaxed >= best:
            break
        follow_table(model, desk, nurse)
        best = min(best, _keep_row(model, desk, nurse, best))
        if best <= relaxed + CLOSE_ENOUGH:
            break
        if not review_axes(model, desk, states):
            _search_beam(model, desk, nurse, best)
            job.bound = max(job.bound, relaxed)
            adjust_prices(desk)
            break
    # The table adds in single precision, with up to one rounding a day.
    job.bound -= len(desk.row) * SINGLE_PRECISION * abs(to_go(desk, 0, model.graph.start[nurse], 0))
    return job.found
