"""The one way that settings are written."""

from collections.abc import Iterable
from typing import TypeVar

from msgspec.structs import replace

from data.records.settings import FROZEN_SETTINGS, SETTINGS, FrozenSettings
from data.store.edit import Edit
from kiosk.ward import Ward

T = TypeVar("T")


def put_settings(ward: Ward, edit: Edit, **changes: object) -> None:
    """Closed periods that hold no copy of the present settings get one first."""
    before = ward.settings
    after = replace(before, **changes)
    if after == before:
        return
    for period in ward.periods:
        if period.closed and not ward.store.get_dated(FROZEN_SETTINGS, period.start, period.id):
            edit.put(FROZEN_SETTINGS, FrozenSettings(period.start, before))
    edit.put(SETTINGS, after)


def exchanged(items: Iterable[T], old: T | None, new: T | None) -> tuple[T, ...]:
    """`new` in the place of `old`. With no `old` it is added, and with no `new`, `old` goes."""
    found = [new if item == old else item for item in items]
    if old is None:
        found.append(new)
    return tuple(item for item in found if item is not None)
