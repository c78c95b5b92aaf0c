"""Multiplies each nurse's automata together. Nurses share a product while their rules agree."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from functools import cache
from math import inf
from typing import NamedTuple

import numpy as np

from solver.compiling.graph.factors import Factor, Factors, SumFactor
from solver.compiling.graph.fewest import FewestBreaches
from solver.compiling.graph.layered import Layered, Multiplier, mask_automaton
from solver.compiling.sums import falls_on, usual_shifts, working
from solver.kernels.arrays import Array
from solver.model.patterns import Earned
from solver.model.problem import Problem
from solver.model.rule import REST_PENALTY, SATURDAY, TOTAL_PENALTY, RowRule

WIDTH = 120
"""States a day, on average, beyond which a rule that can be left to counters is."""

NARROW = 3
"""An automaton this narrow may come after the choice of rules for counters."""


Waiting = list[Factor | SumFactor]


class Combined(NamedTuple):
    """One nurse's graph."""

    automaton: Layered
    taken: frozenset[SumFactor]
    allowed: Array  # [day, code]
    exclusion: int  # the least hard cost that a row off the graph adds, or 0 if none is known


class Combiner:
    """The graph of a nurse in `slack` holds no total, and rows with that many more breaches."""

    def __init__(self, problem: Problem, factors: Factors, slack: Mapping[int, int]) -> None:
        self.problem, self.factors, self.slack = problem, factors, slack
        self.multiply = Multiplier(problem.days, problem.codes)
        self.saturday = np.outer(falls_on(problem, SATURDAY), working(problem))
        self._strict = cache(self._without_breaches)
        self._too_wide: dict[RowRule, float] = {}  # the narrowest product that a sum overfilled

    def graphs(self) -> Iterator[tuple[int, Combined]]:
        problem, teams = self.problem, defaultdict(list)
        for nurse, allowed in enumerate(problem.allowed):
            if nurse in self.slack or nurse in self.factors.forgiven_after:
                yield nurse, self._alone(nurse)
            else:
                teams[usual_shifts(problem, allowed).tobytes()].append(nurse)
        for nurses in teams.values():
            root = self._mask(problem.allowed[nurses].max(axis=0), nurses)
            waiting: dict[int, Waiting] = {
                n: [*self.factors.patterns[n], *self.factors.sums[n]] for n in nurses
            }
            yield from self._shared(root, waiting, frozenset())

    def _shared(
        self, product: Layered, waiting: dict[int, Waiting], taken: frozenset[SumFactor]
    ) -> Iterator[tuple[int, Combined]]:
        """Multiply by the automaton that most of these nurses wait for, while two of them do."""
        while votes := Counter(factor for each in waiting.values() for factor in _next_ones(each)):
            ((factor, count),) = votes.most_common(1)
            if count < 2:
                break
            nurses = [nurse for nurse, each in waiting.items() if factor in _next_ones(each)]
            group = {nurse: waiting.pop(nurse) for nurse in nurses}
            for each in group.values():
                each.remove(factor)
            larger, more = self._extended(product.of(nurses), factor)
            if waiting:
                yield from self._shared(larger, group, taken | more)
            else:
                product, waiting, taken = larger, group, taken | more
        for nurse, factors in waiting.items():
            yield nurse, self._finished(nurse, product.of([nurse]), factors, taken)

    def _extended(
        self, product: Layered, factor: Factor | SumFactor
    ) -> tuple[Layered, frozenset[SumFactor]]:
        if isinstance(factor, Factor):
            return self.multiply(product, self._strict(factor)), frozenset()
        if product.width < 0.8 * self._too_wide.get(factor.rule, inf):
            larger = factor.automaton and self.multiply(product, factor.automaton)
            if larger and larger.width <= max(WIDTH, 1.2 * product.width):
                return larger, frozenset({factor})
            self._too_wide[factor.rule] = product.width
        return product, frozenset()

    def _finished(
        self, nurse: int, product: Layered, factors: Waiting, taken: frozenset[SumFactor]
    ) -> Combined:
        allowed = _earned_mask(self.problem, nurse)
        product = self.multiply(product, self._mask(allowed, [nurse]))
        for factor in factors:
            product, more = self._extended(product, factor)
            taken |= more
        if product.breaches:
            return self._alone(nurse)
        return Combined(product, taken, allowed, self._exclusion(nurse, taken, allowed))

    def _alone(self, nurse: int) -> Combined:
        """Her graph when her fixed days force a breach, or leave no room for some sum."""
        allowed, taken = self.problem.allowed[nurse], frozenset[SumFactor]()
        automata = [factor.automaton for factor in self.factors.patterns[nurse]]
        fewest = FewestBreaches(self.multiply, self._mask(allowed, [nurse]), automata)
        if (slack := self.slack.get(nurse)) and (loose := fewest.within(slack)):
            return Combined(loose, taken, allowed, (slack + 1) * REST_PENALTY)
        exact = fewest.within(0)
        product = exact or fewest.greedy
        if slack is None:
            earned = _earned_mask(self.problem, nurse)
            smaller = self.multiply(product, self._mask(earned, [nurse]))
            if smaller.breaches == product.breaches:
                product, allowed = smaller, earned
        for factor in self.factors.sums[nurse]:
            if slack is None or factor.rule.unit_cost != TOTAL_PENALTY:
                larger, more = self._extended(product, factor)
                if larger.breaches == product.breaches:
                    product, taken = larger, taken | more
        exclusion = self._exclusion(nurse, taken, allowed) if exact else 0
        return Combined(product, taken, allowed, exclusion)

    def _exclusion(self, nurse: int, taken: frozenset[SumFactor], allowed: Array) -> int:
        if (allowed != self.problem.allowed[nurse]).any():
            return TOTAL_PENALTY
        return min((each.rule.unit_cost for each in taken if each.rule.hard), default=REST_PENALTY)

    def _without_breaches(self, factor: Factor) -> Layered:
        everything = np.ones_like(self.saturday)
        nurses = factor.automaton.nurses.tolist()
        return self.multiply(mask_automaton(everything, ~everything, nurses), factor.automaton)

    def _mask(self, allowed: Array, nurses: list[int]) -> Layered:
        return mask_automaton(allowed, self.saturday, nurses)


def _earned_mask(problem: Problem, nurse: int) -> Array:
    """Her mask, without credits on days when she has no right to any."""
    mask, days = problem.allowed[nurse].copy(), problem.days - problem.ahead
    for rule in problem.row_rules[nurse]:
        if isinstance(rule, Earned) and rule.hard:
            credits = np.isin(np.arange(problem.codes), list(rule.codes))
            avoidable = (np.array(rule.rights[:days]) <= 0) & mask[:days, ~credits].any(axis=1)
            mask[np.ix_(np.flatnonzero(avoidable), credits)] = False
    return mask


def _next_ones(factors: Waiting) -> Waiting:
    """The patterns and, once no wide one is left among them, the first of the sums."""
    patterns = [factor for factor in factors if isinstance(factor, Factor)]
    wide = any(factor.automaton.width > NARROW for factor in patterns)
    return factors[: len(patterns) + (not wide)]
