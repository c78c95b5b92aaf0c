"""Periods follow one another, and the last three are open."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from data.i18n import _, format_date
from data.records.periods import Period
from kiosk.ward import OPEN_PLANNINGS

_YEARS = range(1900, 9000)
_LENGTHS = range(1, 367)


def period_flaws(periods: Sequence[Period]) -> Iterator[str]:
    """`periods` are in order of their first days."""
    for period in periods:
        if period.start.year not in _YEARS or period.length not in _LENGTHS:
            yield _("The period of {day} has impossible dates.", day=period.start.isoformat())
    for earlier, later in pairwise(periods):
        step = (later.start - earlier.last).days
        if step > 1:
            yield _("A period is missing after {day}.", day=format_date(earlier.last))
        elif step < 1:
            yield _("Two periods overlap on {day}.", day=format_date(later.start))
        elif later.closed and not earlier.closed:
            yield _("The period of {day} is closed out of turn.", day=format_date(later.start))
    if (count := sum(not period.closed for period in periods)) != OPEN_PLANNINGS:
        yield _("Its open plannings number {count}, and a ward has three.", count=count)
