"""What Kivy must be told before it is first imported."""

import logging
import os
from pathlib import Path

_DEFAULTS = {
    "KIVY_NO_ARGS": "1",  # the command line is ours
    "KIVY_NO_CONFIG": "1",  # no ~/.kivy
    "KIVY_NO_FILELOG": "1",
    "KIVY_LOG_MODE": "PYTHON",  # leave stderr and the root logger alone
    "KIVY_WINDOW": "sdl2",  # the X11 fallback ends the process when it fails
    "KIVY_CLIPBOARD": "sdl2",
    "KIVY_AUDIO": "sdl2",
    "KIVY_IMAGE": "tex,sdl2",  # Pillow is slow to import
    "KCFG_KIVY_WINDOW_ICON": str(Path(__file__).with_name("icon.png")),
    "KCFG_KIVY_EXIT_ON_ESCAPE": "0",
    "KCFG_KIVY_KEYBOARD_MODE": "system",  # the on-screen keyboard is ours
    "KCFG_GRAPHICS_WIDTH": "1280",
    "KCFG_GRAPHICS_HEIGHT": "800",
    "KCFG_GRAPHICS_MINIMUM_WIDTH": "600",
    "KCFG_GRAPHICS_MINIMUM_HEIGHT": "480",
    "KCFG_GRAPHICS_MULTISAMPLES": "0",  # halves a frame without a GPU
    "KCFG_INPUT_MOUSE": "mouse,disable_multitouch",
}


def prepare() -> None:
    for name, value in _DEFAULTS.items():
        os.environ.setdefault(name, value)
    # Kivy reports each optional helper that is missing (mtdev, xclip) as if it were fatal.
    log = logging.getLogger("kivy")
    log.propagate = bool(os.environ.get("ROULEMENT_DEBUG"))
    log.addHandler(logging.NullHandler())
