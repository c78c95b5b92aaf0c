"""The linear relaxation, in which each nurse works a mix of rows, solved without a simplex.

This is the method of multipliers. The price of a head count is its last settled price plus
`stiffness` times the count's distance from a kink of its cost, kept between that cost's slopes.
Each nurse in turn moves weight from her dearer rows to her cheapest, and prices settle
after each sweep. The planner brings in the rows that are missing.
"""

from math import inf
from typing import NamedTuple

from solver.kernels.arrays import Array, Columns, Model
from solver.kernels.jit import helper, inline, kernel
from solver.kernels.planner.desk import Desk
from solver.kernels.planner.plan import plan
from solver.kernels.rows import row_cost


class Pool(NamedTuple):
    rows: Array  # [nurse, i, day]
    cost: Array  # [nurse, i]
    share: Array  # [nurse, i] they add up to 1
    idle: Array  # [nurse, i] sweeps since it last had a share
    size: Array  # [nurse]
    banned: Array  # [nurse, day, code]
    free: Array  # [nurse] False once her row is decided


class Market(NamedTuple):
    kink: Array  # [group, day, i] the counts at which the cost bends
    slope: Array  # [group, day, i] before each kink, and after the last
    level: Array  # [group, day] the head count of the mix
    settled: Array  # [group, day]
    price: Array  # [group, day]
    stiffness: Array  # [1]
    moved: Array  # [day, code] scratch
    curvature: Array  # [code] scratch


@inline
def _reprice(market: Market, group: int, day: int) -> None:
    slope, price = market.slope[group, day], market.slope[group, day, 0]
    for place in range(market.kink.shape[2]):
        excess = market.level[group, day] - market.kink[group, day, place]
        wanted = market.settled[group, day] + market.stiffness[0] * excess
        price += min(max(wanted, slope[place]), slope[place + 1]) - slope[place]
    market.price[group, day] = price


@inline
def _add_level(
    columns: Columns, market: Market, nurse: int, day: int, code: int, share: float
) -> None:
    for place in range(columns.group.shape[2]):
        group = columns.group[nurse, code, place]
        if group >= 0:
            market.level[group, day] += share * columns.sign[nurse, code, place]
            _reprice(market, group, day)


@helper
def _quote(columns: Columns, market: Market, nurse: int, prices: Array) -> None:
    for code in range(prices.shape[1]):
        market.curvature[code] = 0.0
        for day in range(len(prices)):
            prices[day, code] = 0.0
        for place in range(columns.group.shape[2]):
            group, sign = columns.group[nurse, code, place], columns.sign[nurse, code, place]
            if group >= 0:
                market.curvature[code] += market.stiffness[0]
                for day in range(len(prices)):
                    prices[day, code] += sign * market.price[group, day]


@inline
def _value(pool: Pool, prices: Array, nurse: int, number: int) -> float:
    value = pool.cost[nurse, number]
    for day in range(len(prices)):
        value += prices[day, pool.rows[nurse, number, day]]
    return value


@inline
def _cheapest(pool: Pool, prices: Array, nurse: int) -> tuple[int, float, float]:
    """Her cheapest row, its value, and the value of her mix."""
    best, least, mixed = 0, inf, 0.0
    for number in range(pool.size[nurse]):
        value = _value(pool, prices, nurse, number)
        mixed += pool.share[nurse, number] * value
        if value < least:
            best, least = number, value
    return best, least, mixed


@inline
def _trade(pool: Pool, market: Market, prices: Array, nurse: int, giver: int, taker: int) -> None:
    """Move the best amount of weight between two of her rows."""
    one, other = pool.rows[nurse, giver], pool.rows[nurse, taker]
    saving, curvature = pool.cost[nurse, giver] - pool.cost[nurse, taker], 1e-9
    for day in range(len(prices)):
        saving += prices[day, one[day]] - prices[day, other[day]]
        curvature += (one[day] != other[day]) * (
            market.curvature[one[day]] + market.curvature[other[day]]
        )
    amount = max(min(saving / curvature, pool.share[nurse, giver]), -pool.share[nurse, taker])
    pool.share[nurse, giver] -= amount
    pool.share[nurse, taker] += amount
    for day in range(len(prices)):
        if one[day] != other[day]:
            prices[day, one[day]] -= amount * market.curvature[one[day]]
            prices[day, other[day]] += amount * market.curvature[other[day]]
            market.moved[day, one[day]] -= amount
            market.moved[day, other[day]] += amount


