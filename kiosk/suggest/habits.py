"""The weekdays and the shifts that someone never works, where her colleagues do."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from data.i18n import _
from data.records.groups import Days, Group
from data.records.own_rules import Barred, Codes, CodeWord, matches
from data.records.rules import Level
from data.store.tables import new_id
from kiosk.rules.sentence_words import sentence_text
from kiosk.suggest.history import History
from kiosk.suggest.suggestion import Suggestion, Topic

UNITS = ((0,), (1,), (2,), (3,), (4,), (5, 6))  # A weekend is one choice, not two.
FALSE_SHARE = 0.1  # Of the habits found, the share that may be chance (Benjamini and Hochberg).


class Habit(NamedTuple):
    chance: float
    row: int
    never: tuple[int, ...]  # Weekdays, or codes.


def days_never_worked(history: History, rows: Collection[int]) -> dict[int, tuple[int, ...]]:
    tried = [Habit(_day_chance(history, row, unit), row, unit) for row in rows for unit in UNITS]
    return _beyond_chance(tried)


def shifts_never_worked(history: History, rows: Collection[int]) -> dict[int, tuple[int, ...]]:
    """A run of one shift counts as one choice."""
    roster, shifts = history.roster, sorted(history.planning.shifts)
    opens = history.worked & (np.diff(roster, prepend=-1) != 0)
    choices = np.stack([(opens & (roster == code)).sum(axis=1) for code in shifts], axis=1)
    tried = []
    for row in rows:
        for place, code in enumerate(shifts):
            theirs = choices[history.peers(row) & (choices[:, place] > 0)]
            if len(theirs):
                share = theirs[:, place].sum() / (theirs.sum() + 1)
                chance = 1 if choices[row, place] else (1 - share) ** choices[row].sum()
                tried.append(Habit(chance, row, (code,)))
    return _beyond_chance(tried)


def by_certainty(
    history: History, never: dict[int, tuple[int, ...]]
) -> tuple[dict[int, tuple[int, ...]], dict[int, tuple[int, ...]]]:
    """The shifts to take out of her record, and those only to avoid.

    Only days against nights is a contract: she may yet be needed on a shift like her own.
    """
    certain, likely, codes = {}, {}, history.planning.codes
    for row, shifts in never.items():
        kinds = {codes[code].night for code in history.roster[row, history.worked[row]]}
        is_long = history.level(row) is Level.HARD
        certain[row] = tuple(code for code in shifts if is_long and codes[code].night not in kinds)
        likely[row] = tuple(code for code in shifts if code not in certain[row])
    return certain, likely


def suggest_fixed_days(history: History, days: dict[int, tuple[int, ...]]) -> Iterator[Suggestion]:
    work: Codes = (CodeWord.WORK.value,)
    alike = defaultdict(list)
    for row, weekdays in days.items():
        if news := tuple(day for day in weekdays if not is_barred(history, row, None, day)):
            alike[news, history.level(row)].append(row)
    for (weekdays, level), rows in alike.items():
        rest = history.known[rows] & np.isin(history.weekdays, weekdays)
        evidence = _(
            "In {weeks} weeks, these were days off {count} times out of {count}.",
            weeks=max(map(history.weeks_of, rows)),
            count=int(rest.sum()),
        )
        yield _barred(
            history, rows, Barred(id="", codes=work, days=Days(weekdays), level=level), evidence
        )


def suggest_barred_shifts(
    history: History, shifts: dict[int, tuple[int, ...]]
) -> Iterator[Suggestion]:
    """One soft rule for all those who never work the same shifts."""
    alike = defaultdict(list)
    for row, codes in shifts.items():
        if news := tuple(code for code in codes if not is_barred(history, row, code, None)):
            alike[tuple(history.planning.codes[code].id for code in news)].append(row)
    for ids, rows in alike.items():
        evidence = _(
            "In {weeks} weeks, not once in {count} days worked.",
            weeks=max(map(history.weeks_of, rows)),
            count=int(history.worked[rows].sum()),
        )
        yield _barred(history, rows, Barred(id="", codes=ids, level=Level.SOFT), evidence)


def is_barred(history: History, row: int, code: int | None, weekday: int | None) -> bool:
    """By her record or the ward's rules. None stands for every shift, or every day."""
    nurse, codes = history.nurses[row], history.planning.codes
    bars = [
        rule
        for rule in history.settings.own_rules
        if isinstance(rule, Barred) and rule.level is not Level.OFF and rule.binds(nurse)
        if not rule.days or weekday in rule.days.weekdays
    ]
    return all(
        not nurse.may_work(codes[each].id) or any(matches(bar.codes, codes[each]) for bar in bars)
        for each in (history.planning.shifts if code is None else [code])
    )


def _barred(history: History, rows: list[int], rule: Barred, evidence: str) -> Suggestion:
    who = Group(nurses=tuple(history.nurses[row].id for row in rows))
    rule = replace(rule, id=new_id(), who=who)
    return Suggestion(
        Topic.FIXED_DAYS, sentence_text(history.ward, rule), evidence, rule, rule.level
    )


def _day_chance(history: History, row: int, unit: tuple[int, ...]) -> float:
    """That her days of work all miss these, drawn without replacement as her profession's fall."""
    if history.worked[row, np.isin(history.weekdays, unit)].any():
        return 1
    peers = history.peers(row)
    worked, known = (
        np.bincount(history.weekdays, mask[peers].sum(axis=0), 7)
        for mask in (history.worked, history.known)
    )
    rates = worked / np.maximum(known, 1)
    hers = history.weekdays[history.known[row]]
    rate, left = rates[unit[0]], rates[hers].sum() - rates[hers[np.isin(hers, unit[1:])]].sum()
    chance = 1.0
    for _day in range((hers == unit[0]).sum() if rate else 0):
        chance *= max(0.1, 1 - rate * history.worked[row].sum() / left)
        left -= rate
    return chance


def _beyond_chance(tried: list[Habit]) -> dict[int, tuple[int, ...]]:
    tried = sorted(tried)
    passing = (n for n, each in enumerate(tried, 1) if each.chance <= FALSE_SHARE * n / len(tried))
    found: dict[int, tuple[int, ...]] = {}
    for each in sorted(tried[: max(passing, default=0)], key=lambda each: each[1:]):
        found[each.row] = found.get(each.row, ()) + each.never
    return found
