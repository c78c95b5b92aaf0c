"""The rows that each nurse mixes."""

from math import inf
from typing import NamedTuple

from solver.kernels.arrays import Array, Columns
from solver.kernels.jit import helper, inline
from solver.kernels.mixing.duals import DualPrices, cell_prices, commit_moves

PATIENCE = 100
"""How many sweeps a row stays in the pool without a share."""


class Pool(NamedTuple):
    rows: Array  # [nurse, i, day]
    cost: Array  # [nurse, i]
    share: Array  # [nurse, i] they add up to 1, and are 0 beyond her size
    idle: Array  # [nurse, i] sweeps since it last had a share
    size: Array  # [nurse]
    banned: Array  # [nurse, day, code]
    free: Array  # [nurse] False once her row is decided


@helper
def cheapest(pool: Pool, prices: Array, nurse: int) -> tuple[int, float, float]:
    """Her cheapest row, its value, and the value of her mix."""
    best, least, mixed = 0, inf, 0.0
    for number in range(pool.size[nurse]):
        value = pool.cost[nurse, number]
        for day in range(len(prices)):
            value += prices[day, pool.rows[nurse, number, day]]
        mixed += pool.share[nurse, number] * value
        if value < least:
            best, least = number, value
    return best, least, mixed


@inline
def _shift_weight(
    pool: Pool, duals: DualPrices, prices: Array, nurse: int, source: int, target: int
) -> None:
    """Move the best amount of weight between two of her rows."""
    one, other, curvature = pool.rows[nurse, source], pool.rows[nurse, target], duals.curvature
    saving, bend = pool.cost[nurse, source] - pool.cost[nurse, target], 1e-9
    for day in range(len(prices)):
        saving += prices[day, one[day]] - prices[day, other[day]]
        bend += (one[day] != other[day]) * (curvature[one[day]] + curvature[other[day]])
    amount = max(min(saving / bend, pool.share[nurse, source]), -pool.share[nurse, target])
    pool.share[nurse, source] -= amount
    pool.share[nurse, target] += amount
    for day in range(len(prices)):
        if one[day] != other[day]:
            prices[day, one[day]] -= amount * curvature[one[day]]
            prices[day, other[day]] += amount * curvature[other[day]]
            duals.moved[day, one[day]] -= amount
            duals.moved[day, other[day]] += amount


@helper
def rebalance(columns: Columns, pool: Pool, duals: DualPrices, prices: Array, nurse: int) -> None:
    cell_prices(columns, duals, nurse, prices)
    best = cheapest(pool, prices, nurse)[0]
    for number in range(pool.size[nurse]):
        if number != best and pool.share[nurse, number] > 0:
            _shift_weight(pool, duals, prices, nurse, number, best)
        pool.idle[nurse, number] = 0 if pool.share[nurse, number] else pool.idle[nurse, number] + 1
    commit_moves(columns, duals, nurse)


@inline
def _remove(pool: Pool, nurse: int, number: int) -> None:
    last = pool.size[nurse] = pool.size[nurse] - 1
    for day in range(pool.rows.shape[2]):
        pool.rows[nurse, number, day] = pool.rows[nurse, last, day]
    pool.cost[nurse, number] = pool.cost[nurse, last]
    pool.share[nurse, number] = pool.share[nurse, last]
    pool.share[nurse, last] = 0.0
    pool.idle[nurse, number] = pool.idle[nurse, last]


@helper
def drop_idle(pool: Pool, nurse: int) -> None:
    for number in range(pool.size[nurse] - 1, -1, -1):
        if pool.idle[nurse, number] > PATIENCE and not pool.share[nurse, number]:
            _remove(pool, nurse, number)


@helper
def drop_banned(pool: Pool, nurse: int) -> None:
    """The other rows share out their weight."""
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
        share = pool.share[nurse, number]
        pool.share[nurse, number] = share / total if total else 1 / pool.size[nurse]


@helper
def add_row(pool: Pool, duals: DualPrices, nurse: int, row: Array, cost: float) -> None:
    """Add a row. In a full pool, it takes the place and the share of the least useful."""
    number, share, idle = pool.size[nurse], pool.share[nurse], pool.idle[nurse]
    if number < pool.rows.shape[1]:
        pool.size[nurse] += 1
    else:
        number = 0
        for other in range(pool.size[nurse]):
            if share[other] - idle[other] < share[number] - idle[number]:
                number = other
    for day in range(len(row)):
        duals.moved[day, pool.rows[nurse, number, day]] -= share[number]
        duals.moved[day, row[day]] += share[number]
        pool.rows[nurse, number, day] = row[day]
    pool.cost[nurse, number], idle[number] = cost, 0
