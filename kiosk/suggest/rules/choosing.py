"""Of the rules that held, the few that neither chance nor the other rules account for."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from data.records.rules import Level
from data.store.tables import new_id
from kiosk.rules.builtin import rest
from kiosk.rules.rulebook import RULEBOOK
from kiosk.rules.sentence_words import sentence_text
from kiosk.suggest.rules.chance import chance_of_so_few
from kiosk.suggest.rules.evidence import record_words
from kiosk.suggest.rules.judge import Breaches, DaySet, Judge
from kiosk.suggest.rules.questions import Candidate
from kiosk.suggest.rules.trials import Trial, trials
from kiosk.suggest.suggestion import BuiltIn, Suggestion, Topic

MOST_RULES = 12
RARER = 0.25  # A soft rule failed at most this share of the times that chance would.
# What the other rules leave of its evidence must still be this unlikely.
OWN_RISK, BUILT_IN_OWN_RISK = 0.03, 0.3
SHORT = 7  # Days of a breach.
ALONE_SHARE = 0.04  # With fewer of its short breaches clear of theirs, the other rules imply it.
SAME_BREACH = 0.4  # Two breaches that share this much of their days are one fault.
OUTDONE_SHARE = 0.1
BUILT_IN_FAVOUR = 1.5


class Case:
    """A trial's breaches by chance, less those that a rule already chosen would have prevented."""

    def __init__(self, judge: Judge, trial: Trial, weights: Sequence[float]) -> None:
        self.judge, self.trial, self.weights = judge, trial, weights
        self.left = {
            row: judge.by_chance(trial.rule, trial.memory, row) for row in trial.scope.rows
        }
        self.alone = dict(self.left)
        self.expected = self._mean(self.left)

    def _mean(self, rows: dict[int, list[Breaches]]) -> float:
        return sum(len(each) for row in rows.values() for each in row) / self.judge.draws

    @property
    def is_implied(self) -> bool:
        risk = BUILT_IN_OWN_RISK if isinstance(self.trial.rule, BuiltIn) else OWN_RISK
        return not self.stands(risk) or self._mean(self.alone) <= ALONE_SHARE * self.expected

    @property
    def drawn(self) -> float:
        return sum(self.weights[row] * sum(map(len, draws)) for row, draws in self.left.items())

    def stands(self, risk: float) -> bool:
        broken, drawn, draws = self.trial.broken, self.drawn, self.judge.draws
        return broken <= RARER * drawn / draws and chance_of_so_few(broken, drawn, draws) <= risk

    def rank(self) -> tuple[bool, float]:
        favour = BUILT_IN_FAVOUR if isinstance(self.trial.rule, BuiltIn) else 1
        merit = self.drawn / self.judge.draws - self.trial.broken / RARER
        return self.trial.always, favour * merit

    def given(self, rule: Candidate, rows: Sequence[int]) -> None:
        for row in rows:
            if any(self.left.get(row, ())):
                others = self.judge.by_chance(rule, self.trial.memory, row)
                for rows_left, is_gone in ((self.left, _is_among), (self.alone, _touches)):
                    rows_left[row] = [
                        [each for each in mine if not is_gone(each, theirs)]
                        for mine, theirs in zip(rows_left[row], others, strict=True)
                    ]


def suggest_rules(judge: Judge, weights: Sequence[float]) -> Iterator[Suggestion]:
    """`weights`, by row, are under 1 for whoever repeats a cycle, and so tells nothing new."""
    cases = [case for t in trials(judge) if (case := Case(judge, t, weights)).stands(t.risk)]
    for rule, rows in _in_force(judge):
        cases = _given(cases, rule, rows)
    chosen: list[Case] = []
    while cases and len(chosen) < MOST_RULES:
        chosen.append(best := max(cases, key=Case.rank))
        others = [case for case in cases if not _repeats(case.trial, best.trial)]
        cases = _given(others, best.trial.rule, best.trial.scope.rows)
    for case in list(chosen):
        if _is_outdone(case, chosen[chosen.index(case) + 1 :]):
            chosen.remove(case)
    return (_worded(case) for case in chosen)


def _is_outdone(case: Case, later: list[Case]) -> bool:
    """Whether rules chosen after it, and no softer, leave it next to nothing to forbid."""
    for other in later:
        if other.trial.always or not case.trial.always:
            case.given(other.trial.rule, other.trial.scope.rows)
    return case.drawn <= OUTDONE_SHARE * case.expected * case.judge.draws


def _given(cases: list[Case], rule: Candidate, rows: Sequence[int]) -> list[Case]:
    for case in cases:
        case.given(rule, rows)
    return [case for case in cases if not case.is_implied]


def _repeats(trial: Trial, chosen: Trial) -> bool:
    """A ward holds a built-in rule once, and a sentence once for the same people."""
    if isinstance(trial.rule, BuiltIn) and isinstance(chosen.rule, BuiltIn):
        return trial.rule.id == chosen.rule.id
    shared = not set(trial.scope.rows).isdisjoint(chosen.scope.rows)
    return shared and trial.rule == chosen.rule


def _in_force(judge: Judge) -> Iterator[tuple[Candidate, Sequence[int]]]:
    settings, nurses = judge.history.settings, judge.history.nurses
    for entry in RULEBOOK.values():
        is_same_for_all = entry.common or entry in (
            rest.fortnight,
            rest.rolling_week,
            rest.weekly_rest,
        )
        if is_same_for_all and (rule := entry.setting(settings.rules)).level is not Level.OFF:
            yield BuiltIn(entry.id, rule), range(len(nurses))
    for own in settings.own_rules:
        if own.level is not Level.OFF:
            yield own, [row for row, nurse in enumerate(nurses) if own.binds(nurse)]


def _is_among(days: DaySet, others: Breaches) -> bool:
    return any(
        (days & other).bit_count() >= SAME_BREACH * (days | other).bit_count() for other in others
    )


def _touches(days: DaySet, others: Breaches) -> bool:
    short = (other for other in others if other.bit_count() <= SHORT)
    return days.bit_count() <= SHORT and any(days & other for other in short)


def _worded(case: Case) -> Suggestion:
    trial, history = case.trial, case.judge.history
    level = history.level() if trial.always else Level.SOFT
    change: Candidate
    if isinstance(trial.rule, BuiltIn):
        change = BuiltIn(trial.rule.id, replace(trial.rule.rule, level=level))
        text = RULEBOOK[change.id].words({change.id: change.rule})
    else:
        scope = trial.scope
        change = replace(trial.rule, id=new_id(), level=level, who=scope.who, exempt=scope.exempt)
        text = sentence_text(history.ward, change)
    figures = trial.count, trial.broken, trial.beside_leave, case.expected
    return Suggestion(
        Topic.RULES, text, record_words(history, trial.words, *figures), change, level
    )
