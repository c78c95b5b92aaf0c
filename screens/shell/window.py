"""The window: it joins the screens to touches, keys and the clock."""

import gc
from typing import Any

from kivy.base import EventLoop, ExceptionManager
from kivy.clock import Clock
from kivy.core.window import Keyboard, Window

from kiosk.launch import Launch
from screens.context import Context
from screens.shell import leaving, palm
from screens.shell.errors import ErrorHandler
from screens.shell.time_watch import TimeWatch
from screens.shell.unattended import Unattended
from screens.theme import theme
from screens.widgets import Keypad
from screens.widgets.scroll import descendants
from screens.widgets.stage import Stage
from screens.widgets.touch import guarded

_KEY_NAMES = {code: name for name, code in Keyboard.keycodes.items()}
_LAYOUT_PASSES = 200  # heights settle from the inside out, one level a pass
_OBJECTS_PER_COLLECTION = 20_000  # at the usual 700, a third of building a screen is collecting


class Kiosk:
    def __init__(self, launch: Launch) -> None:
        Clock.max_iteration = _LAYOUT_PASSES
        gc.set_threshold(_OBJECTS_PER_COLLECTION)
        theme.fit(*Window.size)
        self._shape = theme.shape
        Window.clearcolor = theme.rgba("background")
        self.stage = Stage(launch.clock.today)
        self.ui = Context(launch, self.stage, self.stop)
        self.errors = ErrorHandler(self.ui, self.stage)
        self.unattended = Unattended(self.ui, self.stage)
        self.time_watch = TimeWatch(self.ui, self.stage)
        self.stopped = False
        self._refit = Clock.create_trigger(self._fit, 0.2)
        self._handlers = {
            "on_touch_down": self._touch_down,
            "on_key_down": self._key_down,
            "on_resize": self._resized,
            "on_request_close": self._close_requested,
        }
        Window.add_widget(self.stage)
        Window.bind(**self._handlers)
        ExceptionManager.add_handler(self.errors)

    def stop(self, *_args: Any) -> None:
        self.stopped = EventLoop.quit = True

    def close(self) -> None:
        self._refit.cancel()
        self.unattended.stop()
        self.time_watch.stop()
        self.ui.close_ward()
        ExceptionManager.remove_handler(self.errors)
        Window.unbind(**self._handlers)
        Window.remove_widget(self.stage)

    def _resized(self, *_args: Any) -> None:
        self._refit()

    def _fit(self, _seconds: float) -> None:
        """Screens that hold work only stretch; they are built again once it is done."""
        waiting = self.ui.has_work_in_hand
        theme.fit(Window.width, Window.height, rescale=not waiting)
        if waiting:
            self._refit()
        elif theme.shape != self._shape:
            self._shape = theme.shape
            self.ui.rebuild()

    def _close_requested(self, *_args: Any, **_source: Any) -> bool:
        guarded(leaving.quit_kiosk, self.ui)
        return True

    def _wake(self) -> bool:
        """True if the touch or key must do nothing else."""
        was_dimmed = self.unattended.wake()
        return self.time_watch.sign_out_after_sleep() or was_dimmed

    def _touch_down(self, _window: Any, touch: Any) -> bool:
        palm.give_way_to(touch)
        return self._wake()

    def _key_down(self, _window: Any, code: int, _scan: int, _text: str, held: list[str]) -> bool:
        if self._wake():
            return True
        if self.stage.keyboard:
            return False  # a field has the keys
        guarded(self._press, _KEY_NAMES.get(code, ""), held)
        return True

    def _press(self, key: str, held: list[str]) -> None:
        front, page = self.stage.front, self.ui.page
        keypad = next((each for each in descendants(front) if isinstance(each, Keypad)), None)
        if key == "f11":
            leaving.toggle_full_screen(self.ui)
        elif keypad and keypad.key_pressed(key):
            pass
        elif self.stage.dialogs:
            self.stage.dialogs[-1].key_pressed(key)
        elif not page.key_pressed(key, held) and key == "escape":
            page.go_back()
