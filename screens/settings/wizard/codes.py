"""What each code of her spreadsheets is, and its hours."""

from collections.abc import Iterator
from functools import partial

from kivy.metrics import dp
from kivy.uix.widget import Widget

from data.errors import FormError
from data.i18n import N_, _
from data.records.codes import Kind, Label
from data.records.hour_limits import hours_error
from data.records.hours import Hours
from kiosk.first_start.answers import settings_of
from kiosk.first_start.clashes import Clash
from kiosk.first_start.creating import clashes_of
from kiosk.first_start.meanings import Meaning
from screens.files.waiting import while_waiting
from screens.settings.hours import USUAL_HOURS, HoursField
from screens.settings.wizard.step import WizardStep
from screens.widgets import Badge, Chips, Column, Columns, Dialog, ListRow, Text

KINDS = {
    Kind.WORK: N_("Shift"),
    Kind.DUTY: N_("Training or meeting"),
    Kind.REST: N_("Weekly rest"),
    Kind.LEAVE: N_("Annual leave"),
    Kind.ABSENCE: N_("Absence"),
    Kind.RECOVERY: N_("Holiday recovery"),
    Kind.HOUR_39: N_("RTT day"),
    Kind.SPECIAL: N_("Special leave"),
    Kind.OTHER: N_("Another paid day away"),
}


class WizardCodes(WizardStep):
    progress = 0.6

    def _meanings(self) -> dict[str, Meaning]:
        return self.answers.own_past.meanings(settings_of(self.answers.model))

    def questions(self) -> Iterator[Widget]:
        yield Text(_("Check the hours of each code, and tap one to change it. A blank is rest."))
        work_first = sorted(self._meanings().items(), key=lambda item: not item[1].is_work)
        rows = (self._row(word, meaning) for word, meaning in work_first)
        yield Columns(*rows, least=320, even=True, spacing=dp(6))

    def _row(self, word: str, meaning: Meaning) -> ListRow:
        label, kind = str(meaning.label), _(KINDS[meaning.kind])
        badges, detail = [], str(meaning.hours) if meaning.kind is Kind.WORK else kind
        if meaning.lacks_hours:
            badges = [Badge(_("To be set"), tone="danger")]
        elif meaning.is_work and not meaning.is_sure:
            badges = [Badge(_("To check"), tone="warning")]
        if meaning.kind is Kind.DUTY:
            detail = f"{kind} · {meaning.hours}"
        text = word if label == word else f"{word} · {label}"
        edit = partial(self._edit, word, meaning)
        return ListRow(text, *badges, detail="" if detail == label else detail, action=edit)

    def _edit(self, word: str, meaning: Meaning) -> None:
        hours = HoursField(name="hours", value=meaning.hours or USUAL_HOURS)
        holder = Column(*([hours] if meaning.is_work else []))

        def adapt(kind: Kind) -> None:
            holder.show(*([hours] if kind in (Kind.WORK, Kind.DUTY) else []))

        def save() -> None:
            kind, worked = kinds.value, hours.value if hours.parent else Hours()
            if worked and (error := hours_error(worked)):
                raise FormError({"hours": error})
            name = word if worked else _(KINDS[kind])
            keeps_name = kind is meaning.kind or (worked and meaning.is_work)
            label = meaning.label if keeps_name else Label(name, name)
            self.answers.own_past.said[word] = Meaning(kind, label, worked, is_sure=True)
            self.ask()

        options = [(kind, _(words)) for kind, words in KINDS.items()]
        kinds = Chips(options=options, value=meaning.kind, changed=adapt)
        dialog = Dialog(_("What is “{code}”?", code=word), kinds, holder, width=940)
        dialog.add_action(_("OK"), save, kind="primary")
        dialog.open()

    def go_on(self) -> None:
        for word, meaning in self._meanings().items():
            if meaning.lacks_hours:
                self._edit(word, meaning)
                return
        work = partial(clashes_of, self.answers, self.ui.launch.clock)
        while_waiting(self, _("Checking the rules…"), work, self._checked)

    def _checked(self, clashes: list[Clash]) -> None:
        past = self.answers.own_past
        past.rules = {
            clash.rule_id: rule
            if (rule := past.rules.get(clash.rule_id)) and rule in clash.options.values()
            else clash.options[clash.advised]
            for clash in clashes
        }
        if clashes:
            self.open("clashes", clashes=clashes)
        else:
            self.open("supervisor")
