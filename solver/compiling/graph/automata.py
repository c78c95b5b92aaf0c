"""Each pattern rule as a small automaton that reads a row from left to right."""

from collections.abc import Callable, Hashable
from functools import singledispatch
from typing import Any, NamedTuple

from solver.model.hours import Hours, Shift
from solver.model.patterns import DaysOff, Never, RestAfter, Runs, Succession
from solver.model.rule import SATURDAY, SUNDAY, Row, RowRule
from solver.model.weekends import SameWeekend, WholeWeekends

AnyHours = Shift | Hours | None
Step = tuple[Hashable, int]


class Automaton(NamedTuple):
    """It serves all the nurses who have the rule: only their symbols differ."""

    start: Hashable
    symbol: Callable[[int, int, AnyHours], Hashable]  # what it sees of a (day, code, hours)
    step: Callable[[Any, int, Any], Step]  # from (state, day, symbol), the next state and units
    sight: int  # how many days it reads on either side, where an unknown day's symbol is None
    forgiven: Callable[[Row], int] = lambda row: 0  # units that the readable rule does not count


@singledispatch
def automaton(rule: RowRule, period: Row) -> Automaton:
    """`period` is nobody's row: it gives the days, the weekday and the clock."""
    raise TypeError(f"{type(rule).__name__} is not a rule that the solver can compile")


@automaton.register
def _succession(rule: Succession, period: Row) -> Automaton:
    bans: dict[int | None, frozenset[int]] = {}
    for first, second in rule.pairs:
        bans[first] = bans.get(first, frozenset()) | {second}

    def step(banned: frozenset[int], day: int, code: int | None) -> Step:
        return bans.get(code, frozenset()), code in banned and 0 <= day <= period.days

    return Automaton(frozenset(), lambda day, code, hours: code, step, sight=1)


@automaton.register
def _runs(rule: Runs, period: Row) -> Automaton:
    enough = max(rule.shortest, rule.longest or 0)

    def step(state: tuple[int, bool], day: int, inside: bool | None) -> Step:
        length, seen_whole = state
        if inside is None:
            return (0, False), 0
        if inside:
            extra = rule.longest is not None and length >= rule.longest
            breach = extra and 0 <= day < period.days + (rule.longest or 0)
            return (min(length + 1, enough), seen_whole or length >= rule.shortest), breach
        judged = length and seen_whole and 0 <= day <= period.days + length
        return (0, True), max(0, rule.shortest - length) if judged else 0

    return Automaton((0, False), lambda day, code, hours: code in rule.codes, step, enough + 1)


@automaton.register
def _rest_after(rule: RestAfter, period: Row) -> Automaton:
    """Its state is the present run's length, and the days off had since each that has ended."""

    def step(
        state: tuple[int, tuple[int, ...]], day: int, symbol: tuple[bool, bool] | None
    ) -> Step:
        (length, resting), (inside, works) = state, symbol or (False, False)
        if length == rule.run and not inside:
            resting = (*resting, 0)
        length = min(length + 1, rule.run) if inside else 0
        if works:
            judged = (had for had in resting if period.touches(day - had - rule.run, day))
            return (length, ()), sum(rule.days_off - had for had in judged)
        return (length, tuple(had + 1 for had in resting if had + 1 < rule.days_off)), 0

    def symbol(day: int, code: int, hours: AnyHours) -> Hashable:
        return code in rule.codes, period.is_work(code)

    return Automaton((0, ()), symbol, step, rule.run + rule.days_off)


@automaton.register
def _never(rule: Never, period: Row) -> Automaton:
    """Shift-and matching: bit i is set when the last i + 1 days fit the first steps."""
    last = len(rule.steps) - 1

    def step(matched: int, day: int, fits: int | None) -> Step:
        opens = period.touches(day, day + last) and (rule.days is None or day in rule.days)
        matched = (matched << 1 | opens) & (fits or 0)
        return matched & ~(1 << last), matched >> last

    def symbol(day: int, code: int, hours: AnyHours) -> Hashable:
        return sum(1 << place for place, codes in enumerate(rule.steps) if code in codes)

    return Automaton(0, symbol, step, last)


def _weekend_automaton(period: Row, symbol: Callable[[int, int, AnyHours], Hashable]) -> Automaton:
    """A breach is a Saturday and a Sunday with different symbols, neither of them None."""

    def step(saturday: Hashable, day: int, today: Hashable) -> Step:
        weekday = (day + period.weekday) % 7
        judged = weekday == SUNDAY and period.touches(day - 1, day)
        breach = judged and saturday is not None and today is not None and saturday != today
        return today if weekday == SATURDAY else None, breach

    return Automaton(None, symbol, step, sight=1)


@automaton.register
def _whole_weekends(rule: WholeWeekends, period: Row) -> Automaton:
    return _weekend_automaton(period, lambda day, code, hours: period.is_work(code))


@automaton.register
def _same_weekend(rule: SameWeekend, period: Row) -> Automaton:
    return _weekend_automaton(period, lambda day, code, hours: code if code in rule.codes else None)


@automaton.register
def _days_off(rule: DaysOff, period: Row) -> Automaton:
    def step(state: tuple[bool, bool], day: int, symbol: tuple[bool, bool] | None) -> Step:
        rested, undecided = state
        works, credited = symbol or (True, False)
        credited &= 0 <= day < period.days
        units = (rule.alone if works else rule.joined)[day - 1] if undecided else 0
        if credited and rested:
            units += rule.joined[day]
        return (not works, credited and not rested), units

    def symbol(day: int, code: int, hours: AnyHours) -> Hashable:
        return period.is_work(code), code in rule.codes

    return Automaton((False, False), symbol, step, sight=1)
