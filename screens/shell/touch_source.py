"""Where touches come from. With two sources at once, each tap would arrive twice."""

import os

from kivy.base import EventLoop
from kivy.config import Config
from kivy.input.factory import MotionEventFactory

VARIABLE = "ROULEMENT_TOUCH"
_POINTER = "mouse"


def wants_raw() -> bool:
    return os.environ.get(VARIABLE, "").strip().lower() == "raw"


def can_pinch() -> bool:
    """The desktop's pointer follows one finger only."""
    return not Config.has_option("input", _POINTER)


def keep_one_source() -> None:
    """Before the event loop starts. With no touchscreen to read, the pointer stays."""
    raw = {name: value for name, value in Config.items("input") if name != _POINTER}
    for name in raw:
        Config.remove_option("input", name)
    if wants_raw() and _start_raw(raw):
        Config.remove_option("input", _POINTER)


def _start_raw(sources: dict[str, str]) -> bool:
    before = list(EventLoop.input_providers)
    for name, value in sources.items():
        kind, _comma, options = value.partition(",")
        make = MotionEventFactory.get(kind)
        if make and (provider := make(name, options)):  # Linux's probe adds what it finds itself.
            EventLoop.add_input_provider(provider)
    for provider in EventLoop.input_providers[len(before) :]:
        if (device := getattr(provider, "input_fn", None)) and not os.access(device, os.R_OK):
            EventLoop.remove_input_provider(provider)
    return bool(EventLoop.input_providers != before)
