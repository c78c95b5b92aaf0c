"""A hand that rests on the glass gives way to the finger that lands after it."""

from typing import Any

from kivy.base import EventLoop
from kivy.clock import Clock

from screens.widgets.touch import LANDED, MOVED, is_wheel, seconds_down

PINCH_SECONDS = 0.6  # The two fingers of a pinch land closer together than this.


def give_way_to(touch: Any) -> None:
    touch.ud[LANDED] = Clock.get_time()
    for other in EventLoop.touches:
        if other.is_touch and not is_wheel(touch) and seconds_down(other) > PINCH_SECONDS:
            _let_go(other)


def _let_go(touch: Any) -> None:
    """Whatever follows it sees it lift, and takes it for neither a tap nor a press."""
    touch.ud[MOVED] = True
    for widget in filter(None, [each() for each in touch.grab_list]):
        if getattr(widget, "stroke", None):  # The cells that a press on the grid has picked.
            widget.stroke = ()
        touch.grab_current = widget
        widget.dispatch("on_touch_up", touch)
    touch.grab_current = None
