"""Every counter that a record shows, the hours balance among them."""

from data.records.corrections import Counter
from kiosk.records.counters import YearSheet
from kiosk.rules.hours import balance
from kiosk.ward import Ward


def figures(ward: Ward, sheet: YearSheet) -> dict[Counter, int]:
    """The hours, where the ward keeps them, are those of the last closing: no draft is in them."""
    found: dict[Counter, int] = {
        c: getattr(sheet.counters, c) for c in Counter if c is not Counter.HOURS
    }
    hours = balance(ward, sheet.nurse, ward.planning(1))
    return found if hours is None else found | {Counter.HOURS: hours}
