"""A change as a message on screen tells it."""

from msgspec.structs import replace

from data.records.history import LogMessage
from kiosk.ward import Ward

_PEOPLE = "nurse", "first", "second"  # The values that may hold initials.


def with_names(ward: Ward, what: LogMessage) -> str:
    """The log keeps initials; this has names in their place."""
    names = {nurse.initials: nurse.name for nurse in ward.nurses()}
    named = {key: names.get(text, text) for key, text in what.values.items() if key in _PEOPLE}
    return str(replace(what, values=what.values | named))
