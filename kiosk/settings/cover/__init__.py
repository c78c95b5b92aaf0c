"""Setting how many people the shifts need."""

from kiosk.settings.cover.entries import (
    change_row,
    checked_cover,
    delete_row,
    remove_exception,
    set_cover,
    set_emergency,
)

__all__ = [
    "change_row", "checked_cover", "delete_row", "remove_exception", "set_cover", "set_emergency",
]  # fmt: skip
