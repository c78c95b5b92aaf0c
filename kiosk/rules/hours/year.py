"""A nurse's year against its annual due.

The annual due is net of annual leave, public holidays and RTT, so those days count for nothing.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from data.records.codes import Kind
from data.records.corrections import Counter
from data.records.nurses import Nurse
from data.records.periods import Period
from data.records.settings import HourTerms
from kiosk.calendar import is_holiday
from kiosk.rights.counters import SUNDAY
from kiosk.rights.full_week import is_night_staff
from kiosk.rights.in_force import year_settings, year_span
from kiosk.rights.ledger import Ledger
from kiosk.rules.hours.account import Entry, entries_of, period_hours
from kiosk.rules.hours.contract import contract_share, owes_hours
from kiosk.ward import Ward

OUTSIDE_THE_DUE = (Kind.LEAVE, Kind.RECOVERY, Kind.HOUR_39)


@dataclass(frozen=True)
class YearHours:
    year: int
    entries: list[Entry]  # Her days on record, up to `last`.
    last: date
    sundays: int  # And holidays, worked.
    at_night: float  # The share of her work.
    full_time: int  # Minutes, for a whole year.
    days: int  # Of service, on record or still to come.
    due: int

    @property
    def counted(self) -> int:
        return sum(map(towards_the_year, self.entries))


def towards_the_year(entry: Entry) -> int:
    away = entry.done.half or entry.done.code
    outside = away.kind in OUTSIDE_THE_DUE or entry.owed_back
    return entry.worked if outside else entry.counted


def full_time_year(terms: HourTerms, sundays: int, at_night: float) -> int:
    by_day = terms.sundays_year if sundays >= terms.sundays_from else terms.year
    by_night = min(terms.night_year, by_day)
    share = 1 if 100 * at_night >= terms.night_percent else at_night
    return round(60 * (by_day - (by_day - by_night) * share))


def year_hours(
    ward: Ward, nurse: Nurse, year: int, until: Period, draft: bool = False
) -> YearHours | None:
    """Counted up to the end of `until`. None if she has no annual due."""
    settings, (first, end) = year_settings(ward, year), year_span(year)
    if not (settings.hours.year and owes_hours(settings, nurse.as_on(end))):
        return None
    last = min(until.last, end)
    entries = [
        entry
        for part in _on_record(ward, nurse, first, last, draft)
        for entry in part
        if first <= entry.done.day <= last and not nurse.as_on(entry.done.day).agency
    ]
    work = [entry for entry in entries if entry.worked]
    sundays = Ledger(ward, nurse).adjusted(Counter.SUNDAYS, year) + sum(
        day.weekday() == SUNDAY or is_holiday(ward.settings_on(day), day)
        for day in (entry.done.day for entry in work)
    )
    at_night = float(is_night_staff(settings, nurse.as_on(last)))
    if worked := sum(entry.worked for entry in work):
        at_night = sum(entry.worked for entry in work if entry.done.code.night) / worked
    full_time = full_time_year(settings.hours, sundays, at_night)
    days = [entry.done.day for entry in entries]
    days += nurse.days_served(max(first, last + timedelta(1)), end)
    shares = sum(contract_share(ward.settings_on(day), nurse.as_on(day)) for day in days)
    due = round(full_time * shares / ((end - first).days + 1))
    return YearHours(year, entries, last, sundays, at_night, full_time, len(days), due)


def _on_record(
    ward: Ward, nurse: Nurse, first: date, last: date, draft: bool
) -> Iterator[list[Entry]]:
    """By period, after any days imported from before the first. A row left blank is no record."""
    eve = ward.periods[0].start - timedelta(1)
    if first <= eve:
        yield entries_of(ward, nurse, first, eve, draft=False)
    for period in ward.periods:
        if period.start <= last and first <= period.last:
            entries = period_hours(ward, nurse, period, draft).entries
            if not period.closed or any(each.done.code.kind is not Kind.REST for each in entries):
                yield entries
