"""Days of rest that a year earns: RTT for a long week, and more for Sundays worked."""

from datetime import date, timedelta
from itertools import pairwise

from data.records.codes import Kind
from data.records.corrections import Counter
from data.records.nurses import Nurse
from data.records.periods import days_between
from data.records.settings import Settings
from kiosk.rights.account import Movement, tidy
from kiosk.rights.full_week import full_week
from kiosk.rights.in_force import terms_of, year_settings, year_span
from kiosk.rights.ledger import Ledger

SUNDAY = 6


def yearly_rtt(settings: Settings, nurse: Nurse) -> float:
    """By her own week if it reaches the scale, or else as her share of the ward's week."""
    scale = settings.rights.rtt_scale
    if not scale or nurse.agency:
        return 0
    week, share, own = full_week(settings, nurse), nurse.fte, nurse.weekly_minutes
    if own:
        week, share = (own, 1) if own >= scale[0].minutes else (week, own / week)
    return share * max((step.days for step in scale if step.minutes <= week), default=0)


def rtt_days(ledger: Ledger, year: int) -> list[Movement]:
    """By her days of service on record, to the half day. She has them from the first of those."""
    nurse, rates = ledger.nurse, dict[date, float]()
    for terms in terms_of(ledger.ward, year):
        changes = {c.before for c in nurse.former_contracts if terms.first < c.before <= terms.last}
        for first, end in pairwise(sorted({terms.first, *changes, terms.last + timedelta(1)})):
            if rate := yearly_rtt(terms.settings, nurse.as_on(first)):
                served = filter(nurse.serves, days_between(first, end - timedelta(1)))
                rates |= dict.fromkeys(served, rate)
    if not rates:
        return []
    on_record = (days[0] for days in ledger.tally(year).dates.values() if days)
    since = min([ledger.ward.periods[0].start, *on_record])
    total = sum(rate for day, rate in rates.items() if day >= since)
    halves = int(2 * total / year_span(year)[1].timetuple().tm_yday + 0.5)
    return [(max(since, min(rates)), tidy(halves / 2))] if halves else []


def sunday_rest(ledger: Ledger, year: int) -> list[Movement]:
    """Earned on the Sunday or holiday worked that makes up the count."""
    rights = year_settings(ledger.ward, year).rights
    if not rights.sunday_rest_days or ledger.nurse.as_on(year_span(year)[1]).agency:
        return []
    tally = ledger.tally(year)
    worked = sorted(tally.dates[Kind.WORK] + tally.dates[Kind.DUTY])
    counted = [day for day in worked if day.weekday() == SUNDAY or day in tally.holidays]
    needed = rights.sundays_for_rest - ledger.adjusted(Counter.SUNDAYS, year)
    if len(counted) < needed:
        return []
    return [(counted[needed - 1] if needed > 0 else date(year, 1, 1), rights.sunday_rest_days)]
