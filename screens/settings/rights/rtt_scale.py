"""The RTT days that each length of week earns, as a field."""

from functools import partial
from typing import Any

from kivy.metrics import dp

from data.i18n import _, format_duration
from data.records.settings import RttStep
from kiosk.settings.rights import HOSPITAL_RTT, RTT_DAYS, RTT_WEEK
from kiosk.settings.saving import exchanged
from screens.widgets import Action, Columns, Dialog, Field, Flow, Form, Stepper


class RttScaleField(Field):
    def __init__(self, **options: Any) -> None:
        super().__init__(Flow(spacing=dp(8)), **options)

    def _show_value(self, *_args: Any) -> None:
        self.control.clear_widgets()
        for step in self.value or ():
            words = _("{week}: {days} d", week=format_duration(step.minutes), days=step.days)
            self.control.add_widget(Action(words, partial(self._ask, step)))
        if not self.value:
            usual = partial(self.enter, HOSPITAL_RTT)
            self.control.add_widget(Action(_("Use the hospital RTT scale"), usual, icon="check"))
        self.control.add_widget(
            Action(_("Add a length of week"), self._ask, icon="plus", kind="quiet")
        )

    def _ask(self, old: RttStep | None = None) -> None:
        shown = old or HOSPITAL_RTT[0]
        hours = Stepper(label=_("Hours a week"), value=shown.minutes // 60, unit="h")
        hours.least, hours.most = RTT_WEEK.least, RTT_WEEK.most
        minutes = Stepper(label=_("And minutes"), value=shown.minutes % 60, most=59, step=5)
        days = Stepper(label=_("RTT days a year"), value=shown.days, most=RTT_DAYS.most)

        def save() -> None:
            self._put(old, RttStep(int(60 * hours.value + minutes.value), int(days.value)))

        dialog = Dialog(_("RTT scale"), Form(Columns(hours, minutes, days, least=200)), width=760)
        if old:
            dialog.add_action(_("Delete"), partial(self._put, old, None), kind="danger")
        dialog.add_action(_("Cancel"))
        dialog.add_action(_("OK"), save, kind="primary")
        dialog.open()

    def _put(self, old: RttStep | None, new: RttStep | None) -> None:
        steps = exchanged(self.value or (), old, new)
        self.enter(tuple(sorted(steps, key=lambda step: step.minutes)))
