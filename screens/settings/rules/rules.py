"""Each rule in plain words: always, if possible, or off, with its figures."""

from functools import partial
from typing import Any

from kivy.uix.widget import Widget

from data.i18n import _
from data.records.rules import Level, Rule
from kiosk.rules.rulebook import CHAPTERS, LEVELS, WEIGHTS, Entry, Figure
from kiosk.settings.rules import set_rule
from screens.settings.fields import level_field, show_if
from screens.settings.pages import SettingsPage, Values
from screens.widgets import Badge, Column, Columns, ListRow, Segments, Stepper, Text

_TONES = {Level.HARD: "accent", Level.SOFT: "warning", Level.OFF: "muted"}


class RuleSettings(SettingsPage):
    def refresh(self) -> None:
        lines = [line for title, entries in CHAPTERS.items() for line in (title, *entries)]
        self.ids.rows.show_each(lines, self._line)

    def _line(self, entry: Entry | str) -> Widget:
        if isinstance(entry, str):
            return Text(_(entry), style="heading")
        rules = self.ward.settings.rules
        level = entry.setting(rules).level
        badge = Badge(_(LEVELS[level]), tone=_TONES[level])
        action = partial(self._edit, entry)
        return ListRow(_(entry.title), badge, detail=entry.words(rules), action=action)

    def _edit(self, entry: Entry) -> None:
        rule = entry.setting(self.ward.settings.rules)
        sentence, if_soft = Text(style="strong"), Column()
        weights = [(weight, _(words)) for weight, words in WEIGHTS.items()]
        weight = Segments(label=_("How much it matters"), options=weights, value=rule.weight)

        def figures() -> dict[str, float]:
            return {stepper.name: stepper.value for stepper in steppers}

        def adapt(*_changed: Any) -> None:
            sentence.text = entry.words({entry.id: Rule(values=figures())})
            level.hint = _meaning(level.value)
            show_if(level.value is Level.SOFT, if_soft, weight)

        def save(_values: Values) -> None:
            set_rule(self.session, entry.id, Rule(level.value, weight.value, figures()))

        level = level_field(rule.level, entry.levels, changed=adapt)
        steppers = [_stepper(each, rule.values[each.key], adapt) for each in entry.figures]
        adapt()
        self.edit(
            _(entry.title), sentence, Columns(*steppers, least=220), level, if_soft, save=save
        )


def _stepper(figure: Figure, value: float, changed: Any) -> Stepper:
    limits = {"least": figure.lowest, "most": figure.highest, "step": figure.step}
    return Stepper(name=figure.key, label=_(figure.label), value=value, changed=changed, **limits)


def _meaning(level: Level) -> str:
    if level is Level.HARD:
        return _("Auto-fill must keep it. A hand edit that breaks it gets a warning.")
    if level is Level.SOFT:
        return _("Auto-fill weighs it against wishes and the other aims.")
    return _("It is not checked.")
