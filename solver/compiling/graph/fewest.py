"""The rows that break a nurse's pattern rules least, when her fixed days leave none lawful."""

from functools import reduce

from solver.compiling.graph.layered import Layered, Multiplier

EXACT_WIDTH = 600
"""States a day, on average, beyond which the very fewest breaches are not looked for."""


class FewestBreaches:
    """`greedy` holds the rows that break each rule least in turn."""

    def __init__(self, multiply: Multiplier, mask: Layered, automata: list[Layered]) -> None:
        self._multiply, self._mask, self._automata = multiply, mask, automata
        self.greedy = reduce(multiply, automata, multiply(mask, mask))
        forced = self.greedy.breaches and sum(multiply(mask, each).breaches for each in automata)
        self._doubt = int(self.greedy.breaches - forced)  # how many the best order could save

    def within(self, slack: int) -> Layered | None:
        """At least the rows within `slack` breaches of the fewest, unless that is too wide."""
        if not self._doubt + slack:
            return self.greedy
        product = self._mask
        for automaton in self._automata:
            product = self._multiply(product, automaton, self._doubt + slack)
            if product.width > EXACT_WIDTH:
                return None
        return self._multiply(product, self._mask, slack)
