"""The automata of the rules on rest, whose symbols come from each cell's hours."""

from collections.abc import Hashable
from functools import cache, partial

from solver.compiling.graph.automata import AnyHours, Automaton, Step, automaton
from solver.model.hours import DAY, Shift
from solver.model.rest import DailyRest, Fortnight, WeeklyRest
from solver.model.rule import SUNDAY, Row

__all__ = ["automaton"]


def _real_shift(period: Row, day: int, code: int, hours: AnyHours) -> Shift | None:
    return period.real_shift(day, hours)


@automaton.register
def _daily_rest(rule: DailyRest, period: Row) -> Automaton:
    """Its state is the earliest time at which the next day's work may start."""

    def step(earliest: int | None, day: int, shift: Shift | None) -> Step:
        if shift is None:
            return None, 0
        breach = earliest is not None and shift.start < earliest and 0 <= day <= period.days
        return shift.end + rule.minutes, breach

    return Automaton(None, partial(_real_shift, period), step, sight=1)


@automaton.register
def _weekly_rest(rule: WeeklyRest, period: Row) -> Automaton:
    """Its state is when the present rest began, and the first week still to be judged."""
    weeks, long_enough = rule.weeks(period), max(rule.minutes, rule.inside)
    midnight = cache(period.time)

    def step(state: tuple[int, int], day: int, shift: Shift | None) -> Step:
        (since, first), lost = state, 0
        until = shift.start if shift else midnight(day + 1)
        while (
            first in weeks
            and until - since >= rule.minutes
            and min(until, midnight(first + 7)) - max(since, midnight(first)) >= rule.inside
        ):
            first += 7
        if shift:
            since = shift.end
            while first in weeks and midnight(first + 7) - since < rule.inside:
                first, lost = first + 7, lost + 1
        return (max(since, midnight(day + 1) - long_enough), first), lost

    def forgiven(row: Row) -> int:
        return sum(rule.is_lost(row, first) for first in weeks)

    start = midnight(-rule.sight) - long_enough, weeks.start
    return Automaton(start, partial(_real_shift, period), step, rule.sight, forgiven)


@automaton.register
def _fortnight(rule: Fortnight, period: Row) -> Automaton:
    """Its state is the days of rest, the Sunday pair, and what yesterday was."""
    firsts = range(rule.start, period.days, 14)

    def step(
        state: tuple[int, bool, bool, bool], day: int, symbol: tuple[bool, bool] | None
    ) -> Step:
        off, paired, was_free, touched = state
        rests, overnight = symbol or (True, False)
        place, fresh = (day - rule.start) % 14, (0, False, False, overnight)
        if day - place not in firsts:
            return fresh, 0
        off, free = min(off + rests, rule.days_off), rests and not touched
        paired |= was_free and free and (day + period.weekday) % 7 in (SUNDAY, 0)
        if place == 13:
            return fresh, rule.days_off - off + (not paired)
        return (off, paired, free and not paired, overnight), 0

    def symbol(day: int, code: int, hours: AnyHours) -> Hashable:
        if hours is None:
            return not rule.is_leave(day, code), False
        return False, rule.whole_days and hours.end > DAY

    def forgiven(row: Row) -> int:
        return sum(sum(rule.lost(row, first)) for first in firsts)

    return Automaton((0, False, False, False), symbol, step, 15, forgiven)
