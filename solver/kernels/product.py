"""The product of two layered automata, and the minimisation of one."""

from typing import NamedTuple

from solver.kernels.arrays import INVALID, Array
from solver.kernels.jit import helper, inline, kernel
from solver.kernels.splitmix import mix
from solver.model.rule import REST_PENALTY


class Layers(NamedTuple):
    """A layered automaton, laid out like `Graph`, or room for one."""

    layer: Array  # [day] up to the day after the last
    width: Array  # [day]
    arc: Array  # [line, code]
    cost: Array  # [line, code] with REST_PENALTY for each hard breach
    saturday: Array  # [line]


class Scratch(NamedTuple):
    pairs: Array  # [line, 2] the states that a state of the product is made of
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
def multiply(one: Layers, other: Layers, product: Layers, scratch: Scratch) -> bool:
    """Build what the first day's `scratch.pairs` lead to. False if room runs out."""
    days, codes, pairs = len(one.layer) - 1, one.arc.shape[1], scratch.pairs
    for day in range(days):
        following, count = product.layer[day] + product.width[day], 0
        most = min(product.width[day] * codes, one.width[day + 1] * other.width[day + 1])
        if following + most >= len(pairs):
            return False
        mask = _empty_table(scratch, most)
        for line in range(product.layer[day], following):
            left, right = one.layer[day] + pairs[line, 0], other.layer[day] + pairs[line, 1]
            product.saturday[line] = one.saturday[left] | other.saturday[right]
            for code in range(codes):
                first, second, number = one.arc[left, code], other.arc[right, code], -1
                if first >= 0 and second >= 0:
                    number = _number(scratch, mask, mix(0, (first << 32) + second), count)
                    pairs[following + number, 0], pairs[following + number, 1] = first, second
                    product.cost[line, code] = one.cost[left, code] + other.cost[right, code]
                    count += number == count
                product.arc[line, code] = number
        product.layer[day + 1], product.width[day + 1] = following, count
    return True


@inline
def _breaches_by(product: Layers, scratch: Scratch, day: int, line: int, code: int) -> int:
    if product.arc[line, code] < 0:
        return INVALID
    target = product.layer[day + 1] + product.arc[line, code]
    return min(INVALID, _hard(product.cost[line, code]) + scratch.breaches[target])


@kernel
def minimise(product: Layers, slack: int, minimal: Layers, scratch: Scratch) -> None:
    """Merge states with the same future, backwards from the last day's `breaches` and `merged`.

    An arc keeps only the hard breaches that it adds to its state's fewest, and is dropped if they
    exceed `slack`.
    """
    days, codes, first = len(product.layer) - 1, product.arc.shape[1], 0
    for day in range(days - 1, -1, -1):
        mask, count = _empty_table(scratch, product.width[day]), 0
        for line in range(product.layer[day], product.layer[day] + product.width[day]):
            fewest = INVALID
            for code in range(codes):
                fewest = min(fewest, _breaches_by(product, scratch, day, line, code))
            scratch.breaches[line], scratch.merged[line] = fewest, -1
            if fewest == INVALID:
                continue
            key = mix(0, product.saturday[line])
            for code in range(codes):
                target, cost = -1, 0
                added = _breaches_by(product, scratch, day, line, code) - fewest
                if added <= slack:
                    target = scratch.merged[product.layer[day + 1] + product.arc[line, code]]
                    cost = product.cost[line, code]
                    cost += (added - _hard(cost)) * REST_PENALTY
                    key = mix(mix(key, (target << 8) + code), cost)
                minimal.arc[first + count, code], minimal.cost[first + count, code] = target, cost
            minimal.saturday[first + count] = product.saturday[line]
            scratch.merged[line] = _number(scratch, mask, key, count)
            count += scratch.merged[line] == count
        minimal.layer[day], minimal.width[day] = first, count
        first += count
