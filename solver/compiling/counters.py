"""Turns totals and earned rights into counters. Rules on the same sum share one."""

from dataclasses import dataclass, field

import numpy as np

from solver.kernels.arrays import ALWAYS, FIRST_OF_WEEKEND, NEVER, Array, Counters
from solver.model.patterns import Earned
from solver.model.problem import Problem
from solver.model.rule import SATURDAY, SUNDAY
from solver.model.totals import Count, Minutes, Total, Weekends


@dataclass
class _Counter:
    step: Array
    when: Array
    reach: Array
    cost: Array
    rights: Array = field(default_factory=lambda: np.zeros(1, np.int64))
    overdraft: int = 0


def build_counters(problem: Problem, allowed: Array) -> Counters:
    span, counters = [], list[_Counter]()
    for nurse in range(problem.nurses):
        first = len(counters)
        counters += _counters_of(problem, nurse, allowed[nurse])
        span.append((first, len(counters)))

    def stacked(lines: list[Array], width: int, kind: type) -> Array:
        return np.array([np.broadcast_to(line, width) for line in lines], kind).reshape(-1, width)

    return Counters(
        span=np.array(span, np.int64),
        step=stacked([each.step for each in counters], problem.codes, np.int32),
        when=stacked([each.when for each in counters], problem.days, np.int8),
        reach=stacked([each.reach for each in counters], problem.days + 1, np.int32),
        origin=np.cumsum([0, *(len(each.cost) for each in counters)], dtype=np.int64)[:-1],
        cost=np.concatenate([np.zeros(0, np.int64), *(each.cost for each in counters)]),
        rights=stacked([each.rights for each in counters], problem.days, np.int32),
        last_right=np.array([each.rights.max() for each in counters], np.int32),
        overdraft=np.array([each.overdraft for each in counters], np.int64),
    )


def _counters_of(problem: Problem, nurse: int, allowed: Array) -> list[_Counter]:
    """Hers, in the order in which the planner should follow them."""
    rules = problem.row_rules[nurse]
    totals = [rule for rule in rules if isinstance(rule, Total)]
    totals.sort(key=lambda rule: (not isinstance(rule, Minutes), not isinstance(rule, Weekends)))
    shared: dict[bytes, _Counter] = {}
    for total in totals:
        counter = _total(total, *_amounts(total, problem), allowed)
        key = counter.step.tobytes() + counter.when.tobytes()
        if key in shared:
            shared[key].cost += counter.cost
        else:
            shared[key] = counter
    earned = [_earned(rule, allowed) for rule in rules if isinstance(rule, Earned)]
    return [each for each in [*shared.values(), *earned] if each.cost.any() or each.overdraft]


def _amounts(rule: Total, problem: Problem) -> tuple[Array, Array]:
    """What each code adds to the sum, and when."""
    days, when = np.arange(problem.days), np.full(problem.days, ALWAYS)
    match rule:
        case Minutes():
            return np.array(rule.worth), when
        case Count():
            if rule.days is not None:
                when[~np.isin(days, list(rule.days))] = NEVER
            return np.array([int(code in rule.codes) for code in range(problem.codes)]), when
        case Weekends():
            when = np.select([days % 7 == SATURDAY, days % 7 == SUNDAY], [ALWAYS, FIRST_OF_WEEKEND])
            return np.array([int(shift is not None) for shift in problem.shifts]), when
    raise TypeError(f"{type(rule).__name__} is not a rule that the solver can compile")


def _total(rule: Total, worth: Array, when: Array, allowed: Array) -> _Counter:
    most = np.where(allowed, worth, 0).max(axis=1)
    least = np.where(allowed, worth, worth.max()).min(axis=1)
    # Days that add the same whatever happens are left out: odd amounts would spoil the divisor.
    settled = (most == least) & (when == ALWAYS) & (not isinstance(rule, Weekends))
    when = np.where(settled, NEVER, when)
    worth = worth * allowed[when != NEVER].any(axis=0)
    divisor = max(1, np.gcd.reduce(worth))
    reach = _reach(most // divisor, when)
    cost = rule.cost(most[settled].sum() + divisor * np.arange(reach[0] + 1))
    return _Counter(worth // divisor, when, reach, cost)


def _earned(rule: Earned, allowed: Array) -> _Counter:
    step = np.array([int(code in rule.codes) for code in range(allowed.shape[1])])
    when, rights = np.full(len(allowed), ALWAYS), np.maximum(rule.rights, 0)
    reach = _reach((allowed * step).max(axis=1), when)
    cost = rule.unit_cost * np.maximum(np.arange(reach[0] + 1) - rights.max(), 0)
    early = rights.min() < min(rights.max(), reach[0])
    return _Counter(step, when, reach, cost, rights, rule.unit_cost if early else 0)


def _reach(most: Array, when: Array) -> Array:
    """The most that the days from each one on can add. A weekend counts once."""
    most = np.append(most * (when != NEVER), 0)
    reach = np.cumsum(most[::-1])[::-1]
    for sunday in np.flatnonzero(when == FIRST_OF_WEEKEND):
        reach[:sunday] -= min(most[sunday - 1], most[sunday])
    return reach
