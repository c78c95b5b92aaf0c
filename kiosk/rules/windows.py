"""The stretches of days over which one of the ward's `count` sentences is held."""

from collections.abc import Iterator
from datetime import timedelta
from typing import NamedTuple

from data.records.own_rules import Count, Per
from kiosk.rules.arrays import MOST_AHEAD, PlanningArrays
from solver import Window


class Service(NamedTuple):
    days: frozenset[int]  # Those on which work can be asked of her.
    away: frozenset[int]  # Her days away among them.


def count_windows(sentence: Count, planning: PlanningArrays, service: Service) -> Iterator[Window]:
    """A lower limit on work needs her in service throughout, and each day away counts for one."""
    codes, counted = planning.matching(sentence.codes), planning.columns_of(sentence.days)
    away = service.away if counted is None else service.away & counted
    for first, last in _stretches(sentence.per, planning):
        serves = service.days.issuperset(range(first, last + 1))
        days = [day for day in range(first, last + 1) if counted is None or day in counted]
        fewest, most = min(sentence.at_least or 0, len(days)), sentence.at_most
        if planning.rest in codes:
            most = most if serves else None
        elif not serves:
            fewest = 0
        elif codes <= planning.work:
            fewest = max(0, fewest - len(away.intersection(days)))
        if fewest or (most is not None and most < len(days)):
            yield Window(first, last, fewest, most)


def _stretches(per: Per | int, planning: PlanningArrays) -> Iterator[tuple[int, int]]:
    """The first and last day of each that touches the period, or the days a fill looks ahead."""
    stop = len(planning.days) + MOST_AHEAD
    if isinstance(per, int):
        yield from ((first, first + per - 1) for first in range(1 - per, stop))
        return
    opening = {Per.WEEK: planning.week_start, Per.MONTH: 1 - planning.period.start.day}
    first = opening.get(per, 0)
    while first < stop:
        length = _length(per, planning, first)
        yield first, first + length - 1
        first += length


def _length(per: Per, planning: PlanningArrays, first: int) -> int:
    day = planning.day(first)
    if per is Per.WEEK:
        return 7
    if per is Per.MONTH:
        return ((day + timedelta(31)).replace(day=1) - day).days
    return planning.settings.period_from(day).length if first else len(planning.days)
