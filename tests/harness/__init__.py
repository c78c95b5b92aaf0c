"""Drives the real kiosk with real touches, in a window that is never shown."""

import os

os.environ["SDL_VIDEODRIVER"] = "offscreen"
os.environ["SDL_AUDIODRIVER"] = "dummy"
os.environ["KCFG_GRAPHICS_MAXFPS"] = "0"

import screens  # noqa: F401  (it must prepare Kivy before anything imports Kivy)
