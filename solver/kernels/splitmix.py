"""SplitMix64, for random numbers and for hashing. `random` is its state, an array of one uint64."""

import numpy as np

from solver.kernels.arrays import Array
from solver.kernels.jit import inline

_GOLDEN = np.uint64(0x9E3779B97F4A7C15)


def new_random(rng: np.random.Generator) -> Array:
    return rng.integers(2**63, size=1, dtype=np.uint64)


@inline
def _scramble(bits: np.uint64) -> np.uint64:
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return bits ^ (bits >> np.uint64(31))


@inline
def mix(key: int, value: int) -> int:
    """The hash of a sequence, from the hash of its beginning and one more value."""
    return int(np.int64(_scramble(np.uint64(key) + np.uint64(value + 1) * _GOLDEN)))


@inline
def uniform(random: Array) -> float:
    """From 0, included, to 1."""
    random[0] += _GOLDEN
    return float(np.int64(_scramble(random[0]) >> np.uint64(11))) * 2.0**-53


@inline
def below(random: Array, count: int) -> int:
    return int(uniform(random) * count)
