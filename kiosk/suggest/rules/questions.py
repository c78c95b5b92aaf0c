"""The rules worth trying on a ward's history."""

from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from data.records.own_rules import (
    Codes,
    CodeWord,
    Count,
    Never,
    OwnRule,
    Per,
    RestAfter,
    Run,
    SameWeekend,
    Weekends,
)
from data.records.rules import Level, Rule
from kiosk.rules.rulebook import RULEBOOK
from kiosk.suggest.history import History
from kiosk.suggest.rules.chance import Memory
from kiosk.suggest.suggestion import BuiltIn

Candidate = OwnRule | BuiltIn
WORK, NIGHT, OFF = ((word.value,) for word in (CodeWord.WORK, CodeWord.NIGHT, CodeWord.OFF))
MOST_SHIFTS, LEAST_SHARE = 6, 0.04  # Rarer shifts get no rule of their own.
MAIN_NIGHT = 0.75  # A shift that makes this share of the nights is not told from them.
OWN_SHIFT = 0.9  # Whoever works little else is held back by her hours, and not by a count.


class Question(NamedTuple):
    """One rule at several strengths, the strictest first."""

    family: str  # Each has an equal part of the risk of a false rule.
    rungs: list[Candidate]
    memory: Memory = Memory.PAIRS


def questions(history: History) -> list[Question]:
    shifts = common_shifts(history)
    kinds: list[Codes] = [NIGHT] if (nights := _uses(history, NIGHT)) else []
    for codes in shifts if len(shifts) > 1 else ():
        is_night = history.settings.codes_by_id[codes[0]].night
        if not (is_night and _uses(history, codes) >= MAIN_NIGHT * nights):
            kinds.append(codes)
    found = (*_built_in(history), *_runs(history, kinds), *_orders(kinds), *_counts(history, kinds))
    return [each for each in found if each.rungs]


def common_shifts(history: History) -> list[Codes]:
    planning = history.planning
    uses = np.bincount(history.roster[history.worked], minlength=len(planning.codes))
    common = [code for code in sorted(planning.shifts) if uses[code] >= LEAST_SHARE * uses.sum()]
    kept = sorted(common, key=lambda code: -uses[code])[:MOST_SHIFTS]
    return [(planning.codes[code].id,) for code in common if code in kept]


def _uses(history: History, codes: Codes) -> int:
    return int(np.isin(history.roster, list(history.planning.matching(codes))).sum())


def _unset(
    history: History, rule: str, figure: str = "", values: Iterable[float] = (0,)
) -> list[Candidate]:
    """A built-in rule at these figures, unless the ward has it on already."""
    setting = RULEBOOK[rule].setting(history.settings.rules)
    if setting.level is not Level.OFF:
        return []
    figures = (setting.values | ({figure: value} if figure else {}) for value in values)
    return [BuiltIn(rule, Rule(Level.HARD, values=each)) for each in figures]


def _built_in(history: History) -> Iterator[Question]:
    yield Question(
        "daily rest", _unset(history, "daily_rest", "hours", (12, 11, 10, 9)), Memory.REPEATS
    )
    yield Question("rest", _unset(history, "no_day_after_night"), Memory.REPEATS)
    yield Question("rest", _unset(history, "forward_rotation"), Memory.REPEATS)
    yield Question("rest", _unset(history, "rolling_week", "hours", (48, 60)))
    yield Question("rest", _unset(history, "weekly_rest"))
    yield Question("rest", _unset(history, "fortnight"))
    yield Question("weekends", _unset(history, "whole_weekends"), Memory.REPEATS)
    yield Question("same weekend", [SameWeekend(id="")], Memory.REPEATS)
    for most, spans in ((1, (4, 3, 2)), (2, (4, 3)), (3, (4,))):
        spans_seen = (span for span in spans if span < history.weeks)
        yield Question("weekends", [Weekends(id="", at_most=most, in_any=n) for n in spans_seen])


def _runs(history: History, kinds: list[Codes]) -> Iterator[Question]:
    for codes in (WORK, *kinds):
        own: list[Candidate] = [Run(id="", codes=codes, at_most=most) for most in range(2, 8)]
        built_in = _unset(history, "longest_run", "days", range(2, 8)) if codes == WORK else []
        yield Question("longest run", built_in or own)
        yield Question("sequence", [Run(id="", codes=codes, at_most=1)], Memory.NONE)
    for codes in (WORK, OFF, *kinds):
        yield Question("shortest run", [Run(id="", codes=codes, at_least=n) for n in (3, 2)])


def _orders(kinds: list[Codes]) -> Iterator[Question]:
    for codes in kinds:
        yield Question("rest after", [RestAfter(id="", codes=codes, days_off=1)], Memory.REPEATS)
        for days in (3, 2):
            rungs: list[Candidate] = [
                RestAfter(id="", codes=codes, days_off=days, run=n) for n in (1, 2, 3)
            ]
            yield Question("rest after", rungs)
    yield Question(
        "rest after", [RestAfter(id="", codes=WORK, days_off=2, run=n) for n in range(2, 6)]
    )
    for first, then in product(kinds, repeat=2):
        if first != then:
            yield Question("sequence", [Never(id="", sequence=(first, then))], Memory.REPEATS)
            yield Question("sequence", [Never(id="", sequence=(first, OFF, then))])


def _counts(history: History, kinds: list[Codes]) -> Iterator[Question]:
    # A limit on the hours of any seven days already bounds their shifts.
    for per in (Per.WEEK, 7) if _unset(history, "rolling_week") else (Per.WEEK,):
        yield Question("count", [Count(id="", codes=WORK, per=per, at_most=n) for n in range(3, 7)])
    per = Per.MONTH if history.settings.monthly else Per.PERIOD
    for codes in kinds:
        on = np.isin(history.roster, list(history.planning.matching(codes)))
        columns = (map(history.planning.column, (p.start, p.last)) for p in history.periods())
        totals = np.array([on[:, max(0, a) : b + 1].sum(axis=1) for a, b in columns]).max(axis=0)
        if on[busiest := totals.argmax()].sum() >= OWN_SHIFT * history.worked[busiest].sum():
            continue
        limits = sorted(set(totals[totals > 0].tolist()))[-4:]
        yield Question("count", [Count(id="", codes=codes, per=per, at_most=n) for n in limits])
