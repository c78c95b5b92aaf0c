"""What the steps of the first start share."""

from collections.abc import Iterable

from kivy.uix.widget import Widget

from data.i18n import _
from data.presets import DEFAULT_PRESET
from kiosk.calendar import monday_of
from kiosk.first_start.answers import Answers
from screens.page import Page
from screens.widgets import Action, Card, Form, Progress, Scroll


class WizardStep(Page):
    """Each step hands the `answers` on to the next."""

    progress = 0.0

    def setup(self, answers: Answers | None = None) -> None:
        launch = self.ui.launch
        asked_for = "" if launch.preset == DEFAULT_PRESET else launch.preset
        self.today = launch.clock.today()
        self.answers = answers or Answers(monday_of(self.today), asked_for)
        self.form = Form()
        self.add_widget(Scroll(Progress(value=self.progress), Card(self.form), widest=760))
        self.ask()

    def ask(self) -> None:
        self.form.show(*self.questions())
        self.set_actions(*self.buttons())

    def questions(self) -> Iterable[Widget]:
        raise NotImplementedError

    def buttons(self) -> list[Action]:
        return [Action(_("Continue"), self.go_on, icon="arrow_right", kind="primary")]

    def go_on(self) -> None:
        raise NotImplementedError

    def open(self, step: str, **parameters: object) -> None:
        self.ui.open(f"settings.wizard.{step}", answers=self.answers, **parameters)
