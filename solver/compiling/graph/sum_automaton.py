"""A rule on windows as an automaton. Its state is what each open window still needs and allows."""

from collections.abc import Hashable, Sequence

import numpy as np

from solver.compiling.graph.layered import Layered, distinct_rows, stack_layers
from solver.compiling.sums import Windows, falls_on, reach, skipped_sundays, working
from solver.kernels.arrays import Array
from solver.model.problem import Problem
from solver.model.rule import REST_PENALTY, SATURDAY

MOST_STATES = 400


def sharing_key(windows: Windows) -> Hashable:
    """Equal for nurses who differ only by the limits of the windows that are open at the start."""
    return windows.amounts.tobytes(), windows.limits[~_open_at_start(windows)].tobytes()


def _open_at_start(windows: Windows) -> Array:
    """Those that begin on the first day that counts, and so may have begun before."""
    counted = windows.amounts.max(axis=2) > 0
    return counted[:, counted.any(axis=0).argmax()]


def unroll_windows(each: Sequence[Windows], nurses: list[int], problem: Problem) -> Layered | None:
    """None if it would be too wide. A hard rule has no arc for a breach."""
    rule, amounts, _, _, once_a_weekend = each[0]
    allowed = problem.allowed[nurses].max(axis=0)
    amounts, sundays = amounts * allowed, skipped_sundays(problem, once_a_weekend)
    to_come = reach(amounts.max(axis=2), sundays)
    begun = (np.cumsum(amounts.any(axis=2), axis=1) > 0) | _open_at_start(each[0])[:, None]
    remembered = np.outer(falls_on(problem, SATURDAY) & once_a_weekend, working(problem))

    states = np.array([windows.limits.T for windows in each])  # [state, need or room, window]
    unmet = np.maximum(states[:, 0] - to_come[:, 0], 0).sum(axis=1)
    states = np.minimum(states, to_come[:, 0])
    firsts, start = distinct_rows(states.reshape(len(states), -1))
    states, saturday = states[firsts], np.zeros(len(firsts), bool)
    arcs, costs = [], []
    for day in range(problem.days):
        if len(states) > MOST_STATES:
            return None
        live = np.flatnonzero(begun[:, day] & (to_come[:, day] > 0))
        gained = amounts[live, day].T * ~(saturday & sundays[day])[:, None, None]
        left = states[:, None][..., live] - gained[:, :, None]  # [state, code, 2, window]
        most = to_come[live, day + 1]
        units = (np.maximum(left[:, :, 0] - most, 0) + np.maximum(-left[:, :, 1], 0)).sum(axis=2)
        state, code = np.nonzero(allowed[day] & ((units == 0) | (not rule.hard)))
        left, saturday = left[state, code].clip(0, most), remembered[day, code]
        arc = np.full(units.shape, -1)
        keys = np.column_stack([left.reshape(len(state), 2 * len(live)), saturday])
        firsts, arc[state, code] = distinct_rows(keys)
        states, saturday = states[state[firsts]], saturday[firsts]
        states[..., live] = left[firsts]
        arcs.append(arc)
        costs.append(units * rule.unit_cost)
    closing = np.zeros((len(states), len(each)), int)
    paid = unmet * (REST_PENALTY if rule.hard else rule.unit_cost)
    return Layered(stack_layers(arcs, costs, len(states)), np.array(nurses), start, closing, paid)