@helper
def _rebalance(columns: Columns, pool: Pool, market: Market, prices: Array, nurse: int) -> None:
    _quote(columns, market, nurse, prices)
    best = _cheapest(pool, prices, nurse)[0]
    for number in range(pool.size[nurse]):
        if number != best and pool.share[nurse, number] > 0:
            _trade(pool, market, prices, nurse, number, best)
        pool.idle[nurse, number] = 0 if pool.share[nurse, number] else pool.idle[nurse, number] + 1
    for day in range(prices.shape[0]):
        for code in range(prices.shape[1]):
            if market.moved[day, code]:
                _add_level(columns, market, nurse, day, code, market.moved[day, code])
                market.moved[day, code] = 0.0


@kernel
def sweep(columns: Columns, pool: Pool, market: Market, desk: Desk, sweeps: int) -> None:
    days, codes = desk.prices.shape
    for _ in range(sweeps):
        for nurse in range(len(pool.size)):
            if pool.size[nurse] > 1:
                _rebalance(columns, pool, market, desk.prices, nurse)
                desk.job[0].work += 4 * days * (pool.size[nurse] + codes)
        for group in range(len(market.level)):
            for day in range(days):
                market.settled[group, day] = market.price[group, day]
                _reprice(market, group, day)
        desk.job[0].work += 5 * market.level.size


@kernel
def appraise(columns: Columns, pool: Pool, market: Market) -> tuple[float, float, float]:
    """At the present prices: the least that head counts can cost net of what is paid for them,
    what the mix costs with what it pays, and how many heads it is off the counts that suit them.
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


@inline
def _copy_row(pool: Pool, nurse: int, number: int, row: Array, cost: float, share: float) -> None:
    for day in range(len(row)):
        pool.rows[nurse, number, day] = row[day]
    pool.cost[nurse, number], pool.share[nurse, number], pool.idle[nurse, number] = cost, share, 0


@inline
def _remove(pool: Pool, nurse: int, number: int) -> None:
    pool.size[nurse] -= 1
    last = pool.size[nurse]
    idle = pool.idle[nurse, last]
    _copy_row(
        pool, nurse, number, pool.rows[nurse, last], pool.cost[nurse, last], pool.share[nurse, last]
    )
    pool.idle[nurse, number] = idle


@helper
def _admit(model: Model, pool: Pool, market: Market, nurse: int, row: Array) -> None:
    """Add a row. In a full pool, it takes the place and the share of the least useful."""
    number, share = pool.size[nurse], 0.0
    if number == pool.rows.shape[1]:
        number = 0
        for other in range(pool.size[nurse]):
            if (
                pool.share[nurse, other] - pool.idle[nurse, other]
                < pool.share[nurse, number] - pool.idle[nurse, number]
            ):
                number = other
        share = pool.share[nurse, number]
        for day in range(len(row) if share else 0):
            _add_level(model.columns, market, nurse, day, pool.rows[nurse, number, day], -share)
            _add_level(model.columns, market, nurse, day, row[day], share)
    else:
        pool.size[nurse] += 1
    _copy_row(pool, nurse, number, row, float(row_cost(model, nurse, row)), share)


@kernel
def generate(
    model: Model, pool: Pool, market: Market, desk: Desk, still: bool, patience: int
) -> tuple[float, float]:
    """Look for a cheaper row for each nurse; prices move as they come in, unless `still`.

    Returns the sum of the planner's bounds, and what the mixes could save at the prices met.
    """
    bounds, saving = 0.0, 0.0
    for nurse in range(len(pool.size)):
        for number in range(pool.size[nurse] - 1, -1, -1):
            if pool.idle[nurse, number] > patience and not pool.share[nurse, number]:
                _remove(pool, nurse, number)
        _quote(model.columns, market, nurse, desk.prices)
        _, least, mixed = _cheapest(pool, desk.prices, nurse)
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
        for number in range(found):
            _admit(model, pool, market, nurse, desk.rows[number])
        if found and not still:
            _rebalance(model.columns, pool, market, desk.prices, nurse)
    return bounds, saving


@kernel
def restock(columns: Columns, pool: Pool, market: Market) -> None:
    """Drop the rows with a banned cell, then add up the head counts again."""
    for group in range(market.level.shape[0]):
        for day in range(market.level.shape[1]):
            market.level[group, day] = columns.base[group, day]
            _reprice(market, group, day)
    for nurse in range(len(pool.size)):
        total = 0.0
        for number in range(pool.size[nurse] - 1, -1, -1):
            banned = False
            for day in range(pool.rows.shape[2]):
                banned |= pool.banned[nurse, day, pool.rows[nurse, number, day]]
            if banned:
                _remove(pool, nurse, number)
            else:
                total += pool.share[nurse, number]
        for number in range(pool.size[nurse]):
            share = pool.share[nurse, number] / total if total else 1 / pool.size[nurse]
            pool.share[nurse, number] = share
            for day in range(pool.rows.shape[2] if share else 0):
                _add_level(columns, market, nurse, day, pool.rows[nurse, number, day], share)
