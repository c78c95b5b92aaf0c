"""Has the solver's workers ready while a screen that may search is open."""

from kivy.clock import Clock

from kiosk.autofill.workers import end_workers, keep_workers
from kiosk.session import Session
from screens.context import Context
from screens.widgets.touch import guarded, is_under_a_finger

_TURN_SECONDS = 0.1
_MAY_SEARCH = {"autofill.fill", "negotiation.absence", "negotiation.calls", "negotiation.repair"}


class WorkerTimer:
    """They end with the session that they were started for, or by themselves once idle."""

    def __init__(self, ui: Context) -> None:
        self._ui = ui
        self._kept_for: Session | None = None
        self._timer = Clock.schedule_interval(lambda _seconds: guarded(self._turn), _TURN_SECONDS)

    def stop(self) -> None:
        self._timer.cancel()
        self._end()

    def _turn(self) -> None:
        ui = self._ui
        session = ui.session if ui.is_in_service else None
        if session is not self._kept_for:
            self._end()
        wanted = session and session.is_supervisor and _MAY_SEARCH.intersection(ui.screens)
        if wanted and not is_under_a_finger():
            self._kept_for = session
            keep_workers()

    def _end(self) -> None:
        if self._kept_for:
            self._kept_for = None
            end_workers()
