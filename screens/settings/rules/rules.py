"""The ward's own rules, then each built-in one in plain words, with its level and figures."""

from collections.abc import Callable
from functools import partial
from typing import Any

from kivy.clock import Clock
from kivy.uix.widget import Widget

from data.i18n import N_, _
from data.records.own_rules import OwnRule
from data.records.rules import Level, Rule
from kiosk.rules.rulebook import CHAPTERS, LEVELS, RULEBOOK, WEIGHTS, Entry, Figure
from kiosk.settings.checks import Limits
from kiosk.settings.own_rules import own_rule
from kiosk.settings.rules import rule_words, set_rule
from screens.settings.fields import level_field, show_if
from screens.settings.optional import OptionalStepper
from screens.settings.own_rules.fields import level_meaning
from screens.settings.own_rules.lists import LEVEL_TONES, rule_row
from screens.settings.pages import SettingsPage, Values
from screens.widgets import Action, Badge, Column, Columns, Field, ListRow, Segments, Stepper, Text

BUILDER = "settings.own_rules.builder"
_NONE_YET = N_("None yet. Add one weekend in two, days off after nights, a fixed day off…")


class RuleSettings(SettingsPage):
    def setup(self, rule_id: str = "") -> None:
        """`rule_id` opens that rule at once, whether built in or the ward's own."""
        super().setup()
        add = partial(self.ui.open, BUILDER)
        self.set_actions(Action(_("Add a rule"), add, icon="plus", kind="primary"))
        if rule_id in RULEBOOK:
            self._once_shown(partial(self._edit, RULEBOOK[rule_id]))
        elif rule_id:
            self._once_shown(partial(self._edit_own, own_rule(self.ward, rule_id)))

    def _once_shown(self, action: Callable[[], object]) -> None:
        Clock.schedule_once(lambda _seconds: self.parent and action())

    def refresh(self) -> None:
        lines: list[Entry | OwnRule | str] = [N_("The ward’s own rules")]
        lines += self.ward.settings.own_rules or [_NONE_YET]
        for title, entries in CHAPTERS.items():
            lines += [title, *entries]
        self.ids.rows.show_each(lines, self._line)

    def _line(self, entry: Entry | OwnRule | str) -> Widget:
        if entry == _NONE_YET:
            return Text(_(_NONE_YET), tone="muted")
        if isinstance(entry, str):
            return Text(_(entry), style="heading")
        if not isinstance(entry, Entry):
            return rule_row(self.ward, entry, partial(self._edit_own, entry))
        rules = self.ward.settings.rules
        level = entry.setting(rules).level
        badge = Badge(_(LEVELS[level]), tone=LEVEL_TONES[level])
        action = partial(self._edit, entry)
        return ListRow(_(entry.title), badge, detail=rule_words(entry.id, rules), action=action)

    def _edit_own(self, rule: OwnRule) -> None:
        self.ui.open(BUILDER, rule_id=rule.id)

    def _edit(self, entry: Entry) -> None:
        rule = entry.setting(self.ward.settings.rules)
        sentence, if_soft = Text(style="strong"), Column()
        weights = [(weight, _(words)) for weight, words in WEIGHTS.items()]
        weight = Segments(label=_("How much it matters"), options=weights, value=rule.weight)

        def figures() -> dict[str, float]:
            return {each.name: each.value for each in steppers if each.value is not None}

        def adapt(*_changed: Any) -> None:
            sentence.text = rule_words(entry.id, {entry.id: Rule(values=figures())})
            level.hint = level_meaning(level.value)
            show_if(level.value is Level.SOFT, if_soft, weight)

        def save(_values: Values) -> None:
            set_rule(self.session, entry.id, Rule(level.value, weight.value, figures()))

        level = level_field(rule.level, entry.levels, changed=adapt)
        steppers = [_stepper(each, rule.values.get(each.key), adapt) for each in entry.figures]
        adapt()
        self.edit(
            _(entry.title), sentence, Columns(*steppers, least=220), level, if_soft, save=save
        )


def _stepper(figure: Figure, value: float | None, changed: Any) -> Field:
    limits = Limits(figure.lowest, figure.highest, figure.step)
    options = {"name": figure.key, "value": value, "changed": changed}
    if figure.optional:
        return OptionalStepper(_(figure.label), limits, figure.default, **options)
    return Stepper(label=_(figure.label), **options, **limits._asdict())
