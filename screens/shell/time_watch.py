"""What the passing of time asks of the kiosk: after a sleep, a jump of the date, or a week."""

from datetime import date
from functools import partial

from kivy.clock import Clock

from data.i18n import _
from kiosk.clock import SleepDetector
from kiosk.session import Session
from screens.context import HOME, Context
from screens.upkeep.date_question import ask_about_the_date
from screens.widgets import Dialog
from screens.widgets.stage import Stage

_WARNING_SECONDS = 3600


class TimeWatch:
    def __init__(self, ui: Context, stage: Stage) -> None:
        self._ui, self._stage = ui, stage
        self._sleep = SleepDetector()
        self._seen: tuple[Session, date] | None = None
        self._reminded_on: date | None = None
        self._timer = Clock.schedule_interval(self._check, 1)

    def stop(self) -> None:
        self._timer.cancel()

    def sign_out_after_sleep(self) -> bool:
        """True if it did: the touch or key that woke the tablet must do nothing else."""
        if not (self._sleep.has_slept() and self._ui.is_in_service):
            return False
        self._ui.sign_out()
        return True

    def _check(self, _seconds: float) -> None:
        self.sign_out_after_sleep()
        ui = self._ui
        if not ui.is_in_service or ui.launch.demo:
            return
        ward = ui.session.ward
        if self._seen == (ui.session, ward.today):
            return
        jumped = ward.clock.jumped_from(ward.folder)
        if not jumped:
            ward.clock.believe(ward.folder)
        if ui.screens != [HOME] or self._stage.dialogs:
            return  # What she is doing is not interrupted.
        self._seen = ui.session, ward.today
        if jumped and ui.session.is_supervisor:
            ask_about_the_date(ui)
        elif jumped:
            text = _("The kiosk's date has jumped. A supervisor should sign in to check it.")
            self._stage.show_toast(text, seconds=_WARNING_SECONDS)
        elif ui.session.is_supervisor and self._reminded_on != ward.today:
            self._remind()

    def _remind(self) -> None:
        from kiosk.upkeep.outside import is_copy_overdue

        ward = self._ui.session.ward
        if not is_copy_overdue(ward):
            return
        self._reminded_on = ward.today
        dialog = Dialog(
            _("Time for a backup"),
            _("No copy has left the kiosk for a week. If its disk fails, its backups go with it."),
        )
        dialog.add_action(_("Not now"))
        dialog.add_action(_("Backups"), partial(self._ui.open, "upkeep.backup"), kind="primary")
        dialog.open()
