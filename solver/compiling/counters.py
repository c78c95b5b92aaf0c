"""Turns totals, windows and earned rights into counters. Rules on the same sum share one."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

import numpy as np

from solver.compiling.graph.layered import distinct_rows
from solver.compiling.sums import Windows, reach, skipped_sundays, total_amounts, working
from solver.kernels.arrays import Array, Counters
from solver.model.patterns import Earned
from solver.model.problem import Problem
from solver.model.totals import Minutes, Total, Weekends


@dataclass
class _Counter:
    kind: Array
    reach: Array
    cost: Array
    rights: Array = field(default_factory=lambda: np.zeros(1, np.int64))
    overdraft: int = 0


def build_counters(problem: Problem, allowed: Array, windows: list[list[Windows]]) -> Counters:
    builder, span, counters = _Builder(problem), [], list[_Counter]()
    for nurse in range(problem.nurses):
        first = len(counters)
        counters += builder.counters_of(nurse, allowed[nurse], windows[nurse])
        span.append((first, len(counters)))

    def stacked(lines: list[Array], width: int) -> Array:
        table = np.empty((len(lines), width), np.int32)
        for place, line in enumerate(lines):
            table[place] = line
        return table

    step = np.frombuffer(b"".join(builder.kinds), np.int32).reshape(-1, 2, problem.codes).copy()
    kind = stacked([each.kind for each in counters], problem.days)
    return Counters(
        span=np.array(span, np.int64),
        step=step,
        kind=kind,
        days=_counted_days(kind),
        largest=step.max(axis=(1, 2))[kind].max(axis=1),
        works=working(problem),
        reach=stacked([each.reach for each in counters], problem.days + 1),
        origin=np.cumsum([0, *(len(each.cost) for each in counters)], dtype=np.int64)[:-1],
        cost=np.concatenate([np.zeros(0, np.int64), *(each.cost for each in counters)]),
        rights=stacked([each.rights for each in counters], problem.days),
        last_right=np.array([each.rights.max() for each in counters], np.int32),
        overdraft=np.array([each.overdraft for each in counters], np.int64),
    )


def _counted_days(kind: Array) -> Array:
    """For each counter, the first day that adds to it, and the day after the last."""
    counted = kind > 0
    first, stop = counted.argmax(axis=1), kind.shape[1] - counted[:, ::-1].argmax(axis=1)
    return np.column_stack([first, stop * counted.any(axis=1)])


class _Builder:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.kinds = {np.zeros((2, problem.codes), np.int32).tobytes(): 0}

    def counters_of(self, nurse: int, allowed: Array, windows: list[Windows]) -> list[_Counter]:
        """Hers, in the order in which the planner should follow them."""
        rules = self.problem.row_rules[nurse]
        totals = [rule for rule in rules if isinstance(rule, Total)]
        totals.sort(key=lambda r: (not isinstance(r, Minutes), not isinstance(r, Weekends)))
        found = [counter for rule in totals for counter in self._total(rule, nurse, allowed)]
        for each in windows:
            found += self._counters(each.amounts, allowed, each.once_a_weekend, each.cost)
        shared: dict[bytes, _Counter] = {}
        for counter in found:
            if (first := shared.setdefault(counter.kind.tobytes(), counter)) is not counter:
                first.cost += counter.cost
        earned = [self._earned(rule, allowed) for rule in rules if isinstance(rule, Earned)]
        return [each for each in [*shared.values(), *earned] if each.cost.any() or each.overdraft]

    def _total(self, rule: Total, nurse: int, allowed: Array) -> Iterator[_Counter]:
        row = self.problem.row(nurse, np.zeros(self.problem.days, int), rule.looks_ahead)
        amounts, fixed = total_amounts(rule, self.problem, row)
        weekends = isinstance(rule, Weekends)
        return self._counters(
            amounts[None], allowed, weekends, lambda sums: rule.cost(fixed + sums)
        )

    def _counters(
        self, amounts: Array, allowed: Array, once_a_weekend: bool, cost: Callable[[Array], Array]
    ) -> Iterator[_Counter]:
        """One for each [sum] of `amounts`. `cost` prices an array of [sum, total]."""
        amounts, settled = amounts * allowed, np.zeros(len(amounts), int)
        if not once_a_weekend:
            # Days that add the same whatever happens are left out: odd amounts spoil the divisor.
            most = amounts.max(axis=2)
            same = ((amounts == most[..., None]) | ~allowed).all(axis=2)
            amounts[same], settled = 0, (most * same).sum(axis=1)
        divisor = 1 if amounts.max(initial=0) <= 1 else np.gcd.reduce(amounts, axis=None)
        sundays = skipped_sundays(self.problem, once_a_weekend)
        kinds = self._kinds(amounts // divisor, sundays)
        reaches = reach(amounts.max(axis=2) // divisor, sundays)
        costs = cost(settled[:, None] + divisor * np.arange(reaches.max(initial=0) + 1))
        for kind, to_come, each in zip(kinds, reaches, costs, strict=True):
            yield _Counter(kind, to_come, each[: to_come[0] + 1])

    def _earned(self, rule: Earned, allowed: Array) -> _Counter:
        days = self.problem.days - self.problem.ahead
        steps = allowed * np.isin(np.arange(self.problem.codes), list(rule.codes))
        steps[days:] = False
        sundays = skipped_sundays(self.problem, once_a_weekend=False)
        rights = np.pad(np.maximum(rule.rights[:days], 0), (0, self.problem.ahead), mode="edge")
        to_come = reach(steps.max(axis=1)[None], sundays)[0]
        cost = rule.unit_cost * np.maximum(np.arange(to_come[0] + 1) - rights.max(), 0)
        early = rights.min() < min(rights.max(), to_come[0])
        kind = self._kinds(steps[None], sundays)[0]
        return _Counter(kind, to_come, cost, rights, rule.unit_cost if early else 0)

    def _kinds(self, steps: Array, sundays: Array) -> Array:
        """Numbers each [sum, day] by what its codes add, without and with a worked Saturday."""
        kinds, counted = np.zeros(steps.shape[:2], np.int32), np.nonzero(steps.any(axis=2))
        lines = steps[counted].astype(np.int32)
        lines = np.hstack([lines, lines * ~sundays[counted[1], None]])
        firsts, places = distinct_rows(lines)
        numbers = [self.kinds.setdefault(lines[at].tobytes(), len(self.kinds)) for at in firsts]
        kinds[counted] = np.array(numbers, np.int32)[places]
        return kinds
