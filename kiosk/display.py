"""The last planning shown, the language and the theme."""

from contextlib import suppress

from msgspec.structs import replace

from data.errors import StoreError
from data.records.display import DISPLAY, Display
from data.store.edit import Edit
from kiosk.ward import Ward


def display(ward: Ward) -> Display:
    return ward.store.get(DISPLAY, "current") or Display()


def remember_display(ward: Ward, **changes: object) -> None:
    """Not a change to the ward: no role, no log, and a full disk must not stop anyone looking."""
    with suppress(StoreError), ward.store.transaction():
        Edit(ward.store).put(DISPLAY, replace(display(ward), **changes))
