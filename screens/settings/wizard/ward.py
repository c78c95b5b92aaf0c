"""The ward's name and place."""

from kivy.uix.widget import Widget

from data.i18n import _
from kiosk.settings.checks import LONGEST_NAME
from screens.settings.fields import PlaceFields
from screens.settings.wizard.step import WizardStep
from screens.widgets import TextField


class WizardWard(WizardStep):
    progress = 0.45

    def questions(self) -> list[Widget]:
        name = TextField(name="name", label=_("Name of the ward"), longest=LONGEST_NAME)
        return [name, PlaceFields()]

    def ask(self) -> None:
        super().ask()
        answers = self.answers
        self.form.set_values(
            name=answers.ward_name,
            country=answers.country,
            region=answers.region,
            time_zone=answers.time_zone,
        )

    def leave(self) -> None:
        answers, typed = self.answers, self.form.values()
        answers.ward_name, answers.country = typed["name"], typed["country"]
        answers.region, answers.time_zone = typed["region"], typed["time_zone"]

    def go_on(self) -> None:
        self.leave()
        self.answers.identity()
        self.open("codes" if self.answers.past else "model")
