"""The prices of head counts."""

from typing import NamedTuple

from solver.kernels.arrays import Array, Columns
from solver.kernels.jit import helper, inline


class Market(NamedTuple):
    kink: Array  # [group, day, i] the counts at which the cost bends
    slope: Array  # [group, day, i] before each kink, and after the last
    level: Array  # [group, day] the head count of the mix
    settled: Array  # [group, day]
    price: Array  # [group, day]
    stiffness: Array  # [1]
    moved: Array  # [day, code] the weight that one nurse has just moved
    curvature: Array  # [code] how fast her prices rise with that weight, at most


@inline
def reprice(market: Market, group: int, day: int) -> None:
    slope, price = market.slope[group, day], market.slope[group, day, 0]
    for place in range(market.kink.shape[2]):
        excess = market.level[group, day] - market.kink[group, day, place]
        wanted = market.settled[group, day] + market.stiffness[0] * excess
        price += min(max(wanted, slope[place]), slope[place + 1]) - slope[place]
    market.price[group, day] = price


@helper
def commit_moves(columns: Columns, market: Market, nurse: int) -> None:
    """Carry what she has moved over to the head counts and their prices."""
    for day in range(market.moved.shape[0]):
        for code in range(market.moved.shape[1]):
            share = market.moved[day, code]
            if share:
                market.moved[day, code] = 0.0
                for place in range(columns.group.shape[2]):
                    group = columns.group[nurse, code, place]
                    if group >= 0:
                        market.level[group, day] += share * columns.sign[nurse, code, place]
                        reprice(market, group, day)


@helper
def quote(columns: Columns, market: Market, nurse: int, prices: Array) -> None:
    """The price of each [day, code] of hers."""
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
