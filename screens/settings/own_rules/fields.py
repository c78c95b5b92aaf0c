"""The fields for a rule's codes, for what it counts over, and for how much it matters."""

from functools import partial
from typing import Any

from kivy.metrics import dp

from data.i18n import N_, _
from data.records.own_rules import CodeWord, OwnRule, Per, Share
from data.records.rules import USUAL_WEIGHT, Level
from data.records.settings import Settings
from kiosk.rules.rulebook import LEVELS, WEIGHTS
from kiosk.rules.sentence_phrases import PERS
from kiosk.settings.own_rules import PER_DAYS
from screens.settings.fields import show_if
from screens.theme import theme
from screens.widgets import Action, Chips, Column, Field, Flow, Stepper

_ANY = {
    CodeWord.WORK: N_("Any work"),
    CodeWord.NIGHT: N_("Any night"),
    CodeWord.OFF: N_("Any day off"),
}
_DAYS_RUNNING = "days"


class CodesField(Field):
    """`Codes`: the words for a whole kind of day, then the ward's codes in their colours."""

    def __init__(self, settings: Settings, work_only: bool = False, **options: Any) -> None:
        self._words = [word for word in _ANY if not (work_only and word is CodeWord.OFF)]
        self._codes = [code for code in settings.codes if code.is_work or not work_only]
        super().__init__(Column(), **options)

    def _show_value(self, *_args: Any) -> None:
        words = (self._chip(word.value, _(_ANY[word])) for word in self._words)
        codes = (
            self._chip(code.id, str(code.label), theme.code(code.colour)) for code in self._codes
        )
        self.control.show(Flow(*words, spacing=dp(8)), Flow(*codes, spacing=dp(8)))

    def _chip(self, key: str, text: str, colour: object = None) -> Action:
        chip = Action(text, partial(self._toggle, key), radius=24)
        if key in self.value:
            chip.kind, chip.icon, chip.colour = "selected", "check", colour
        return chip

    def _toggle(self, key: str) -> None:
        offered = (*(word.value for word in self._words), *(code.id for code in self._codes))
        self.enter(tuple(each for each in offered if (each in self.value) != (each == key)))


class PerField(Field):
    """A `Per`, or a number of days running."""

    def __init__(self, **options: Any) -> None:
        spans = [(per, _(words).capitalize()) for per, words in PERS.items()]
        self._span = Chips(
            options=[*spans, (_DAYS_RUNNING, _("Any days running"))], changed=self._chosen
        )
        self._days = Stepper(
            label=_("Number of days"), value=7, changed=self.enter, **PER_DAYS._asdict()
        )
        self._if_days = Column()
        super().__init__(Column(self._span, self._if_days), **options)

    def _chosen(self, span: Per | str) -> None:
        self.enter(span if isinstance(span, Per) else self._days.value)

    def _show_value(self, *_args: Any) -> None:
        is_days = not isinstance(self.value, Per)
        self._span.value = _DAYS_RUNNING if is_days else self.value
        if is_days:
            self._days.value = self.value
        show_if(is_days, self._if_days, self._days)


def strengths(rule: OwnRule) -> list[tuple[tuple[Level, int], str]]:
    """The levels and weights that it may take, the strictest first, each with its word."""
    soft = [(Level.SOFT, weight) for weight in sorted(WEIGHTS, reverse=True)]
    hard = [] if isinstance(rule, Share) else [(Level.HARD, USUAL_WEIGHT)]
    return [(each, strength_word(*each)) for each in (*hard, *soft, (Level.OFF, USUAL_WEIGHT))]


def strength_of(level: Level, weight: int) -> tuple[Level, int]:
    """The nearest of those offered."""
    nearest = min(WEIGHTS, key=lambda each: abs(each - weight))
    return level, nearest if level is Level.SOFT else USUAL_WEIGHT


def strength_word(level: Level, weight: int) -> str:
    return _(WEIGHTS[strength_of(level, weight)[1]] if level is Level.SOFT else LEVELS[level])


def level_meaning(level: Level) -> str:
    if level is Level.HARD:
        return _("Auto-fill must keep it. A hand edit that breaks it gets a warning.")
    if level is Level.SOFT:
        return _("Auto-fill weighs it against wishes and the other aims.")
    return _("It is not checked.")
