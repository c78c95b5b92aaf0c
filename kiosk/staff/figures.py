"""Every counter that a record shows, the hours balance among them."""

from data.records.corrections import Counter
from kiosk.rights.counters import YearSheet, current_year
from kiosk.rules.hours import balance
from kiosk.ward import Ward


def figures(ward: Ward, sheet: YearSheet) -> dict[Counter, float]:
    """The hours balance is that of the last closing, so a past year does not show it."""
    found: dict[Counter, float] = {
        c: getattr(sheet.counters, c) for c in Counter if c is not Counter.HOURS
    }
    hours = balance(ward, sheet.nurse, ward.planning(1))
    if hours is None or sheet.year < current_year(ward):
        return found
    return found | {Counter.HOURS: hours}
