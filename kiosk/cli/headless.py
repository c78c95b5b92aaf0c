"""With no display, a start shows the sample ward in the terminal instead of hanging unseen."""

import os
import sys
from collections.abc import Callable

from data.errors import WardError
from data.i18n import _
from kiosk.cli.console import say
from kiosk.launch import Launch, NoDisplay
from kiosk.session import COMMAND_LINE, Session
from kiosk.ward import Ward


def open_or_print(launch: Launch, open_kiosk: Callable[[Launch], None]) -> None:
    try:
        if not _may_have_display():
            raise NoDisplay
        open_kiosk(launch)
    except NoDisplay:
        if launch.fullscreen:  # A service manager must see the failure, and try again.
            raise WardError(_("No display was found, so the kiosk cannot open.")) from None
        say(_("No display was found. Here is the sample ward, auto-filled, instead of the kiosk."))
        _print_sample(launch)


def _may_have_display() -> bool:
    driver = os.environ.get("SDL_VIDEODRIVER")
    if driver:
        return driver not in ("dummy", "offscreen")
    desktop = os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")
    return bool(desktop) or sys.platform in ("win32", "darwin")


def _print_sample(launch: Launch) -> None:
    from data.store.folder import Memory
    from data.store.store import Store
    from kiosk.cli.fill import fill_and_print

    files = launch.demo_files()
    fill_and_print(Session(Ward(Store(Memory(files)), launch.clock), COMMAND_LINE))
