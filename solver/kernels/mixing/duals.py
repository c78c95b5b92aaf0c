"""The dual prices of head counts."""

from typing import NamedTuple

from solver.kernels.arrays import Array, Columns
from solver.kernels.jit import helper, inline


class DualPrices(NamedTuple):
    kink: Array  # [group, day, i] the counts at which the cost bends
    slope: Array  # [group, day, i] before each kink, and after the last
    level: Array  # [group, day] the head count of the mix
    settled: Array  # [group, day]
    price: Array  # [group, day]
    stiffness: Array  # [1]
    moved: Array  # [day, code] the weight that one nurse has just moved
    curvature: Array  # [code] how fast her prices rise with that weight, at most


@inline
def reprice(duals: DualPrices, group: int, day: int) -> None:
    slope, price = duals.slope[group, day], duals.slope[group, day, 0]
    for place in range(duals.kink.shape[2]):
        excess = duals.level[group, day] - duals.kink[group, day, place]
        wanted = duals.settled[group, day] + duals.stiffness[0] * excess
        price += min(max(wanted, slope[place]), slope[place + 1]) - slope[place]
    duals.price[group, day] = price


@helper
def commit_moves(columns: Columns, duals: DualPrices, nurse: int) -> None:
    """Carry what she has moved over to the head counts and their prices."""
    for day in range(duals.moved.shape[0]):
        for code in range(duals.moved.shape[1]):
            share = duals.moved[day, code]
            if share:
                duals.moved[day, code] = 0.0
                for place in range(columns.group.shape[2]):
                    group = columns.group[nurse, code, place]
                    if group >= 0:
                        duals.level[group, day] += share * columns.sign[nurse, code, place]
                        reprice(duals, group, day)


@helper
def cell_prices(columns: Columns, duals: DualPrices, nurse: int, prices: Array) -> None:
    """The price of each [day, code] of hers."""
    for code in range(prices.shape[1]):
        duals.curvature[code] = 0.0
        for day in range(len(prices)):
            prices[day, code] = 0.0
        for place in range(columns.group.shape[2]):
            group, sign = columns.group[nurse, code, place], columns.sign[nurse, code, place]
            if group >= 0:
                duals.curvature[code] += duals.stiffness[0]
                for day in range(len(prices)):
                    prices[day, code] += sign * duals.price[group, day]
