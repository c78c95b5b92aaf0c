"""Each pattern rule as a small automaton that reads a row from left to right."""

from collections.abc import Callable, Hashable, Sequence
from functools import singledispatch
from typing import Any, NamedTuple

from solver.model.hours import DAY, WEEK, Shift
from solver.model.patterns import DaysOff, Runs, Succession
from solver.model.rest import DailyRest, Fortnight, WeeklyRest
from solver.model.rule import SUNDAY, RowRule
from solver.model.weekends import WholeWeekends


class Setting(NamedTuple):
    shifts: Sequence[Shift | None]
    days: int
    weeks: range  # those in which the weekly rest is judged


class Automaton(NamedTuple):
    """`step(state, day, symbol)` gives the next state and the units of breach to pay for."""

    start: Hashable
    symbols: Sequence[Hashable]  # what it sees of each code; an unknown day is None
    step: Callable[[Any, int, Any], tuple[Hashable, int]]


@singledispatch
def automaton(rule: RowRule, setting: Setting) -> Automaton:
    raise TypeError(f"{type(rule).__name__} is not a rule that the solver can compile")


def _working(setting: Setting) -> list[bool]:
    return [shift is not None for shift in setting.shifts]


@automaton.register
def _succession(rule: Succession, setting: Setting) -> Automaton:
    codes = range(len(setting.shifts))
    bans = [frozenset(b for a, b in rule.pairs if a == code) for code in codes]

    def step(banned: frozenset[int], day: int, code: int | None) -> tuple[Hashable, int]:
        breach = code in banned and 0 <= day <= setting.days
        return frozenset() if code is None else bans[code], breach

    return Automaton(frozenset(), codes, step)


@automaton.register
def _daily_rest(rule: DailyRest, setting: Setting) -> Automaton:
    shifts = [(code, shift) for code, shift in enumerate(setting.shifts) if shift]
    pairs = frozenset(
        (first, second)
        for first, earlier in shifts
        for second, later in shifts
        if DAY + later.start - earlier.end < rule.minutes
    )
    return _succession(Succession(rule.name, rule.weight, pairs), setting)


@automaton.register
def _runs(rule: Runs, setting: Setting) -> Automaton:
    enough = max(rule.shortest, rule.longest or 0)

    def step(state: tuple[int, bool], day: int, inside: bool | None) -> tuple[Hashable, int]:
        length, seen_whole = state
        if inside is None:
            return (0, False), 0
        if inside:
            extra = rule.longest is not None and length >= rule.longest
            breach = extra and 0 <= day < setting.days + (rule.longest or 0)
            return (min(length + 1, enough), seen_whole or length >= rule.shortest), breach
        judged = length and seen_whole and 0 <= day <= setting.days + length
        return (0, True), max(0, rule.shortest - length) if judged else 0

    return Automaton((0, False), [code in rule.codes for code in range(len(setting.shifts))], step)


@automaton.register
def _whole_weekends(rule: WholeWeekends, setting: Setting) -> Automaton:
    def step(worked: bool, day: int, works: bool | None) -> tuple[Hashable, int]:
        return works, day % 7 == SUNDAY and 0 <= day < setting.days and works != worked

    return Automaton(False, _working(setting), step)


@automaton.register
def _days_off(rule: DaysOff, setting: Setting) -> Automaton:
    def step(
        state: tuple[bool, bool], day: int, symbol: tuple[bool, bool] | None
    ) -> tuple[Hashable, int]:
        rested, undecided = state
        works, credited = symbol or (True, False)
        credited &= 0 <= day < setting.days
        units = (rule.alone if works else rule.joined)[day - 1] if undecided else 0
        if credited and rested:
            units += rule.joined[day]
        return (not works, credited and not rested), units

    symbols = [(works, code in rule.codes) for code, works in enumerate(_working(setting))]
    return Automaton((False, False), symbols, step)


@automaton.register
def _fortnight(rule: Fortnight, setting: Setting) -> Automaton:
    fresh = (0, False, False)

    def step(state: tuple[int, bool, bool], day: int, works: bool | None) -> tuple[Hashable, int]:
        place = (day - rule.start) % 14
        if not rule.start <= day - place < setting.days:
            return fresh, 0
        off, paired, rested = state
        off = min(off + (not works), rule.days_off)
        paired |= rested and not works and SUNDAY in (day % 7, (day - 1) % 7)
        if place == 13:
            return fresh, rule.days_off - off + (not paired)
        return (off, paired, not works and not paired), 0

    return Automaton(fresh, _working(setting), step)


@automaton.register
def _weekly_rest(rule: WeeklyRest, setting: Setting) -> Automaton:
    """Its state is when the present rest began, and the first week still to be judged."""
    long_ago = -max(rule.minutes, rule.inside)

    def step(state: tuple[int, int], day: int, shift: Shift | None) -> tuple[Hashable, int]:
        since, week, lost = day * DAY + state[0], state[1], 0
        until = day * DAY + (shift.start if shift else DAY)
        while (
            week in setting.weeks
            and until - since >= rule.minutes
            and min(until, (week + 1) * WEEK) - max(since, week * WEEK) >= rule.inside
        ):
            week += 1
        if shift:
            since = day * DAY + shift.end
            while week in setting.weeks and (week + 1) * WEEK - since < rule.inside:
                week, lost = week + 1, lost + 1
        return (max(since - (day + 1) * DAY, long_ago), week), lost

    return Automaton((long_ago, setting.weeks.start), setting.shifts, step)
