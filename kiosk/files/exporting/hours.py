"""The figures of the account of hours that the exports of a year hold."""

from data.i18n import N_
from kiosk.session import Session
from kiosk.staff.hours import periods_seen, statement

HOURS_LABELS = {
    "hours_done": N_("Hours done"),
    "hours_due": N_("Hours due"),
    "hours_balance": N_("Hours balance"),
    "year_hours_done": N_("Hours done in the year"),
    "year_hours_due": N_("Hours due in the year"),
    "time_off_hours": N_("Time off to take"),
}


def hours_figures(session: Session, nurse_id: str, year: int) -> dict[str, int]:
    """Minutes by column, from saved days, without those that do not apply to her.

    The period is planning 1, or for another year the nearest that it holds.
    """
    current = session.ward.planning(1).start
    hers = [p for p in periods_seen(session, nurse_id) if p.start.year <= year <= p.last.year]
    if not hers:
        return {}
    period = min(hers, key=lambda each: abs(each.start - current))
    shown = statement(session, nurse_id, period, year, draft=False)
    found = {"hours_done": shown.hours.counted}
    if shown.owes:
        found |= {"hours_due": shown.hours.due, "hours_balance": shown.balance}
    if shown.year:
        found |= {"year_hours_done": shown.year.counted, "year_hours_due": shown.year.due}
    return found | {"time_off_hours": shown.time_off_left}
