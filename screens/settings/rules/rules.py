"""The ward's own rules, then each built-in one in plain words, with its level and figures."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from kivy.clock import Clock
from kivy.uix.widget import Widget

from data.i18n import N_, _
from data.records.own_rules import OwnRule
from data.records.rules import Level, Rule
from kiosk.rules.definition import Definition, Figure
from kiosk.rules.law import article, gives_notice, holds_the_law, in_france, lacking
from kiosk.rules.rulebook import CHAPTERS, LEVELS, RULEBOOK, WEIGHTS
from kiosk.rules.warnings import warnings
from kiosk.settings.checks import Limits
from kiosk.settings.own_rules import own_rule
from kiosk.settings.rules import set_rule
from screens.settings.fields import level_field, show_if
from screens.settings.optional import OptionalStepper
from screens.settings.own_rules.fields import level_meaning
from screens.settings.own_rules.lists import LEVEL_TONES, rule_row
from screens.settings.pages import SettingsPage, Values
from screens.settings.rules.law import training_banners
from screens.widgets import (
    Action,
    Badge,
    Banner,
    Column,
    Columns,
    Field,
    ListRow,
    Segments,
    Stepper,
    Text,
    Toggle,
)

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
        lines: list[Definition | OwnRule | Widget | str] = [
            *self._notes(),
            N_("The ward’s own rules"),
        ]
        lines += self.ward.settings.own_rules or [_NONE_YET]
        for title, entries in CHAPTERS.items():
            lines += [title, *entries]
        self.ids.rows.show_each(lines, self._line)

    def _notes(self) -> Iterator[Widget]:
        settings = self.ward.settings
        if holds_the_law(settings):
            text = _("Today’s French rules are all on: a planning that keeps them is lawful.")
            yield Banner(text, tone="good")
        elif in_france(settings) and (lacking(settings) or not gives_notice(settings)):
            see = Action(_("See which"), partial(self.ui.open, "settings.rules.law"))
            yield Banner(_("Some of today’s French rules are off, or laxer than the law."), see)
        if in_france(settings):
            yield from training_banners(self, settings)
        yield from (Banner(text, tone="warning") for text in warnings(settings))

    def _line(self, entry: Definition | OwnRule | Widget | str) -> Widget:
        if isinstance(entry, Widget):
            return entry
        if entry == _NONE_YET:
            return Text(_(_NONE_YET), tone="muted")
        if isinstance(entry, str):
            return Text(_(entry), style="heading")
        if not isinstance(entry, Definition):
            return rule_row(self.ward, entry, partial(self._edit_own, entry))
        rules = self.ward.settings.rules
        level = entry.setting(rules).level
        badge = Badge(_(LEVELS[level]), tone=LEVEL_TONES[level])
        action = partial(self._edit, entry)
        detail = "\n".join(
            filter(None, (entry.words(rules), article(self.ward.settings, entry.id)))
        )
        return ListRow(_(entry.title), badge, detail=detail, action=action)

    def _edit_own(self, rule: OwnRule) -> None:
        self.ui.open(BUILDER, rule_id=rule.id)

    def _edit(self, entry: Definition) -> None:
        rule = entry.setting(self.ward.settings.rules)
        sentence, if_soft = Text(style="strong"), Column()
        weights = [(weight, _(words)) for weight, words in WEIGHTS.items()]
        weight = Segments(label=_("How much it matters"), options=weights, value=rule.weight)

        def figures() -> dict[str, float]:
            return {each.name: float(each.value) for each in fields if each.value is not None}

        def adapt(*_changed: Any) -> None:
            sentence.text = entry.words({entry.id: Rule(values=figures())})
            level.hint = level_meaning(level.value)
            show_if(level.value is Level.SOFT, if_soft, weight)

        def save(_values: Values) -> None:
            set_rule(self.session, entry.id, Rule(level.value, weight.value, figures()))

        level = level_field(rule.level, entry.levels, changed=adapt)
        fields = [_field(each, rule.values.get(each.key), adapt) for each in entry.figures]
        adapt()
        self.edit(_(entry.title), sentence, Columns(*fields, least=220), level, if_soft, save=save)


def _field(figure: Figure, value: float | None, changed: Any) -> Field:
    limits = Limits(figure.lowest, figure.highest, figure.step)
    options = {"name": figure.key, "value": value, "changed": changed}
    if figure.switch:
        return Toggle(text=_(figure.label), name=figure.key, value=bool(value), changed=changed)
    if figure.optional:
        return OptionalStepper(_(figure.label), limits, figure.default, **options)
    return Stepper(label=_(figure.label), **options, **limits._asdict())
