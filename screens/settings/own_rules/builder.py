"""One of the ward's own rules: she picks a sentence, taps its words, and sees what it does."""

from collections.abc import Callable
from functools import partial

from kivy.uix.widget import Widget
from msgspec.structs import replace

from data.errors import FormError
from data.i18n import _
from data.records.own_rules import Never, OwnRule
from data.records.periods import Period
from data.records.rules import Level
from kiosk.rules.sentence_words import Part, Slot, sentence_parts
from kiosk.settings.own_rules import (
    LONGEST_RULE_NAME,
    STEPS,
    checked_own_rule,
    own_rule,
    remove_own_rule,
    save_own_rule,
)
from screens.settings.own_rules.effects import breaches_card, forbidden_card
from screens.settings.own_rules.fields import level_meaning, strength_of, strengths
from screens.settings.own_rules.lists import starting_points
from screens.settings.own_rules.pickers import WordPicker
from screens.settings.own_rules.words import SentenceWords
from screens.settings.pages import SettingsPage
from screens.widgets import Action, Banner, Card, Columns, Dialog, Segments, TextField


class RuleBuilder(SettingsPage):
    """With no `rule_id` it first offers rules to start from, for `nurse_id` alone if given."""

    def setup(self, rule_id: str = "", nurse_id: str = "", period: Period | None = None) -> None:
        super().setup()
        self.nurse = self.ward.nurse(nurse_id) if nurse_id else None
        self.period = period or self.ward.planning(1)
        self.has_offers = not rule_id
        self.rule = self.opened = own_rule(self.ward, rule_id) if rule_id else None

    def refresh(self) -> None:
        if self.rule:
            self._show_rule(self.rule)
            return
        nurse = self.nurse
        self.title = _("A rule for {name}", name=nurse.name) if nurse else _("Add a rule")
        self.subtitle = _("Pick the nearest. Every word of it can be changed.")
        self.set_actions()
        self.ids.body.show(*starting_points(self.ward, nurse.id if nurse else "", self._start))

    @property
    def is_half_filled(self) -> bool:
        return self.rule != self.opened

    def go_back(self) -> None:
        if not self.is_half_filled:
            self._step_back()
            return

        def save() -> None:
            dialog.close()  # First, so that any error shows on the page.
            self._save()

        dialog = Dialog(_("Save your changes?"))
        dialog.add_action(_("Discard"), self._step_back)
        dialog.add_action(_("Save"), save, closes=False, kind="primary")
        dialog.open()

    def _step_back(self) -> None:
        if self.rule and self.has_offers:
            self._start(None)
        else:
            self.ui.back()

    def _start(self, rule: OwnRule | None) -> None:
        self.rule = self.opened = rule
        self.ids.body.offset = 0
        self.refresh()

    def _change(self, rule: OwnRule) -> None:
        self.rule = rule
        self.refresh()

    def _show_rule(self, rule: OwnRule) -> None:
        self.title = _("Change a rule") if rule.id else _("New rule")
        self.subtitle = _("Tap a word to change it.")
        delete = (
            [Action(_("Delete"), partial(self._delete, rule.id), kind="danger")] if rule.id else []
        )
        self.set_actions(*delete, Action(_("Save"), self._save, icon="check", kind="primary"))
        self.ids.body.show(
            Card(self._sentence(rule)), self._level_and_name(rule), self._effects(rule)
        )

    def _sentence(self, rule: OwnRule) -> SentenceWords:
        words, more = SentenceWords(), []
        if isinstance(rule, Never) and len(rule.sequence) < STEPS.most:
            more.append(Action(_("Add a step"), self._add_step, icon="plus", kind="quiet"))
        words.write(sentence_parts(self.ward, rule), self._pick, *more)
        return words

    def _level_and_name(self, rule: OwnRule) -> Columns:
        def set_level(strength: tuple[Level, int]) -> None:
            self._set(level=strength[0], weight=strength[1])
            level.hint = level_meaning(strength[0])

        level = Segments(
            label=_("How much it matters"),
            options=strengths(rule),
            value=strength_of(rule.level, rule.weight),
            hint=level_meaning(rule.level),
            changed=set_level,
            size_hint_x=1.7,
        )
        name = TextField(
            name="name",
            label=_("Name, if you wish"),
            value=rule.name,
            longest=LONGEST_RULE_NAME,
            changed=lambda text: self._set(name=text),
        )
        return Columns(level, name, least=440)

    def _effects(self, rule: OwnRule) -> Widget:
        try:
            rule = checked_own_rule(self.ward.settings, rule)
        except FormError as error:
            return Banner(" ".join(error.fields.values()), tone="danger")
        cards = forbidden_card(self.session, rule), breaches_card(self.session, self.period, rule)
        return Columns(*cards, least=440)

    def _set(self, **changes: object) -> None:
        """For what leaves the sentence and its effects as they are."""
        assert self.rule
        self.rule = replace(self.rule, **changes)

    def _pick(self, part: Part) -> None:
        assert self.rule
        WordPicker(self.ward, self.rule, part, self._change).open()

    def _add_step(self) -> None:
        assert isinstance(self.rule, Never)
        steps = self.rule.sequence
        longer = replace(self.rule, sequence=(*steps, ()))
        WordPicker(self.ward, longer, Part("", Slot.STEP, len(steps)), self._change).open()

    def _save(self) -> None:
        assert self.rule
        self._leave_after(partial(save_own_rule, self.session, self.rule), _("Saved"))

    def _delete(self, rule_id: str) -> None:
        self._leave_after(partial(remove_own_rule, self.session, rule_id), _("Rule deleted"))

    def _leave_after(self, change: Callable[[], object], message: str) -> None:
        change()
        self.ui.back()
        self.ui.toast(message, undo=True)
