"""What the kiosk does when left alone: sign out, dim, turn the day over, watch the battery."""

import gc
from threading import Thread
from typing import Any

from kivy.clock import Clock
from kivy.core.window import Window
from kivy.uix.widget import Widget

from data.i18n import _
from kiosk import device
from screens.context import RESCUE, Context
from screens.widgets import Surface
from screens.widgets.stage import Stage
from screens.widgets.touch import is_under_a_finger

LOW_BATTERY = 20  # per cent
BATTERY_SECONDS = 120
_PAUSE_SECONDS = 10
_DIM_SECONDS = 300  # while the ward cannot be opened
_SHADE = 0.72
_SHADE_ON_TODAY = 0.3  # It must still be read from across the room.


class _Veil(Surface, Widget):
    def __init__(self) -> None:
        super().__init__(radius=0)


class Unattended:
    def __init__(self, ui: Context, stage: Stage) -> None:
        self._ui = ui
        self._stage = stage
        self._veil = _Veil()
        self._last_use = self._collected_after = Clock.get_time()
        self._today = ui.launch.clock.today()
        self._timers = [
            Clock.schedule_interval(self._check, 1),
            Clock.schedule_interval(self._read_battery, BATTERY_SECONDS),
        ]

    def stop(self) -> None:
        for timer in self._timers:
            timer.cancel()
        self.wake()

    @property
    def is_dimmed(self) -> bool:
        return self._veil.parent is not None

    def wake(self, *_args: Any) -> bool:
        """True if the screen was dimmed: that touch or key must do nothing else."""
        self._last_use = Clock.get_time()
        was_dimmed = self.is_dimmed
        Window.remove_widget(self._veil)
        return was_dimmed

    def _check(self, _seconds: float) -> None:
        ui = self._ui
        if ui.is_busy:
            self._last_use = Clock.get_time()
        idle = Clock.get_time() - self._last_use
        self._collect_garbage(idle)
        if idle < ui.patience:
            idle = 0
        dim_after = _DIM_SECONDS if ui.screens[:1] == [RESCUE] else 0
        if ui.is_in_service:
            dim_after = ui.session.ward.settings.dim_seconds
            self._tend(idle)
        if 0 < dim_after <= idle:
            self._veil.fill = 0, 0, 0, _SHADE_ON_TODAY if ui.is_at_rest else _SHADE
            if not self.is_dimmed:
                Window.add_widget(self._veil)

    def _collect_garbage(self, idle: float) -> None:
        """Closed screens are cycles, which Python would leave, textures and all, for long."""
        paused = idle >= _PAUSE_SECONDS and not is_under_a_finger()
        if paused and self._collected_after != self._last_use:
            self._collected_after = self._last_use
            gc.collect()

    def _tend(self, idle: float) -> None:
        ui, ward = self._ui, self._ui.session.ward
        if ward.today != self._today:
            self._today = ward.today
            ui.refresh()
        if 0 < ward.settings.sign_out_seconds <= idle and not ui.is_at_rest:
            ui.rest()

    def _read_battery(self, _seconds: float) -> None:
        def read() -> None:  # plyer starts a program to find out
            battery = device.battery()
            Clock.schedule_once(lambda _seconds: self._warn(battery))

        Thread(target=read, name="battery", daemon=True).start()

    def _warn(self, battery: device.Battery | None) -> None:
        if battery and battery.percent <= LOW_BATTERY and not battery.charging:
            text = _("Battery at {percent}%. Plug the kiosk in.", percent=round(battery.percent))
            self._stage.show_toast(text, seconds=BATTERY_SECONDS + 5)
