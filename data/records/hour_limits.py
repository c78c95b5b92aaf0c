"""What makes valid hours, for a code or for one person's day."""

from data.i18n import _
from data.records.hours import DAY_MINUTES, Hours

MOST_RANGES = 4


def hours_error(hours: Hours) -> str:
    """The first thing wrong with them, or an empty text."""
    if not hours:
        return _("Give the times at which it starts and ends.")
    if len(hours.ranges) > MOST_RANGES:
        return _("At most {most} time ranges.", most=MOST_RANGES)
    if hours.end_minute - hours.start_minute > DAY_MINUTES:
        return _("The time ranges must follow one another, within 24 hours.")
    if hours.break_minutes < 0:
        return _("A break cannot be negative.")
    if hours.break_minutes >= max(end - start for start, end in hours.present):
        return _("The break must be shorter than the longest time range.")
    return ""
