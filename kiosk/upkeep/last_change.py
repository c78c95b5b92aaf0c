"""Telling whether the ward has changed since some moment of the last day."""

from datetime import timedelta

from data.records.history import LOG
from kiosk.ward import Ward


def last_change(ward: Ward) -> str:
    """A mark to give to `has_changed` later."""
    entries = ward.store.between(LOG, ward.today - timedelta(1), ward.today)
    return entries[-1].id if entries else ""


def has_changed(ward: Ward, since: str) -> bool:
    return last_change(ward) not in ("", since)
