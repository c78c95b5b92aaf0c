"""Multiplies the small automata of a nurse's rules into one, then makes it minimal."""

from typing import NamedTuple

from solver.kernels.arrays import INVALID, Array
from solver.kernels.jit import helper, inline, kernel
from solver.kernels.splitmix import mix
from solver.model.rule import REST_PENALTY


class Factors(NamedTuple):
    """The automata side by side, their states numbered in one range."""

    arc: Array  # [day, state, code]
    cost: Array  # [day, state, code]
    start: Array  # [automaton]
    allowed: Array  # [day, code]
    saturday: Array  # [day, code] 1 for a shift on a Saturday


class Layers(NamedTuple):
    """Room for a layered automaton, laid out like `Graph`."""

    layer: Array
    width: Array
    arc: Array
    cost: Array
    saturday: Array


class Scratch(NamedTuple):
    members: Array  # [line, automaton] the states that a state of the product is made of
    breaches: Array  # [line] the fewest hard breaches from there to the end
    merged: Array  # [line] its number in the minimal automaton, or -1
    keys: Array  # a hash table of one day's states...
    numbers: Array  # ...and their numbers


@helper
def _empty_table(scratch: Scratch, entries: int) -> int:
    size = 4
    while size < 2 * entries:
        size *= 2
    for place in range(size):
        scratch.numbers[place] = -1
    return size - 1


@inline
def _number(scratch: Scratch, mask: int, key: int, fresh: int) -> int:
    """The number of the state with this key, which is `fresh` the first time."""
    place = key & mask
    while scratch.numbers[place] >= 0:
        if scratch.keys[place] == key:
            return scratch.numbers[place]
        place = (place + 1) & mask
    scratch.keys[place], scratch.numbers[place] = key, fresh
    return fresh


@inline
def _hard(cost: int) -> int:
    return (cost + REST_PENALTY // 2) // REST_PENALTY


@kernel
def multiply(factors: Factors, strict: bool, product: Layers, scratch: Scratch) -> bool:
    """Build the product, without hard breaches if `strict`. False if room runs out."""
    days, codes = factors.allowed.shape
    members = scratch.members
    for factor in range(len(factors.start)):
        members[0, factor] = factors.start[factor]
    product.layer[0], product.width[0], product.saturday[0] = 0, 1, 0
    for day in range(days):
        following, count = product.layer[day] + product.width[day], 0
        if following + product.width[day] * codes >= len(members):
            return False
        mask = _empty_table(scratch, product.width[day] * codes)
        for line in range(product.layer[day], following):
            for code in range(codes):
                product.arc[line, code] = -1
                if not factors.allowed[day, code]:
                    continue
                cost, key = 0, mix(0, factors.saturday[day, code])
                for factor in range(len(factors.start)):
                    state = factors.arc[day, members[line, factor], code]
                    cost += factors.cost[day, members[line, factor], code]
                    members[following + count, factor], key = state, mix(key, state)
                if not (strict and _hard(cost)):
                    product.saturday[following + count] = factors.saturday[day, code]
                    product.arc[line, code] = _number(scratch, mask, key, count)
                    product.cost[line, code] = cost
                    count += product.arc[line, code] == count
        product.layer[day + 1], product.width[day + 1] = following, count
    return True


@inline
def _breaches_by(product: Layers, scratch: Scratch, day: int, line: int, code: int) -> int:
    if product.arc[line, code] < 0:
        return INVALID
    target = product.layer[day + 1] + product.arc[line, code]
    return _hard(product.cost[line, code]) + scratch.breaches[target]


@kernel
def minimise(product: Layers, minimal: Layers, scratch: Scratch) -> int:
    """Keep the paths with the fewest hard breaches, and merge states with the same future.

    Returns that fewest number, or INVALID if there is no path.
    """
    days, codes = len(product.layer) - 1, product.arc.shape[1]
    for line in range(product.layer[days], product.layer[days] + product.width[days]):
        scratch.breaches[line], scratch.merged[line] = 0, 0
    minimal.layer[days], minimal.width[days] = 0, 0
    for day in range(days - 1, -1, -1):
        first, count = minimal.layer[day + 1] + minimal.width[day + 1], 0
        mask = _empty_table(scratch, product.width[day])
        for line in range(product.layer[day], product.layer[day] + product.width[day]):
            fewest = INVALID
            for code in range(codes):
                fewest = min(fewest, _breaches_by(product, scratch, day, line, code))
            scratch.breaches[line], scratch.merged[line] = fewest, -1
            if fewest == INVALID:
                continue
            key = mix(0, product.saturday[line])
            for code in range(codes):
                target, soft_cost = -1, 0
                if _breaches_by(product, scratch, day, line, code) == fewest:
                    target = scratch.merged[product.layer[day + 1] + product.arc[line, code]]
                    soft_cost = (
                        product.cost[line, code] - _hard(product.cost[line, code]) * REST_PENALTY
                    )
                minimal.arc[first + count, code], minimal.cost[first + count, code] = (
                    target,
                    soft_cost,
                )
                key = mix(mix(key, target), soft_cost)
            minimal.saturday[first + count] = product.saturday[line]
            scratch.merged[line] = _number(scratch, mask, key, count)
            count += scratch.merged[line] == count
        minimal.layer[day], minimal.width[day] = first, count
    return scratch.breaches[0]
