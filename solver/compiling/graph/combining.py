"""Multiplies each nurse's automata together. Nurses share a product while their rules agree."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from functools import cache, reduce
from typing import NamedTuple

import numpy as np

from solver.compiling.graph.factors import Factor, Factors
from solver.compiling.graph.layered import Layered, Multiplier, mask_automaton
from solver.compiling.sums import falls_on, working
from solver.kernels.arrays import Array
from solver.model.patterns import Earned
from solver.model.problem import Problem
from solver.model.rule import REST_PENALTY, SATURDAY, TOTAL_PENALTY

WIDTH = 250
"""States a day, on average, beyond which a rule that can be left to counters is."""

EXACT_WIDTH = 600
"""The same, beyond which the very fewest breaches that pinned days force are not looked for."""

NARROW = 3
"""An automaton this narrow may come after the choice of rules for counters."""


class Combined(NamedTuple):
    """One nurse's graph."""

    automaton: Layered
    taken: frozenset[Factor]  # of those that are not required
    allowed: Array  # [day, code]
    exclusion: int  # the least hard cost that a row off the graph adds, or 0 if none is known


class Combiner:
    """The graph of a nurse in `slack` holds no total, and rows with that many more breaches."""

    def __init__(self, problem: Problem, factors: Factors, slack: Mapping[int, int]) -> None:
        self.problem, self.factors, self.slack = problem, factors, slack
        self.multiply = Multiplier(problem.days, problem.codes)
        self.saturday = np.outer(falls_on(problem, SATURDAY), working(problem))
        self._strict = cache(self._without_breaches)

    def graphs(self) -> Iterator[tuple[int, Combined]]:
        alone, teams = self.slack.keys() | self.factors.forgiven_after, defaultdict(list)
        for nurse, allowed in enumerate(self.problem.allowed):
            if nurse in alone:
                yield nurse, self._fewest_breaches(nurse)
            else:
                teams[((allowed.mean(axis=0) > 0.25) & working(self.problem)).tobytes()].append(
                    nurse
                )
        for nurses in teams.values():
            root = self._mask(self.problem.allowed[nurses].max(axis=0), nurses)
            waiting = {nurse: list(self.factors.of[nurse]) for nurse in nurses}
            yield from self._shared(root, waiting, frozenset())

    def _shared(
        self, product: Layered, waiting: dict[int, list[Factor]], taken: frozenset[Factor]
    ) -> Iterator[tuple[int, Combined]]:
        """Multiply by the automaton that most of these nurses wait for, while two of them do."""
        while waiting:
            votes = Counter(factor for each in waiting.values() for factor in _next_ones(each))
            factor, count = votes.most_common(1)[0] if votes else (None, 0)
            if factor is None or count < 2:
                break
            nurses = [nurse for nurse, each in waiting.items() if factor in _next_ones(each)]
            group = {nurse: waiting.pop(nurse) for nurse in nurses}
            for each in group.values():
                each.remove(factor)
            larger, fits = self._extended(product.of(nurses), factor)
            if waiting:
                yield from self._shared(larger, group, taken | fits)
            else:
                product, waiting, taken = larger, group, taken | fits
        for nurse, factors in waiting.items():
            yield nurse, self._finished(nurse, product.of([nurse]), factors, taken)

    def _extended(self, product: Layered, factor: Factor) -> tuple[Layered, frozenset[Factor]]:
        larger = self.multiply(product, self._strict(factor))
        if factor.required:
            return larger, frozenset()
        return (larger, frozenset({factor})) if _fits(larger, product) else (product, frozenset())

    def _finished(
        self, nurse: int, product: Layered, factors: list[Factor], taken: frozenset[Factor]
    ) -> Combined:
        allowed = self._earned_mask(nurse)
        product = self.multiply(product, self._mask(allowed, [nurse]))
        for factor in factors:
            product, fits = self._extended(product, factor)
            taken |= fits
        if product.breaches:
            return self._fewest_breaches(nurse)
        return self._combined(nurse, product, taken, allowed, exact=True)

    def _fewest_breaches(self, nurse: int) -> Combined:
        """Her graph when her fixed days force a breach, or leave no room for some sum."""
        allowed, taken = self.problem.allowed[nurse], set()
        slack = self.slack.get(nurse, 0)
        if slack and (loose := self._within(nurse, slack)):
            return Combined(loose, frozenset(), allowed, (slack + 1) * REST_PENALTY)
        product, exact = self._required(nurse)
        if nurse not in self.slack:
            earned = self._earned_mask(nurse)
            smaller = self.multiply(product, self._mask(earned, [nurse]))
            if smaller.breaches == product.breaches:
                product, allowed = smaller, earned
        for factor in self.factors.of[nurse]:
            gives_way = nurse in self.slack and factor.rule.unit_cost == TOTAL_PENALTY
            if not factor.required and not gives_way:
                larger = self.multiply(product, factor.automaton)
                if larger.breaches == product.breaches and _fits(larger, product):
                    product = larger
                    taken.add(factor)
        return self._combined(nurse, product, frozenset(taken), allowed, exact)

    def _required(self, nurse: int) -> tuple[Layered, bool]:
        """The rows with the fewest breaches of her pattern rules, and whether that is certain."""
        greedy, forced = self._greedy(nurse)
        if greedy.breaches == forced:
            return greedy, True
        exact = self._within(nurse, 0)
        return exact or greedy, exact is not None

    def _greedy(self, nurse: int) -> tuple[Layered, float]:
        """The rows that break each rule least in turn, and what the rules force one by one."""
        mask, automata = self._own(nurse)
        greedy = reduce(self.multiply, automata, self.multiply(mask, mask))
        forced = greedy.breaches and sum(self.multiply(mask, each).breaches for each in automata)
        return greedy, forced

    def _within(self, nurse: int, slack: int) -> Layered | None:
        """At least the rows within `slack` breaches of the fewest, unless that is too wide."""
        (mask, automata), (greedy, forced) = self._own(nurse), self._greedy(nurse)
        product = mask
        for automaton in automata:
            product = self.multiply(product, automaton, int(greedy.breaches - forced) + slack)
            if product.width > EXACT_WIDTH:
                return None
        return self.multiply(product, mask, slack)

    def _own(self, nurse: int) -> tuple[Layered, list[Layered]]:
        automata = [factor.automaton for factor in self.factors.of[nurse] if factor.required]
        return self._mask(self.problem.allowed[nurse], [nurse]), automata

    def _combined(
        self, nurse: int, product: Layered, taken: frozenset[Factor], allowed: Array, exact: bool
    ) -> Combined:
        penalties = [REST_PENALTY, *(each.rule.unit_cost for each in taken if each.rule.hard)]
        if (allowed != self.problem.allowed[nurse]).any():
            penalties.append(TOTAL_PENALTY)
        return Combined(product, taken, allowed, min(penalties) if exact else 0)

    def _without_breaches(self, factor: Factor) -> Layered:
        everything = np.ones_like(self.saturday)
        nurses = factor.automaton.nurses.tolist()
        return self.multiply(mask_automaton(everything, ~everything, nurses), factor.automaton)

    def _mask(self, allowed: Array, nurses: list[int]) -> Layered:
        return mask_automaton(allowed, self.saturday, nurses)

    def _earned_mask(self, nurse: int) -> Array:
        """Her mask, without credits on days when she has no right to any."""
        mask = self.problem.allowed[nurse].copy()
        for rule in self.problem.row_rules[nurse]:
            if isinstance(rule, Earned) and rule.hard:
                days = self.problem.days - self.problem.ahead
                credits = np.isin(np.arange(self.problem.codes), list(rule.codes))
                avoidable = (np.array(rule.rights[:days]) <= 0) & mask[:days, ~credits].any(axis=1)
                mask[np.ix_(np.flatnonzero(avoidable), credits)] = False
        return mask


def _next_ones(factors: list[Factor]) -> list[Factor]:
    """The required ones and, once no wide one is left among them, the first of the others."""
    required = [factor for factor in factors if factor.required]
    if any(factor.automaton.width > NARROW for factor in required):
        return required
    return factors[: len(required) + 1]


def _fits(larger: Layered, product: Layered) -> bool:
    return larger.width <= max(WIDTH, 1.2 * product.width)
