"""Rules on sums as arrays. They become counters or, when that is small, part of the graph."""

from collections.abc import Sequence
from functools import lru_cache, singledispatch
from typing import NamedTuple

import numpy as np

from solver.kernels.arrays import Array
from solver.model.hours import (
    ClockChange,
    Hours,
    Shift,
    hours_over,
    minutes_between,
    ordinary_spans,
)
from solver.model.problem import Problem
from solver.model.rule import SUNDAY, Row, RowRule
from solver.model.totals import Count, Minutes, Total, Weekends
from solver.model.weekends import WeekendsIn
from solver.model.windows import CountIn
from solver.model.working_time import CalendarWeek

NO_LIMIT = 2**30

WindowRule = CountIn | WeekendsIn | CalendarWeek


class Windows(NamedTuple):
    """One nurse's sums under one rule, with the limits that her fixed days leave to the period."""

    rule: RowRule
    amounts: Array  # [window, day, code]
    limits: Array  # [window, 2] the least and the most
    unit: int = 1  # of the excess
    once_a_weekend: bool = False  # a Sunday adds nothing after a worked Saturday

    def cost(self, window: int, totals: Array) -> Array:
        least, most = self.limits[window].tolist()
        units = np.maximum(least - totals, 0) + np.maximum(-((most - totals) // self.unit), 0)
        return units * self.rule.unit_cost


def working(problem: Problem) -> Array:
    return np.array([shift is not None for shift in problem.shifts])


def usual_shifts(problem: Problem, allowed: Array) -> Array:
    """[code]: those that her mask allows on more than the odd pinned day."""
    return (allowed.mean(axis=0) > 0.25) & working(problem)


def falls_on(problem: Problem, weekday: int) -> Array:
    return (np.arange(problem.days) + problem.weekday) % 7 == weekday


def spread(worth: Array, ranges: Sequence[tuple[int, int]]) -> Array:
    """[window, day, code]: the `worth` of each [day, code], within each first and last day."""
    first, last = np.array(ranges, int).reshape(-1, 2).T[..., None]
    days = np.arange(len(worth))
    return ((first <= days) & (days <= last))[..., None] * worth.astype(np.int32)


def total_amounts(rule: Total, problem: Problem, row: Row) -> tuple[Array, int]:
    """What each [day, code] adds to the sum, and what her fixed days add."""
    amounts, fixed = np.zeros((problem.days, problem.codes), np.int32), 0
    match rule:
        case Minutes():
            amounts[: row.days] = rule.worth
            for day, code, minutes in rule.own:
                if 0 <= day < row.days:
                    amounts[day, code] = minutes
        case Count():
            counted = [code in rule.codes for code in range(problem.codes)]
            if rule.days is None:
                amounts[: row.days] = counted
            else:
                outside = rule.days.difference(range(row.days))
                amounts[sorted(rule.days - outside)] = counted
                fixed = sum(row.has(day, rule.codes) for day in outside)
        case Weekends():
            for saturday in row.saturdays():
                if saturday >= 0 or not row.works(saturday):
                    amounts[max(saturday, 0) : min(saturday + 2, row.days)] = working(problem)
        case _:
            raise TypeError(f"{type(rule).__name__} is not a rule that the solver can compile")
    return amounts, fixed


@singledispatch
def windows(rule: RowRule, problem: Problem, row: Row) -> Windows:
    raise TypeError(f"{type(rule).__name__} is not a rule on windows")


@windows.register
def _count_in(rule: CountIn, problem: Problem, row: Row) -> Windows:
    parts = rule.in_period(row)
    codes = [code in rule.codes for code in range(problem.codes)]
    worth = np.outer([rule.counts(day) for day in range(problem.days)], codes)
    limits = [(least, NO_LIMIT if most is None else most) for _, _, least, most in parts]
    amounts = spread(worth, [(part.first, part.last) for part in parts])
    return Windows(rule, amounts, np.array(limits, int).reshape(-1, 2))


@windows.register
def _weekends_in(rule: WeekendsIn, problem: Problem, row: Row) -> Windows:
    worth, each = np.zeros((problem.days, problem.codes), bool), rule.windows(row)
    for saturday in row.saturdays():
        if not rule.fixed(row, range(saturday, saturday + 1)):
            worth[max(saturday, 0) : min(saturday + 2, row.days)] = working(problem)
    limits = [(0, max(0, rule.at_most - rule.fixed(row, saturdays))) for saturdays in each]
    amounts = spread(worth, [(saturdays[0], saturdays[-1] + 1) for saturdays in each])
    return Windows(rule, amounts, np.array(limits, int).reshape(-1, 2), once_a_weekend=True)


@windows.register
def _calendar_week(rule: CalendarWeek, problem: Problem, row: Row) -> Windows:
    weeks, shifts, changes = rule.weeks(row), tuple(problem.shifts), tuple(row.clock_changes)
    amounts = np.zeros((len(weeks), problem.days, problem.codes), np.int32)
    limits = np.zeros((len(weeks), 2), int)
    for week, first in enumerate(weeks):
        bounds, fixed = (row.time(first), row.time(first + 7)), rule.fixed(row, first)
        limits[week, 1] = rule.minutes + 60 * hours_over(fixed, rule.minutes) - fixed
        for day in range(max(first - 1, 0), min(first + 7, row.days)):
            amounts[week, day] = _ordinary_minutes(shifts, day, changes, bounds)
        for (day, code), hours in row.own_hours.items():
            if max(first - 1, 0) <= day < min(first + 7, row.days):
                amounts[week, day, code] = _ordinary_minutes((hours,), day, changes, bounds)[0]
    return Windows(rule, amounts, limits, unit=60)


@lru_cache(maxsize=1024)
def _ordinary_minutes(
    shifts: tuple[Shift | Hours | None, ...],
    day: int,
    changes: tuple[ClockChange, ...],
    week: tuple[int, int],
) -> tuple[int, ...]:
    spans = (ordinary_spans(hours, day, changes) if hours else [] for hours in shifts)
    return tuple(minutes_between(each, *week) for each in spans)


def reach(most: Array, sundays: Array) -> Array:
    """[sum, day]: the most that the days from each one on can add, from each day's `most`.

    `sundays` are the days that add nothing after a worked Saturday.
    """
    total = np.zeros((len(most), most.shape[1] + 1), np.int64)
    total[:, :-1] = np.cumsum(most[:, ::-1], axis=1)[:, ::-1]
    for sunday in np.flatnonzero(sundays[1:]) + 1:
        total[:, :sunday] -= np.minimum(most[:, sunday - 1], most[:, sunday])[:, None]
    return total


def skipped_sundays(problem: Problem, once_a_weekend: bool) -> Array:
    return falls_on(problem, SUNDAY) & once_a_weekend
