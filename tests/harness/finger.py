"""Touches, keys and frames, sent the way the window's own would be."""

from contextlib import contextmanager
from itertools import count
from time import perf_counter

from kivy.base import EventLoop
from kivy.clock import Clock
from kivy.core.window import Keyboard, Window
from kivy.input.motionevent import MotionEvent
from kivy.lang import Builder

_ids = count(1)
# Timers see only the time that a test lets pass, however slow the machine.
_now = [Clock.time()]
Clock.time = lambda: _now[0]
_FRAME_SECONDS = 0.001
EventLoop.add_event_listener(Window)


def frames(number=3):
    """Everything a frame does, except drawing it."""
    for _ in range(number):
        _now[0] += _FRAME_SECONDS
        Clock.tick()
        Builder.sync()
        Clock.tick_draw()
        Builder.sync()


def skip(seconds, number=3):
    _now[0] += seconds
    frames(number)


@contextmanager
def real_time(frames_a_second):
    """The clock runs, and sleeps between frames, as it does in the kiosk."""
    offset = _now[0] - perf_counter()
    before = Clock.time, Clock._max_fps
    Clock.time, Clock._max_fps = lambda: perf_counter() + offset, frames_a_second
    yield
    Clock.time, Clock._max_fps = before
    _now[0] = perf_counter() + offset


class Finger(MotionEvent):
    """Lands when it is made."""

    def __init__(self, x, y, button=None):
        super().__init__("finger", next(_ids), (x, y), is_touch=True, type_id="touch")
        self.profile = ["pos", "button"] if button else ["pos"]
        self.button = button
        EventLoop.post_dispatch_input("begin", self)

    def depack(self, point):
        self.sx, self.sy = point[0] / (Window.width - 1), point[1] / (Window.height - 1)
        super().depack(point)

    def slide(self, x, y, steps=6, seconds=0.1):
        from_x, from_y = self.sx * (Window.width - 1), self.sy * (Window.height - 1)
        for step in range(1, steps + 1):
            before, share = self.time_update, step / steps
            self.move((from_x + (x - from_x) * share, from_y + (y - from_y) * share))
            self.time_update = before + seconds / steps
            EventLoop.post_dispatch_input("update", self)
            frames(1)
        return self

    def lift(self, flick=False):
        self.time_end = self.time_update + (0 if flick else 1)
        EventLoop.post_dispatch_input("end", self)
        frames()


def press_key(name, *held):
    code = Keyboard.keycodes[name]
    text = name if len(name) == 1 else None
    Window.dispatch("on_key_down", code, 0, text, list(held))
    if text and not held:
        Window.dispatch("on_textinput", text)
    Window.dispatch("on_key_up", code, 0)
    frames()
