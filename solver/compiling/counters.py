"""Turns totals, windows and earned rights into counters. Rules on the same sum share one."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby

import numpy as np

from solver.compiling.graph.layered import distinct_rows
from solver.compiling.sums import Windows, reach, skipped_sundays, total_amounts, working
from solver.kernels.arrays import Array, Counters
from solver.model.patterns import Earned
from solver.model.problem import Problem
from solver.model.rule import Row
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
        rows = [self.problem.row(nurse, [0] * len(allowed), ahead) for ahead in (False, True)]
        found: list[_Counter] = []
        for weekends, alike in groupby(totals, lambda rule: isinstance(rule, Weekends)):
            found += self._totals(list(alike), rows, allowed, weekends)
        for each in windows:
            found += self._windows(each, allowed) if len(each.limits) else []
        shared: dict[bytes, _Counter] = {}
        for counter in found:
            if (first := shared.setdefault(counter.kind.tobytes(), counter)) is not counter:
                first.cost += counter.cost
        earned = [self._earned(rule, allowed) for rule in rules if isinstance(rule, Earned)]
        return [each for each in [*shared.values(), *earned] if each.cost.any() or each.overdraft]

    def _totals(
        self, rules: list[Total], rows: list[Row], allowed: Array, once_a_weekend: bool
    ) -> Iterator[_Counter]:
        amounts, fixed = zip(
            *(total_amounts(rule, self.problem, rows[rule.looks_ahead]) for rule in rules),
            strict=True,
        )
        for rule, outside, (kind, to_come, totals) in zip(
            rules, fixed, self._sums(np.array(amounts), allowed, once_a_weekend), strict=True
        ):
            yield _Counter(kind, to_come, rule.cost(outside + totals))

    def _windows(self, windows: Windows, allowed: Array) -> Iterator[_Counter]:
        sums = self._sums(windows.amounts, allowed, windows.once_a_weekend)
        for window, (kind, to_come, totals) in enumerate(sums):
            yield _Counter(kind, to_come, windows.cost(window, totals))

    def _sums(
        self, amounts: Array, allowed: Array, once_a_weekend: bool
    ) -> Iterator[tuple[Array, Array, Array]]:
        """For each [sum] of `amounts`: its kinds, its reach, and the total at each value."""
        lines, places = _distinct_days(amounts * allowed)
        most, settled = lines.max(axis=1)[places], np.zeros(len(amounts), int)
        if not once_a_weekend:
            # Days that add the same whatever happens are left out: odd amounts spoil the divisor.
            same = lines.sum(axis=1)[places] == most * allowed.sum(axis=1)
            settled, places = (most * same).sum(axis=1), np.where(same, len(lines), places)
            lines, most = np.vstack([lines, 0 * lines[:1]]), most * ~same
        divisors = np.gcd.reduce(np.gcd.reduce(lines, axis=1)[places], axis=1).clip(min=1)
        sundays = skipped_sundays(self.problem, once_a_weekend)
        kinds = self._kinds(lines, places, divisors, sundays)
        reaches = reach(most // divisors[:, None], sundays)
        for kind, to_come, least, divisor in zip(kinds, reaches, settled, divisors, strict=True):
            yield kind, to_come, least + divisor * np.arange(to_come[0] + 1)

    def _earned(self, rule: Earned, allowed: Array) -> _Counter:
        days = self.problem.days - self.problem.ahead
        steps = allowed * np.isin(np.arange(self.problem.codes), list(rule.codes))
        steps[days:] = False
        sundays = skipped_sundays(self.problem, once_a_weekend=False)
        rights = np.pad(np.maximum(rule.rights[:days], 0), (0, self.problem.ahead), mode="edge")
        to_come = reach(steps.max(axis=1)[None], sundays)[0]
        cost = rule.unit_cost * np.maximum(np.arange(to_come[0] + 1) - rights.max(), 0)
        early = rights.min() < min(rights.max(), to_come[0])
        kind = self._kinds(*_distinct_days(steps[None]), np.ones(1, int), sundays)[0]
        return _Counter(kind, to_come, cost, rights, rule.unit_cost if early else 0)

    def _kinds(self, lines: Array, places: Array, divisors: Array, sundays: Array) -> Array:
        """Numbers each [sum, day] by what its codes add, without and with a worked Saturday."""
        keys = (divisors[:, None] * len(lines) + places) * 2 + sundays
        distinct, inverse = np.unique(keys, return_inverse=True)
        divisor, place = np.divmod(distinct // 2, len(lines))
        steps = lines[place] // divisor[:, None]
        steps = np.hstack([steps, steps * (1 - distinct[:, None] % 2)]).astype(np.int32)
        numbers = [self.kinds.setdefault(each.tobytes(), len(self.kinds)) for each in steps]
        return np.array(numbers, np.int32)[inverse].reshape(places.shape)


def _distinct_days(amounts: Array) -> tuple[Array, Array]:
    """The distinct lines of [sum, day, code], and which of them each [sum, day] has."""
    lines = amounts.reshape(-1, amounts.shape[2])
    firsts, places = distinct_rows(lines)
    return lines[firsts].astype(np.int64), places.reshape(amounts.shape[:2])
