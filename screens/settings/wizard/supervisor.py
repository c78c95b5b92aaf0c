"""The first supervisor. The ward is then written, and she is led to its first steps."""

from functools import partial

from kivy.uix.widget import Widget

from data.i18n import _
from kiosk.session import Session
from kiosk.settings.checks import LONGEST_NAME
from kiosk.settings.supervisors import appoint_first, checked_supervisor
from screens.files.waiting import while_waiting
from screens.settings.fields import PinFields
from screens.settings.wizard.step import WizardStep
from screens.widgets import Action, Text, TextField


class WizardSupervisor(WizardStep):
    progress = 0.9

    def questions(self) -> list[Widget]:
        self.subtitle = self.ward.settings.name if self.ui.has_ward else ""
        return [
            Text(_("A supervisor edits the planning and the settings. Others can be added later.")),
            TextField(name="name", label=_("Your name"), kind="name", longest=LONGEST_NAME),
            PinFields(),
        ]

    def buttons(self) -> list[Action]:
        return [Action(_("Finish"), self.go_on, icon="check", kind="primary")]

    def go_on(self) -> None:
        from kiosk.first_start.creating import in_memory, write  # It loads the importers.

        typed, launch = self.form.values(), self.ui.launch
        if self.ui.has_ward:
            self.ui.start(appoint_first(self.ward, **typed))
            return
        supervisor = (
            checked_supervisor(typed["name"], typed["pin"], typed["again"], []),
            typed["pin"],
        )
        work = partial(in_memory, self.answers, launch.clock, supervisor)
        title = _("Setting up your ward…")
        while_waiting(self, title, work, lambda built: self._lead_on(write(launch, built)))

    def _lead_on(self, session: Session) -> None:
        """To the cover, which her past suggests or she is asked for, over the checklist."""
        from kiosk.next_step.step import Step, Task
        from screens.planning.tasks import CHECKLIST, begin

        ui, task = self.ui, Task.LEARN if self.answers.past else Task.COVER
        ui.start(session)
        ui.open(CHECKLIST)
        begin(ui, Step(task if session.ward.settings.shifts else Task.SHIFTS, ""), guided=True)
