"""The steps of the relaxation."""

from math import inf

from solver.kernels.arrays import Columns, Model
from solver.kernels.jit import kernel
from solver.kernels.mixing.duals import DualPrices, cell_prices, commit_moves, reprice
from solver.kernels.mixing.pool import Pool, add_row, cheapest, drop_banned, drop_idle, rebalance
from solver.kernels.planner.plan import plan
from solver.kernels.planner.workspace import PricingWorkspace
from solver.kernels.rows import row_cost


@kernel
def recount_mix(columns: Columns, pool: Pool, duals: DualPrices) -> None:
    """Drop the rows with a banned cell, then add up the head counts again."""
    for group in range(duals.level.shape[0]):
        for day in range(duals.level.shape[1]):
            duals.level[group, day] = columns.base[group, day]
            reprice(duals, group, day)
    for nurse in range(len(pool.size)):
        drop_banned(pool, nurse)
        for number in range(pool.size[nurse]):
            for day in range(pool.rows.shape[2]):
                duals.moved[day, pool.rows[nurse, number, day]] += pool.share[nurse, number]
        commit_moves(columns, duals, nurse)


@kernel
def generate(
    model: Model, pool: Pool, duals: DualPrices, space: PricingWorkspace, still: bool
) -> tuple[float, float]:
    """Plan cheaper rows for each nurse. Prices move as they come in, unless `still`.

    Returns the sum of the planner's bounds, and what the mixes could save at the prices met.
    """
    bounds, saving = 0.0, 0.0
    for nurse in range(len(pool.size)):
        drop_idle(pool, nurse)
        cell_prices(model.columns, duals, nurse, space.prices)
        _, least, mixed = cheapest(pool, space.prices, nurse)
        if not pool.free[nurse]:
            bounds += least
            continue
        for day in range(space.prices.shape[0]):
            for code in range(space.prices.shape[1]):
                if pool.banned[nurse, day, code]:
                    space.prices[day, code] = inf
        found = plan(model, space, nurse, least - 1e-4)
        bounds += min(least, space.status[0].bound)
        saving += mixed - (space.values[0] if found else least)
        if found and not still:
            for number in range(found):
                row = space.rows[number]
                add_row(pool, duals, nurse, row, float(row_cost(model, nurse, row)))
            commit_moves(model.columns, duals, nurse)
            rebalance(model.columns, pool, duals, space.prices, nurse)
    return bounds, saving


@kernel
def sweep(
    columns: Columns, pool: Pool, duals: DualPrices, space: PricingWorkspace, sweeps: int
) -> None:
    """Adjust the mixes and the prices, with no new rows."""
    days, codes = space.prices.shape
    for _ in range(sweeps):
        for nurse in range(len(pool.size)):
            if pool.size[nurse] > 1:
                rebalance(columns, pool, duals, space.prices, nurse)
                space.work[0] += 4 * days * (pool.size[nurse] + codes)
        for group in range(len(duals.level)):
            for day in range(days):
                duals.settled[group, day] = duals.price[group, day]
                reprice(duals, group, day)
        space.work[0] += 5 * duals.level.size


@kernel
def evaluate_mix(columns: Columns, pool: Pool, duals: DualPrices) -> tuple[float, float, float]:
    """Three figures at the present prices.

    They are the least that head counts can cost net of what is paid for them, what the mix costs
    with what it pays, and how many heads it is off the counts that suit those prices.
    """
    counts, mix, residual = 0.0, 0.0, 0.0
    for group in range(duals.level.shape[0]):
        for day in range(duals.level.shape[1]):
            price, base, least = duals.price[group, day], columns.base[group, day], inf
            for kink in duals.kink[group, day]:
                cost = columns.cost[columns.origin[group, day] + kink]
                least = min(least, cost - price * (kink - base))
            counts += least
            mix += price * (duals.level[group, day] - base)
            residual += abs(price - duals.settled[group, day]) / duals.stiffness[0]
    for nurse in range(len(pool.size)):
        for number in range(pool.size[nurse]):
            mix += pool.share[nurse, number] * pool.cost[nurse, number]
    return counts, mix, residual
