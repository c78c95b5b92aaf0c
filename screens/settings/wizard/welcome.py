"""The language, and what to start from."""

from functools import partial
from typing import TYPE_CHECKING

from kivy.uix.widget import Widget

from data.i18n import _, language
from kiosk.first_start.answers import usual_start
from screens.settings.wizard.step import WizardStep
from screens.widgets import Action, ListRow, Segments

if TYPE_CHECKING:
    from kiosk.first_start.spreadsheets import Spreadsheet


class WizardWelcome(WizardStep):
    progress = 0.1

    def questions(self) -> list[Widget]:
        return [
            Segments(
                label=_("Language"),
                options=[("fr", "Français"), ("en", "English")],
                value=language(),
                changed=lambda code: self.ui.set_display(language=code),
            ),
            ListRow(
                _("Start from my spreadsheet"),
                detail=_("Your last months’ plannings give the people, codes, cover and rules."),
                icon="file_table_outline",
                selected=True,
                action=self._pick,
            ),
            ListRow(
                _("Start from an example"),
                detail=_("An example ward, usual shifts, or a ward file."),
                icon="hospital_building",
                action=self.go_on,
            ),
            ListRow(
                _("Restore a backup"),
                detail=_("If your ward already used Roulement on another kiosk."),
                icon="backup_restore",
                action=partial(self.ui.open, "upkeep.rescue"),
            ),
        ]

    def buttons(self) -> list[Action]:
        return []

    def go_on(self) -> None:
        if self.answers.past:
            self.answers.past = None
            self.answers.start = usual_start(self.answers.settings(), self.today)
        self.open("ward")

    def _pick(self) -> None:
        from screens.settings.wizard.plannings import pick_spreadsheet  # It loads the readers.

        pick_spreadsheet(self, self._start_from)

    def _start_from(self, file: "Spreadsheet") -> None:
        from kiosk.first_start.past import Past
        from screens.settings.wizard.plannings import show_layout

        self.answers.past, self.answers.file = Past([file]), None
        self.answers.follow_files(self.today)
        self.open("plannings")
        if file.past.needs_layout:
            show_layout(self.ui, file)
