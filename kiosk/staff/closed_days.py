"""A change of someone's record must not alter the payroll of a closed period unasked."""

from datetime import date, timedelta

from data.errors import WardError
from data.i18n import _, format_date, format_duration, format_span, ngettext
from data.records.codes import Kind
from data.records.nurses import Nurse
from kiosk.hours import WorkedDay, days_as_worked
from kiosk.rights.ledger import years_on_file
from kiosk.ward import Ward

MOST_NAMED = 6  # Days. More are given as a span.


class ClosedDaysError(WardError):
    """The same change goes through once it is `confirmed`."""


def closed_days_warning(ward: Ward, before: Nurse, after: Nurse | None) -> str:
    """The closed days that her new dates hide or bring back; with no `after`, all of hers."""
    if not ward.periods[0].closed or (after and after.spells == before.spells):
        return ""
    was, now = _on_payroll(ward, before), _on_payroll(ward, after) if after else {}
    parts = []
    if hidden := [done for day, done in was.items() if day not in now]:
        text = _("This takes out of the payroll of closed periods: {days}.", days=_words(hidden))
        parts.append(text)
    if shown := [done for day, done in now.items() if day not in was]:
        parts.append(_("This adds to the payroll of closed periods: {days}.", days=_words(shown)))
    return " ".join(parts)


def _on_payroll(ward: Ward, nurse: Nurse) -> dict[date, WorkedDay]:
    span = date(years_on_file(ward)[0], 1, 1), ward.planning(1).start - timedelta(1)
    days = days_as_worked(ward, nurse, *span).items()
    return {day: done for day, done in days if done.code.kind is not Kind.REST or done.overtime}


def _words(days: list[WorkedDay]) -> str:
    dates = [each.day for each in days]
    return ngettext(
        "{count} day ({dates}), with {hours} worked",
        "{count} days ({dates}), with {hours} worked",
        len(days),
        dates=", ".join(format_date(day, "d MMM y") for day in dates)
        if len(dates) <= MOST_NAMED
        else format_span(dates[0], dates[-1]),
        hours=format_duration(sum(each.minutes + each.overtime for each in days)),
    )
