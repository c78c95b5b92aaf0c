"""An automaton unrolled over the days, shared by some nurses, and its products with others."""

from collections.abc import Sequence
from math import inf
from typing import NamedTuple

import numpy as np

from solver.kernels.arrays import INVALID, Array
from solver.kernels.product import Layers, Scratch, minimise, multiply
from solver.model.rule import REST_PENALTY


class Layered(NamedTuple):
    """Its nurses differ only by where the fixed days make them start, and by what ending costs."""

    layers: Layers
    nurses: Array  # in ascending order
    start: Array  # [nurse] -1 if she has no path
    closing: Array  # [state, nurse]
    paid: Array  # [nurse] what all her paths cost besides

    @property
    def width(self) -> float:
        """The mean number of states of a day."""
        return float(self.layers.width.mean())

    @property
    def breaches(self) -> float:
        """The fewest hard breaches of its only nurse, once it is minimal."""
        return inf if self.start[0] < 0 else int(hard_units(self.paid[0]))

    def of(self, nurses: Sequence[int] | Array) -> "Layered":
        places = np.searchsorted(self.nurses, nurses)
        start, closing, paid = self.start[places], self.closing[:, places], self.paid[places]
        return Layered(self.layers, self.nurses[places], start, closing, paid)


def hard_units(cost: Array) -> Array:
    return (cost + REST_PENALTY // 2) // REST_PENALTY


def stack_layers(arcs: list[Array], costs: list[Array], last_width: int) -> Layers:
    """From each day's [state, code] arrays."""
    width = np.array([*map(len, arcs), last_width], np.int64)
    return Layers(
        layer=np.cumsum(width) - width,
        width=width,
        # In any other memory order, the kernels would be compiled again.
        arc=np.ascontiguousarray(np.concatenate(arcs, dtype=np.int32)),
        cost=np.ascontiguousarray(np.concatenate(costs, dtype=np.int64)),
        saturday=np.zeros(width[:-1].sum(), np.int8),
    )


def mask_automaton(allowed: Array, saturday: Array, nurses: Sequence[int]) -> Layered:
    """Takes the `allowed` [day, code], and remembers for a day those flagged in `saturday`."""
    width = np.append(1, 1 + saturday.any(axis=1)).astype(np.int64)
    arc = np.repeat(np.where(allowed, saturday, -1).astype(np.int32), width[:-1], axis=0)
    layer = np.cumsum(width) - width
    flags = (np.arange(len(arc)) - np.repeat(layer[:-1], width[:-1])).astype(np.int8)
    layers = Layers(layer, width, arc, np.zeros(arc.shape, np.int64), flags)
    zeros = np.zeros(len(nurses), np.int64)
    return Layered(layers, np.array(nurses), zeros, np.tile(zeros, (width[-1], 1)), zeros)


def distinct_rows(rows: Array) -> tuple[Array, Array]:
    """The first row of each kind, and the kind of each row, going by a 64-bit hash."""
    powers = np.cumprod(np.full(rows.shape[1], 0x5851F42D4C957F2D, np.int64))
    return np.unique(rows @ powers, return_index=True, return_inverse=True)[1:]


class Multiplier:
    """Holds the room in which products are built."""

    def __init__(self, days: int, codes: int) -> None:
        self.days, self.codes = days, codes
        self._make_room(256 * (days + codes))

    def _make_room(self, lines: int) -> None:
        self.product, self.minimal = (
            Layers(
                np.zeros(self.days + 1, np.int64),
                np.zeros(self.days + 1, np.int64),
                np.empty((lines, self.codes), np.int32),
                np.empty((lines, self.codes), np.int64),
                np.empty(lines, np.int8),
            )
            for _ in range(2)
        )
        breaches, merged = np.empty((2, lines), np.int64)
        keys, numbers = np.empty((2, 4 * lines), np.int64)
        self.scratch = Scratch(np.empty((lines, 2), np.int64), breaches, merged, keys, numbers)

    def __call__(self, one: Layered, other: Layered, slack: int = 0) -> Layered:
        """The minimal product for the nurses of `one`, cut to paths within `slack` of the best."""
        other = other.of(one.nurses)
        alive = np.flatnonzero((one.start >= 0) & (other.start >= 0))
        pairs = np.column_stack([one.start, other.start])[alive]
        firsts, starts = distinct_rows(pairs)
        while not self._multiply(one.layers, other.layers, pairs[firsts]):
            self._make_room(2 * len(self.product.arc))

        scratch, (layer, width, *_) = self.scratch, self.product
        ends = slice(layer[-1], layer[-1] + width[-1])
        closing = one.closing[scratch.pairs[ends, 0]] + other.closing[scratch.pairs[ends, 1]]
        scratch.breaches[ends] = hard_units(closing.min(axis=1))
        closing -= scratch.breaches[ends, None] * REST_PENALTY
        kept, scratch.merged[ends] = distinct_rows(closing)
        self.minimal.width[-1] = len(kept)
        minimise(self.product, slack, self.minimal, scratch)

        start, paid = np.full(len(one.start), -1), one.paid + other.paid
        start[alive] = scratch.merged[starts]
        paid[alive] += scratch.breaches[starts] % INVALID * REST_PENALTY
        layer, width, *lines = self.minimal
        used = (each[: width[:-1].sum()].copy() for each in lines)
        layers = Layers(layer.copy(), width.copy(), *used)
        return Layered(layers, one.nurses, start, closing[kept], paid)

    def _multiply(self, one: Layers, other: Layers, starts: Array) -> bool:
        if len(starts) >= len(self.scratch.pairs):
            return False
        self.product.width[0], self.scratch.pairs[: len(starts)] = len(starts), starts
        return multiply(one, other, self.product, self.scratch)
