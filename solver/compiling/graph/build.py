"""Gathers the nurses' graphs into the arrays that the kernels read."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from solver.compiling.graph.combining import Combiner
from solver.compiling.graph.factors import Factors
from solver.compiling.graph.layered import Layered, distinct_rows
from solver.compiling.rolling import Timetable
from solver.compiling.sums import Windows
from solver.kernels.arrays import INVALID, Array, Graph
from solver.model.problem import Problem


class Graphs(NamedTuple):
    graph: Graph
    paid: Array  # [nurse] what every row on her graph costs besides
    allowed: Array  # [nurse, day, code] without what the graph rules out from the first
    windows: list[list[Windows]]  # each nurse's rules that are left to counters
    exclusion: Array  # [nurse] the least hard cost that a row off her graph adds, or 0


class _Path(NamedTuple):
    """One nurse's graph, in the kernels' own types."""

    layer: Array
    width: Array
    arc: Array
    cost: Array  # empty if it is all zeros
    saturday: Array
    start: int
    closing: Array
    twin: Array


def build_graphs(problem: Problem, timetables: list[Timetable], slack: Mapping[int, int]) -> Graphs:
    factors = Factors(problem, timetables)
    paths, allowed = dict[int, _Path](), problem.allowed.copy()
    windows: list[list[Windows]] = [[] for _ in range(problem.nurses)]
    paid, exclusion = np.zeros((2, problem.nurses), np.int64)
    for nurse, hers in Combiner(problem, factors, slack).graphs():
        paths[nurse] = _path(hers.automaton)
        allowed[nurse], exclusion[nurse] = hers.allowed, hers.exclusion
        windows[nurse] = [each for each, form in factors.windows[nurse] if form not in hers.taken]
        paid[nurse] = hers.automaton.paid[0]
    graph = _gathered([paths.pop(nurse) for nurse in range(problem.nurses)], problem.codes)
    return Graphs(graph, paid, allowed, windows, exclusion)


def _path(automaton: Layered) -> _Path:
    layer, width, arc, cost, saturday = automaton.layers
    if width.max() > np.iinfo(np.int16).max:
        raise ValueError("a nurse has too many pattern rules to combine")
    firsts, kinds = distinct_rows((arc + (cost << 16)).T)
    cost = cost if cost.any() else cost[:0].copy()
    start, closing = int(automaton.start[0]), automaton.closing[:, 0]
    return _Path(
        layer[:-1], width, arc.astype(np.int16), cost, saturday, start, closing, firsts[kinds]
    )


def _gathered(paths: list[_Path], codes: int) -> Graph:
    firsts = np.cumsum([0, *(len(path.arc) for path in paths)])
    # Pages of zeros take no memory until they are written to, and costs are often all zero.
    soft_cost = np.zeros((firsts[-1], codes), np.int64)
    closing = np.full((len(paths), max(path.width.max() for path in paths)), INVALID)
    for nurse, path in enumerate(paths):
        soft_cost[firsts[nurse] :][: len(path.cost)] = path.cost
        closing[nurse, : len(path.closing)] = path.closing
    return Graph(
        layer=np.array([path.layer for path in paths]) + firsts[:-1, None],
        width=np.array([path.width for path in paths]),
        arc=np.concatenate([path.arc for path in paths]),
        soft_cost=soft_cost,
        saturday=np.concatenate([path.saturday for path in paths]),
        start=np.array([path.start for path in paths], np.int64),
        closing=closing,
        twin=np.array([path.twin for path in paths], np.int8),
    )
