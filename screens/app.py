"""Opens the window and runs the kiosk in it."""

import os
import signal
import sys

from kiosk.launch import Launch, NoDisplay


def run(launch: Launch) -> None:
    """Show the kiosk until it is quit."""
    _open_window(launch.fullscreen)
    from kivy.base import runTouchApp

    from screens.shell.idle_tasks import IdleTasks
    from screens.shell.touch_source import keep_one_source
    from screens.shell.window import Kiosk

    keep_one_source()
    kiosk = Kiosk(launch)
    # SDL would turn these into a request to close, which kiosk mode refuses.
    for ending in (signal.SIGTERM, signal.SIGINT):
        signal.signal(ending, kiosk.stop)
    try:
        kiosk.ui.open_ward()
        idle_tasks = IdleTasks(kiosk.ui)
        runTouchApp()
        idle_tasks.stop()
    finally:
        kiosk.close()


def _open_window(fullscreen: bool) -> None:
    if sys.platform == "linux":
        # Left to itself, SDL falls back to a window that nobody can see.
        os.environ.setdefault("SDL_VIDEODRIVER", "x11,wayland,kmsdrm")
    try:
        from kivy.core.window import Window
    except SystemExit:  # Kivy's answer to too old an OpenGL
        raise NoDisplay from None
    if Window is None:
        raise NoDisplay
    Window.set_title("Roulement")
    if fullscreen:
        Window.fullscreen = "auto"
