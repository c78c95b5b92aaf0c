"""Turns rolling limits into arrays, with the real hours of each cell."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.kernels.arrays import Array, Rolling
from solver.model.hours import DAY, WEEK, ClockChange, Hours, Shift, spans_of
from solver.model.problem import Problem
from solver.model.working_time import RollingWeek

MARGIN = 7
"""The days on either side that a rolling limit sees."""


class Timetable(NamedTuple):
    """The hours of each [day, code], margins included. The last code is an unknown day."""

    clock: Array  # [day, code, 2] when work starts and ends on the wall clock of its day
    spans: Array  # [day, code, span, 3] the real start, the end, and a week after the start

    @property
    def minutes(self) -> Array:
        return (self.spans[..., 1] - self.spans[..., 0]).sum(axis=-1, dtype=np.int32)

    def long_cells(self, minutes: int, start: int, end: int) -> Array:
        """The cells that work at least `minutes`, between these two times of their day."""
        inside = (self.clock[..., 0] >= start) & (self.clock[..., 1] <= end)
        return inside & (self.minutes >= minutes)


def rolling_rules(problem: Problem, nurse: int) -> list[RollingWeek]:
    rules = problem.row_rules[nurse]
    return [rule for rule in rules if isinstance(rule, RollingWeek) and rule.unit_cost]


def timetables(problem: Problem) -> tuple[list[Timetable], Array]:
    """The ward's, then one for each nurse with own hours. Also, which one each nurse has."""
    every = [*filter(None, problem.shifts), *problem.own_hours.values()]
    most = max((len(spans_of(hours)) for hours in every), default=1)
    usual = np.array([_padded(shift, most) for shift in [*problem.shifts, None]])
    walls, which = [np.tile(usual, (problem.days + 2 * MARGIN, 1, 1, 1))], [0] * problem.nurses
    for (nurse, day, code), hours in problem.own_hours.items():
        if -MARGIN <= day < problem.days + MARGIN:
            if not which[nurse]:
                which[nurse] = len(walls)
                walls.append(walls[0].copy())
            walls[which[nurse]][day + MARGIN, code] = _padded(hours, most)
    return [_timetable(wall, problem.clock_changes) for wall in walls], np.array(which, np.int64)


def _padded(hours: Shift | Hours | None, count: int) -> list[Shift]:
    spans = spans_of(hours or Shift(0, 0))
    return [*spans, *[Shift(spans[-1][1], spans[-1][1])] * (count - len(spans))]


def _timetable(wall: Array, changes: Sequence[ClockChange]) -> Timetable:
    midnights = DAY * (np.arange(len(wall)) - MARGIN).reshape(-1, 1, 1, 1)
    times = midnights + np.concatenate([wall, wall[..., :1] + WEEK], axis=-1)
    real = times - sum((times >= at) * np.minimum(skipped, times - at) for at, skipped in changes)
    real[..., 2] = np.maximum(real[..., 2], real[..., 0] + WEEK)
    return Timetable(np.stack([wall[..., 0, 0], wall[..., -1, 1]], axis=-1), real.astype(np.int32))


def build_rolling(problem: Problem, tables: list[Timetable], which: Array) -> Rolling:
    rules = [rolling_rules(problem, nurse) for nurse in range(problem.nurses)]
    limit, weight, until = np.zeros((3, problem.nurses, max(1, *map(len, rules))), np.int64)
    before, after = np.zeros((2, problem.nurses, MARGIN), np.int8)
    unknown = [problem.codes] * MARGIN
    for nurse, hers in enumerate(rules):
        for place, rule in enumerate(sorted(hers, key=lambda rule: rule.minutes)):
            limit[nurse, place], weight[nurse, place] = rule.minutes, rule.unit_cost
            short = problem.ahead and not rule.looks_ahead
            until[nurse, place] = problem.days + (-problem.ahead if short else MARGIN)
        past, future = problem.margins(nurse)
        before[nurse], after[nurse] = (unknown + past)[-MARGIN:], (future + unknown)[:MARGIN]
    return Rolling(
        limit=limit,
        weight=weight,
        until=until,
        table=which,
        first=MARGIN,
        minutes=np.array([table.minutes for table in tables]),
        spans=np.array([table.spans for table in tables]),
        before=before,
        after=after,
    )
