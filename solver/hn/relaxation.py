"""The linear relaxation of a model: its mix of rows, its prices, and the bound that they give."""

import copy

import numpy as np

from solver.kernels.arrays import Array, Columns
from solver.kernels.mixing import Market, Pool, generate, restock, sweep
from solver.kernels.rows import row_cost
from solver.search.planner import Planner

POOL_SIZE = 48
PATIENCE = 100


class Relaxation:
    def __init__(self, planner: Planner, roster: Array, prices: Array | None = None) -> None:
        self.planner, self.model = planner, planner.model
        nurses, days, codes = self.model.cell.shape
        self.pool = Pool(
            rows=np.zeros((nurses, POOL_SIZE, days), np.int8),
            cost=np.zeros((nurses, POOL_SIZE)),
            share=np.zeros((nurses, POOL_SIZE)),
            idle=np.zeros((nurses, POOL_SIZE), np.int32),
            size=np.ones(nurses, np.int64),
            banned=np.zeros((nurses, days, codes), bool),
            free=np.ones(nurses, bool),
        )
        self.pool.rows[:, 0] = roster
        self.pool.cost[:, 0] = [
            row_cost(self.model, nurse, row) for nurse, row in enumerate(roster)
        ]
        kink, slope = _kinks(self.model.columns)
        self.kink_cost = np.take_along_axis(self.model.columns.cost, kink, axis=2)
        level, settled, price = np.zeros((3, *self.model.columns.base.shape))
        if prices is not None:
            settled[:] = prices
        self.market = Market(
            kink.astype(float),
            slope,
            level,
            settled,
            price,
            np.ones(1),
            np.zeros((days, codes)),
            np.zeros(codes),
        )
        self.cells()

    def copy(self) -> "Relaxation":
        twin = copy.copy(self)
        twin.pool = Pool(*(array.copy() for array in self.pool))
        twin.market = Market(*(array.copy() for array in self.market))
        return twin

    def cells(self) -> Array:
        cells = np.zeros(self.pool.banned.shape)
        restock(self.model.columns, self.pool, self.market, cells)
        return cells

    def step(self, sweeps: int, pace: float, still: bool = False) -> tuple[float, float]:
        desk = self.planner.desk
        bounds, saving = generate(self.model, self.pool, self.market, desk, still, PATIENCE)
        bounds += self.column_bound()
        sweep(self.model.columns, self.pool, self.market, desk, sweeps, pace)
        return bounds, saving

    def column_bound(self) -> float:
        market = self.market
        extra = market.kink - self.model.columns.base[..., None]
        return float((self.kink_cost - market.price[..., None] * extra).min(axis=2).sum())

    def value(self) -> float:
        """The Lagrangian value of the mix."""
        m = self.market
        live = np.arange(POOL_SIZE) < self.pool.size[:, None]
        return (
            (self.pool.cost * self.pool.share * live).sum()
            + (m.price * (m.level - self.model.columns.base)).sum()
            + self.column_bound()
        )

    def primal(self) -> float:
        m = self.market
        live = np.arange(POOL_SIZE) < self.pool.size[:, None]
        cols = (
            self.model.columns.cost[..., 0]
            + m.slope[..., 0] * m.level
            + (np.diff(m.slope) * np.maximum(m.level[..., None] - m.kink, 0)).sum(axis=2)
        )
        return (self.pool.cost * self.pool.share * live).sum() + cols.sum()


def _kinks(columns: Columns) -> tuple[Array, Array]:
    """Where each head count's cost bends, padded with zeros in front, and its slopes."""
    slopes = np.diff(columns.cost)
    bends = np.diff(slopes, prepend=slopes[..., :1]) != 0
    most = max(1, bends.sum(axis=2).max(initial=0))
    kink = np.sort(bends * np.arange(bends.shape[2]), axis=2)[..., -most:]
    slope = np.concatenate([slopes[..., :1], np.take_along_axis(slopes, kink, axis=2)], axis=2)
    return np.ascontiguousarray(kink), np.ascontiguousarray(slope, float)
