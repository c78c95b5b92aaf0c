"""The steps of the relaxation."""

from math import inf

from solver.kernels.arrays import Columns, Model
from solver.kernels.jit import kernel
from solver.kernels.mixing.market import Market, commit_moves, quote, reprice
from solver.kernels.mixing.pool import Pool, admit, cheapest, drop_banned, drop_idle, rebalance
from solver.kernels.planner.desk import Desk
from solver.kernels.planner.plan import plan
from solver.kernels.rows import row_cost


@kernel
def restock(columns: Columns, pool: Pool, market: Market) -> None:
    """Drop the rows with a banned cell, then add up the head counts again."""
    for group in range(market.level.shape[0]):
        for day in range(market.level.shape[1]):
            market.level[group, day] = columns.base[group, day]
            reprice(market, group, day)
    for nurse in range(len(pool.size)):
        drop_banned(pool, nurse)
        for number in range(pool.size[nurse]):
            for day in range(pool.rows.shape[2]):
                market.moved[day, pool.rows[nurse, number, day]] += pool.share[nurse, number]
        commit_moves(columns, market, nurse)


@kernel
def generate(
    model: Model, pool: Pool, market: Market, desk: Desk, still: bool
) -> tuple[float, float]:
    """Plan cheaper rows for each nurse. Prices move as they come in, unless `still`.

    Returns the sum of the planner's bounds, and what the mixes could save at the prices met.
    """
    bounds, saving = 0.0, 0.0
    for nurse in range(len(pool.size)):
        drop_idle(pool, nurse)
        quote(model.columns, market, nurse, desk.prices)
        _, least, mixed = cheapest(pool, desk.prices, nurse)
        if not pool.free[nurse]:
            bounds += least
            continue
        for day in range(desk.prices.shape[0]):
            for code in range(desk.prices.shape[1]):
                if pool.banned[nurse, day, code]:
                    desk.prices[day, code] = inf
        found = plan(model, desk, nurse, least - 1e-4)
        bounds += min(least, desk.job[0].bound)
        saving += mixed - (desk.values[0] if found else least)
        if found and not still:
            for number in range(found):
                row = desk.rows[number]
                admit(pool, market, nurse, row, float(row_cost(model, nurse, row)))
            commit_moves(model.columns, market, nurse)
            rebalance(model.columns, pool, market, desk.prices, nurse)
    return bounds, saving


@kernel
def sweep(columns: Columns, pool: Pool, market: Market, desk: Desk, sweeps: int) -> None:
    """Adjust the mixes and the prices, with no new rows."""
    days, codes = desk.prices.shape
    for _ in range(sweeps):
        for nurse in range(len(pool.size)):
            if pool.size[nurse] > 1:
                rebalance(columns, pool, market, desk.prices, nurse)
                desk.work[0] += 4 * days * (pool.size[nurse] + codes)
        for group in range(len(market.level)):
            for day in range(days):
                market.settled[group, day] = market.price[group, day]
                reprice(market, group, day)
        desk.work[0] += 5 * market.level.size


@kernel
def appraise(columns: Columns, pool: Pool, market: Market) -> tuple[float, float, float]:
    """Three figures at the present prices.

    They are the least that head counts can cost net of what is paid for them, what the mix costs
    with what it pays, and how many heads it is off the counts that suit those prices.
    """
    counts, mix, unrest = 0.0, 0.0, 0.0
    for group in range(market.level.shape[0]):
        for day in range(market.level.shape[1]):
            price, base, least = market.price[group, day], columns.base[group, day], inf
            for kink in market.kink[group, day]:
                least = min(least, columns.cost[group, day, kink] - price * (kink - base))
            counts += least
            mix += price * (market.level[group, day] - base)
            unrest += abs(price - market.settled[group, day]) / market.stiffness[0]
    for nurse in range(len(pool.size)):
        for number in range(pool.size[nurse]):
            mix += pool.share[nurse, number] * pool.cost[nurse, number]
    return counts, mix, unrest
