"""A team's rules on sums, wound round its cycle from each of its weeks."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from solver.compiling.sums import NO_LIMIT, WindowRule, total_amounts, windows
from solver.cycles.problem import CycleProblem, Stretch, Team
from solver.kernels.arrays import Array
from solver.model.hours import DAY, WEEK, minutes_between, real_spans, spans_of
from solver.model.problem import Problem
from solver.model.rule import SATURDAY, RowRule
from solver.model.totals import Total, Weekends
from solver.model.working_time import RollingWeek

SumRule = Total | WindowRule | RollingWeek


class Sum(NamedTuple):
    """Once wound, `amounts` has the cycle's days, and then one line for each of its weekends."""

    rule: RowRule
    amounts: Array  # [day, code]
    least: float
    most: float
    unit: int = 1
    by_weekend: bool = False  # A weekend adds what its Saturday would, if either day is worked.
    share: float = 1  # Of the rule's cost: a period is only ever cut in one of its ways.


def sums_of(problem: CycleProblem, team: Team) -> list[Sum]:
    found: dict[object, Sum] = {}
    shapes = Counter(rule.name for stretch in team.periods for rule in stretch.rules)
    for stretch in (team.running, *team.periods):
        for each in _sums(problem, team, stretch):
            if stretch is not team.running:
                each = each._replace(share=7 / stretch.days / shapes[each.rule.name])
            elif not _is_whole(each):
                continue
            for wound in _wound(each, stretch.weekday, problem.weeks):
                key = wound.rule.name, wound.amounts.tobytes(), wound.least, wound.most
                same = found.get(key) if stretch is not team.running else None
                found[key] = wound._replace(share=wound.share + (same.share if same else 0))
    return list(found.values())


def _sums(problem: CycleProblem, team: Team, stretch: Stretch) -> Iterator[Sum]:
    cells = 1, stretch.days, len(problem.shifts)
    blank = Problem(
        problem.shifts, np.zeros(cells, int), np.ones(cells, bool), [()], weekday=stretch.weekday
    )
    row = blank.row(0, [0] * stretch.days)
    for rule in stretch.rules:
        if isinstance(rule, Total):
            amounts, by_weekend = total_amounts(rule, blank, row)[0], isinstance(rule, Weekends)
            yield Sum(
                rule, amounts, rule.minimum, min(rule.maximum, NO_LIMIT), rule.unit, by_weekend
            )
        elif isinstance(rule, RollingWeek):
            yield from _rolling_weeks(rule, problem, team)
        elif isinstance(rule, WindowRule):
            each = windows(rule, blank, row)
            for amounts, (least, most) in zip(each.amounts, each.limits.tolist(), strict=True):
                yield Sum(rule, amounts, least, most, each.unit, each.once_a_weekend)


def _rolling_weeks(rule: RollingWeek, problem: CycleProblem, team: Team) -> Iterator[Sum]:
    """The limit holds from any time, so from each at which one of the team's shifts can start."""
    used = (problem.shifts[int(code)] for code in np.flatnonzero(team.allowed.any(axis=0)))
    for start in sorted({span[0] for hours in used if hours for span in spans_of(hours)}):
        for first in range(14, 21):
            opens = first * DAY + start
            amounts = np.zeros((first + 9, len(problem.shifts)), np.int32)
            for day in range(first - 1, first + 9):
                amounts[day] = [
                    minutes_between(real_spans(hours, day, ()), opens, opens + WEEK) if hours else 0
                    for hours in problem.shifts
                ]
            yield Sum(rule, amounts, 0, rule.minutes, unit=60)


def _is_whole(each: Sum) -> bool:
    """One that opens in the second or third week is cut by neither end, and the rest repeat it."""
    return 7 <= int(each.amounts.any(axis=1).argmax()) < 21


def _wound(each: Sum, weekday: int, weeks: int) -> Iterator[Sum]:
    days = np.zeros((weeks, 7, each.amounts.shape[1]), np.int32)
    places = weekday + np.arange(len(each.amounts))
    np.add.at(days, (places // 7 % weeks, places % 7), each.amounts)
    weekends = days[:, SATURDAY] * each.by_weekend
    days *= not each.by_weekend
    for week in range(weeks):
        turned = np.roll(days, week, axis=0).reshape(7 * weeks, -1), np.roll(weekends, week, axis=0)
        yield each._replace(amounts=np.concatenate(turned))
