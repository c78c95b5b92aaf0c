"""Builds each nurse's graph: the product of the automata of her rules."""
