"""Gives the ward's courier its turns, between frames and never under a finger."""

from contextlib import suppress
from typing import TYPE_CHECKING

from kivy.clock import Clock

from data.errors import StoreError
from data.records.mail import MAILING
from screens.context import Context
from screens.widgets.touch import guarded, is_under_a_finger

if TYPE_CHECKING:
    from kiosk.mail.courier import Courier

_TURN_SECONDS = 0.1


class MailTimer:
    def __init__(self, ui: Context) -> None:
        self._ui = ui
        self._timer = Clock.schedule_interval(self._turn, _TURN_SECONDS)

    def stop(self) -> None:
        self._timer.cancel()
        with suppress(StoreError):
            if courier := self._courier():
                courier.stop()

    def _turn(self, seconds: float) -> None:
        if not is_under_a_finger() and (courier := self._courier()):
            guarded(courier.tick, seconds)

    def _courier(self) -> "Courier | None":
        if self._ui.launch.demo or not self._ui.is_in_service:
            return None
        ward = self._ui.session.ward
        if not (ward.settings.mail or ward.store.get(MAILING, "current")):
            return None
        from kiosk.mail.courier import courier_of

        return courier_of(ward)
