"""Where the history, and plannings drawn by chance, break a rule. The rule checker decides."""

from collections.abc import Iterable, Mapping
from dataclasses import replace as changed
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from data.records.groups import Group
from data.records.own_rules import Count, Per
from kiosk.rules.definition import NurseRow
from kiosk.rules.rulebook import RULEBOOK
from kiosk.rules.sentences import SentenceConstraints
from kiosk.rules.times import KnownDays, known_days, times_of
from kiosk.suggest.history import History, Mask
from kiosk.suggest.rules.chance import Memory, Model
from kiosk.suggest.rules.questions import Candidate
from kiosk.suggest.suggestion import BuiltIn
from solver import CountIn, RowRule, Window
from solver.model.rule import Row

DaySet = int  # One bit a day.
Breaches = list[DaySet]  # Of one row. Those that overlap count as one.
MARGIN = 100  # Bits for the days before the history.


class Record(NamedTuple):
    """By row."""

    broken: list[int]
    beside_leave: list[int]  # Breaches that a day away may have caused. They prove nothing.


class Judge:
    def __init__(self, history: History, days_off: Mapping[int, tuple[int, ...]]) -> None:
        self.history, planning = history, history.planning
        self.rows = [
            known_days(planning, row, codes)._replace(before=(), after=()).row()
            for row, codes in enumerate(history.roster.tolist())
        ]
        self.drawn = {memory: Model(history, days_off, memory).draw() for memory in Memory}
        self.draws = len(self.drawn[Memory.NONE])
        times = planning.once(times_of)
        self._drawn_rows = {
            memory: [
                [KnownDays(row, times, (), tuple(codes), (), ()).row() for codes in draws]
                for row, draws in enumerate(drawn.swapaxes(0, 1).tolist())
            ]
            for memory, drawn in self.drawn.items()
        }
        self._unrecorded = [_beside(~each) for each in history.recorded]
        self._unknown = [_beside(~each) for each in history.known]
        self._rules: dict[str, list[RowRule]] = {}
        self._by_chance: dict[tuple[str, Memory, int], list[Breaches]] = {}

    def record(self, candidate: Candidate) -> Record:
        rules, record = self._compiled(candidate), Record([], [])
        is_total = _is_total(candidate)
        for row, days in enumerate(self.rows):
            found = _breaches(rules, days)
            if not is_total:
                found = [each for each in found if not each & self._unrecorded[row]]
            sure = found if is_total else [e for e in found if not e & self._unknown[row]]
            record.broken.append(len(sure))
            record.beside_leave.append(len(found) - len(sure))
        return record

    def by_chance(self, candidate: Candidate, memory: Memory, row: int) -> list[Breaches]:
        """In each planning drawn."""
        if (key := (repr(candidate), memory, row)) not in self._by_chance:
            rules = self._compiled(candidate)
            unknown = 0 if _is_total(candidate) else self._unknown[row]
            self._by_chance[key] = [
                [each for each in _breaches(rules, days) if not each & unknown]
                for days in self._drawn_rows[memory][row]
            ]
        return self._by_chance[key]

    def _compiled(self, candidate: Candidate) -> list[RowRule]:
        if (key := repr(candidate)) not in self._rules:
            self._rules[key] = list(self._compile(candidate))
        return self._rules[key]

    def _compile(self, candidate: Candidate) -> Iterable[RowRule]:
        planning = self.history.planning
        anybody = NurseRow(0, [planning.rest] * len(planning.days))
        if isinstance(candidate, BuiltIn):
            entry = RULEBOOK[candidate.id]
            rule = entry.applied(replace(planning.settings, rules={entry.id: candidate.rule}))
            common = entry.common(rule, planning) if entry.common else ()
            personal = entry.personal(rule, planning, anybody) if entry.personal else ()
            return (each.rule for each in (*common, *personal))
        for_all = replace(candidate, name="-", who=Group(), exempt=Group())
        constraints = SentenceConstraints(planning, for_all).of(anybody)
        rules = [each.rule for each in constraints]
        if isinstance(candidate, Count) and candidate.per is Per.PERIOD:
            # The history is judged as one long period, so it must be told where the real ones lie.
            windows = tuple(
                Window(
                    planning.column(each.start), planning.column(each.last), 0, candidate.at_most
                )
                for each in self.history.periods()
            )
            return (changed(rule, windows=windows) for rule in rules if isinstance(rule, CountIn))
        return rules


def _is_total(candidate: Candidate) -> bool:
    """Too many days worked are too many, whatever the days that are not known held."""
    return isinstance(candidate, Count) and not candidate.at_least


def _breaches(rules: list[RowRule], row: Row) -> Breaches:
    found: Breaches = []
    for rule in rules:
        for breach in rule.breaches(row):
            days = sum(1 << (day + MARGIN) for day in breach.days if day >= -MARGIN)
            if found and found[-1] & days:
                found[-1] |= days
            else:
                found.append(days)
    return found


def _beside(flags: Mask) -> DaySet:
    """These days, and those next to them."""
    days = sum(1 << (day + MARGIN) for day in np.flatnonzero(flags).tolist())
    return days | days << 1 | days >> 1
