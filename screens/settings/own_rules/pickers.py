"""The small dialog that each variable word of a sentence opens."""

from collections.abc import Callable
from typing import Any

from msgspec.structs import replace

from data.errors import FormError
from data.i18n import _
from data.records.own_rules import Never, OwnRule, RestAfter, Run
from kiosk.rules.sentence_words import Part, Slot, sentence_text
from kiosk.settings.checks import Limits
from kiosk.settings.own_rules import COUNTED, DAYS_OFF, IN_ANY, RUN_DAYS, STEPS, checked_own_rule
from kiosk.ward import Ward
from screens.settings.groups import DaysField, GroupField
from screens.settings.optional import OptionalStepper
from screens.settings.own_rules.fields import CodesField, PerField
from screens.widgets import Columns, Dialog, Field, Stepper, Text


class WordPicker:
    """Its fields are named after those of the rule, and the sentence above them follows them."""

    def __init__(
        self, ward: Ward, rule: OwnRule, part: Part, then: Callable[[OwnRule], object]
    ) -> None:
        self.ward, self.rule, self.part, self.then = ward, rule, part, then
        title, self.fields = self._question()
        self.sentence = Text(sentence_text(ward, rule), style="strong")
        for field in self.fields:
            field.changed = self._follow
        is_wide = not isinstance(self.fields[0], Stepper | OptionalStepper)
        self.dialog = Dialog(
            title,
            self.sentence,
            Columns(*self.fields, least=200, spacing="48dp"),
            width=700 if is_wide else 540,
        )
        if part.slot is Slot.STEP and isinstance(rule, Never) and len(rule.sequence) > STEPS.least:
            steps = rule.sequence[: part.step] + rule.sequence[part.step + 1 :]
            shorter = replace(rule, sequence=steps)
            self.dialog.add_action(_("Remove this step"), lambda: then(shorter), kind="danger")
        self.dialog.add_action(_("Cancel"))
        self.dialog.add_action(_("OK"), self._accept, kind="primary")

    def open(self) -> None:
        self.dialog.open()

    def _question(self) -> tuple[str, list[Field]]:
        ward, rule = self.ward, self.rule
        match self.part.slot:
            case Slot.WHO:
                return _("For whom?"), [GroupField(ward, **self._named("who"))]
            case Slot.EXEMPT:
                return _("Except whom?"), [GroupField(ward, _("Nobody"), **self._named("exempt"))]
            case Slot.DAYS:
                return _("On which days?"), [DaysField(ward, **self._named("days"))]
            case Slot.CODES:
                codes = CodesField(
                    ward.settings, isinstance(rule, RestAfter), **self._named("codes")
                )
                return _("Which codes?"), [codes]
            case Slot.STEP if isinstance(rule, Never):
                step = CodesField(
                    ward.settings, name="sequence", value=rule.sequence[self.part.step]
                )
                return _("Day {number} of the sequence", number=self.part.step + 1), [step]
            case Slot.LIMITS:
                return _("How many?"), self._limits()
            case Slot.PER:
                return _("Counted over what?"), [PerField(**self._named("per"))]
            case Slot.RUN:
                return _("After how long a run?"), [
                    self._number("run", _("Shortest run"), RUN_DAYS)
                ]
            case Slot.DAYS_OFF:
                return _("How many?"), [self._number("days_off", _("Days off"), DAYS_OFF)]
            case _:
                worked = self._number("at_most", _("Weekends worked"), Limits(0, IN_ANY.most - 1))
                return _("How many?"), [worked, self._number("in_any", _("Out of"), IN_ANY)]

    def _named(self, name: str) -> dict[str, Any]:
        return {"name": name, "value": getattr(self.rule, name)}

    def _number(self, name: str, label: str, limits: Limits) -> Stepper:
        return Stepper(label=label, **self._named(name), **limits._asdict())

    def _limits(self) -> list[Field]:
        limits = RUN_DAYS if isinstance(self.rule, Run) else COUNTED
        least, most = self._named("at_least"), self._named("at_most")
        usual = least["value"] or most["value"] or 1
        return [
            OptionalStepper(_("At least"), limits, usual, **least),
            OptionalStepper(_("At most"), limits, usual, **most),
        ]

    def _edited(self) -> OwnRule:
        values = {field.name: field.value for field in self.fields}
        if "sequence" in values and isinstance(self.rule, Never):
            steps = list(self.rule.sequence)
            steps[self.part.step] = values["sequence"]
            values["sequence"] = tuple(steps)
        return replace(self.rule, **values)

    def _follow(self, _value: object) -> None:
        self.sentence.text = sentence_text(self.ward, self._edited())
        for field in self.fields:
            field.error = ""

    def _accept(self) -> None:
        rule = self._edited()
        try:
            rule = checked_own_rule(self.ward.settings, rule)
        except FormError as error:
            # What another word must mend does not hold this one back: the page says it.
            names = {field.name for field in self.fields}
            if mine := {name: text for name, text in error.fields.items() if name in names}:
                raise FormError(mine) from None
        self.then(rule)
