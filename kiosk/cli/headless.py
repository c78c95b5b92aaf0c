"""What a start with no display does in place of opening the kiosk."""

from collections.abc import Callable

from kiosk.launch import Launch


def open_or_print(launch: Launch, open_kiosk: Callable[[Launch], None]) -> None:
    open_kiosk(launch)
