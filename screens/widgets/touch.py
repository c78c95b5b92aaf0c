"""What a finger does: a tap, a drag, and the glide after a swipe."""

from collections import deque
from collections.abc import Callable
from math import exp, hypot
from typing import Any

from kivy.base import EventLoop, ExceptionManager
from kivy.clock import Clock
from kivy.metrics import dp
from kivy.properties import ObjectProperty

HOLD_SECONDS = 0.3
RESTING_SECONDS = 3  # Down for longer, it is a hand that leans on the screen.
LANDED, MOVED = "landed", "moved"
CLAIMED = "claimed"
"""Set in `touch.ud` by the widget that follows a drag, so that nothing else scrolls."""


def guarded(action: Callable[..., object] | None, *arguments: Any) -> bool:
    """Run a handler, and say whether it went well. The shell shows what it raises."""
    try:
        if action:
            action(*arguments)
    except Exception as error:
        if ExceptionManager.handle_exception(error) == ExceptionManager.RAISE:
            raise
        return False
    return True


def travel(touch: Any) -> tuple[float, float]:
    """How far the finger is from where it landed, whatever has scrolled since."""
    from kivy.core.window import Window

    return (touch.sx - touch.osx) * Window.width, (touch.sy - touch.osy) * Window.height


def has_moved(touch: Any) -> bool:
    """True from the moment the finger leaves the spot where it landed."""
    if hypot(*travel(touch)) > dp(12):
        touch.ud[MOVED] = True
    return bool(touch.ud.get(MOVED))


def seconds_down(touch: Any) -> float:
    return float(Clock.get_time() - touch.ud.get(LANDED, Clock.get_time()))


def is_under_a_finger() -> bool:
    """A resting hand does not count."""
    return any(each.is_touch and seconds_down(each) < RESTING_SECONDS for each in EventLoop.touches)


def is_wheel(touch: Any) -> bool:
    return bool(touch.is_mouse_scrolling)


class Tappable:
    """Mix into a widget to call `action()` on a tap. A drag is left to whatever scrolls."""

    action = ObjectProperty(None, allownone=True)

    def is_target(self) -> bool:
        return self.action is not None

    def tapped(self) -> None:
        self.action()

    def on_touch_down(self: Any, touch: Any) -> bool:
        if not self.collide_point(*touch.pos) or is_wheel(touch):
            return False
        if self.disabled or super().on_touch_down(touch):  # type: ignore[misc]
            return True
        if not self.is_target():
            return False
        touch.grab(self)
        self.pressed = True
        return True

    def on_touch_move(self: Any, touch: Any) -> bool:
        if touch.grab_current is self and has_moved(touch):
            self.pressed = False
        return False

    def on_touch_up(self: Any, touch: Any) -> bool:
        if touch.grab_current is not self:
            return False
        touch.ungrab(self)
        self.pressed = False
        is_tap = not has_moved(touch) and seconds_down(touch) < RESTING_SECONDS
        if is_tap and not touch.ud.get(CLAIMED) and self.get_root_window():
            guarded(self.tapped)
        return True


class Glide:
    """Inertia: follows a finger, then keeps calling `move(dx, dy)` until that returns False."""

    FRICTION = 3.5  # per second
    MEMORY = 0.1  # seconds of the drag that set the speed

    def __init__(self, move: Callable[[float, float], bool]) -> None:
        self._move = move
        self._trail: deque[tuple[float, float, float]] = deque(maxlen=12)
        self._speed = (0.0, 0.0)
        self._frames = Clock.create_trigger(self._step, 0, interval=True)

    def stop(self) -> bool:
        """Say whether it was going fast: the touch that catches a glide does nothing else."""
        was_fast = self._frames.is_triggered and hypot(*self._speed) > dp(120)
        self._frames.cancel()
        self._trail.clear()
        return bool(was_fast)

    def follow(self, touch: Any) -> None:
        x, y = travel(touch)
        _, last_x, last_y = self._trail[-1] if self._trail else (0, 0, 0)
        self._trail.append((touch.time_update, x, y))
        self._move(x - last_x, y - last_y)

    def release(self, touch: Any) -> None:
        recent = [point for point in self._trail if touch.time_end - point[0] < self.MEMORY]
        self._trail.clear()
        if len(recent) > 1 and (seconds := recent[-1][0] - recent[0][0]) > 0.005:
            (_, first_x, first_y), (_, last_x, last_y) = recent[0], recent[-1]
            self._speed = (last_x - first_x) / seconds, (last_y - first_y) / seconds
            self._frames()

    def _step(self, seconds: float) -> bool:
        across, up = self._speed
        kept = exp(-self.FRICTION * seconds)
        self._speed = across * kept, up * kept
        return self._move(across * seconds, up * seconds) and hypot(*self._speed) > dp(20)
