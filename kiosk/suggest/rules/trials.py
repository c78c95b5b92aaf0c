"""Trying each rule on everybody, on each profession, and on everybody but a few."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from math import comb

import numpy as np
from numpy.typing import NDArray

from data.records.groups import Group
from kiosk.suggest.history import History
from kiosk.suggest.rules.chance import Memory
from kiosk.suggest.rules.evidence import occasions
from kiosk.suggest.rules.judge import Judge
from kiosk.suggest.rules.questions import Candidate, Question, questions
from kiosk.suggest.suggestion import BuiltIn

RISK = 0.25  # Bounds the chance of any false rule (Bonferroni). The measured rate is far lower.
NEARLY = 0.1  # The share of its occasions on which a soft rule may have failed.
FEWEST_OCCASIONS = 8
MOST_EXEMPT, EXEMPT_SHARE, EXEMPT_BREACHES = 3, 0.15, 2


@dataclass(frozen=True)
class Scope:
    rows: tuple[int, ...]
    who: Group = Group()  # noqa: RUF009
    exempt: Group = Group()  # noqa: RUF009
    choices: int = 1  # How many like it could have been picked.


@dataclass(frozen=True, eq=False)
class Trial:
    """A rule that always or nearly always held. It is chance unless that is under `risk`."""

    rule: Candidate
    memory: Memory
    scope: Scope
    risk: float
    words: str
    count: int
    broken: int
    beside_leave: int

    @property
    def always(self) -> bool:
        return not (self.broken or self.beside_leave)


def trials(judge: Judge) -> Iterator[Trial]:
    asked = questions(judge.history)
    sizes = Counter(each.family for each in asked)
    for question in asked:
        yield from _strictest(judge, question, RISK / len(sizes) / sizes[question.family])


def _strictest(judge: Judge, question: Question, risk: float) -> Iterator[Trial]:
    """For each scope, the first rung that nearly held, and the first that always did."""
    done = set[tuple[Group, bool, bool]]()
    for rule in question.rungs:
        record = judge.record(rule)
        broken, aside = np.array(record.broken), np.array(record.beside_leave)
        counts, words = occasions(judge.history, rule)
        for scope in _scopes(judge.history, rule, broken):
            count, failed, unsure = (
                int(it[list(scope.rows)].sum()) for it in (counts, broken, aside)
            )
            key = scope.who, bool(scope.exempt), not failed + unsure
            if key not in done and count >= FEWEST_OCCASIONS and failed <= NEARLY * count:
                done.add(key)
                share = risk / scope.choices
                yield Trial(rule, question.memory, scope, share, words, count, failed, unsure)
        if not (broken.any() or aside.any()):
            return


def _scopes(history: History, rule: Candidate, broken: NDArray[np.int64]) -> Iterator[Scope]:
    nurses = history.nurses
    yield Scope(tuple(range(len(nurses))))
    if isinstance(rule, BuiltIn) or not broken.any():
        return
    professions = sorted({nurse.profession for nurse in nurses})
    for each in filter(None, professions if len(professions) > 1 else ()):
        rows = tuple(row for row, nurse in enumerate(nurses) if nurse.profession == each)
        yield Scope(rows, Group((each,)), choices=len(professions))
    few = np.flatnonzero(broken)
    is_few = len(few) <= min(MOST_EXEMPT, EXEMPT_SHARE * len(nurses))
    if is_few and broken[few].min() >= EXEMPT_BREACHES:
        exempt = Group(nurses=tuple(nurses[row].id for row in few))
        rows = tuple(np.flatnonzero(broken == 0).tolist())
        yield Scope(rows, exempt=exempt, choices=comb(len(nurses), len(few)))
