"""One nurse's days, year by year: what every right and counter is worked out from."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from functools import partial

from data.records.codes import Code, Kind
from data.records.corrections import ADJUSTMENTS, RECOVERY_CORRECTIONS, Adjustment, Counter
from data.records.days import DRAFT, ROSTER
from data.records.nurses import Nurse
from data.records.periods import PERIODS
from kiosk.planning.sheet import is_public, visible_days
from kiosk.rights.in_force import SOURCES, recoverable_dates, terms_of
from kiosk.session import Session
from kiosk.ward import Ward

Changes = Mapping[date, str | None]  # None empties a day.


@dataclass(frozen=True)
class Tally:
    """What the running accounts need of a year: small enough to keep for every past one."""

    dates: dict[Kind, list[date]]
    holidays: dict[date, Kind | None]  # What she did on each; None if nothing is on record.


class Ledger:
    """Her saved days up to `last`, with `changes` laid over them. A year is read on first use."""

    def __init__(
        self, ward: Ward, nurse: Nurse, last: date = date.max, changes: Changes | None = None
    ) -> None:
        self.ward = ward
        self.nurse = nurse
        self.last = last
        self.changes = dict(changes or {})
        self._years: dict[int, dict[date, Code]] = {}
        self._tallies: dict[int, Tally] = {}
        self._changed_years = {day.year for day in self.changes}

    def changed(self, changes: Changes) -> "Ledger":
        return Ledger(self.ward, self.nurse, self.last, self.changes | dict(changes))

    @property
    def years(self) -> range:
        years = {*years_on_file(self.ward), *self._changed_years}
        return range(min(years), max(years) + 1)

    def days(self, year: int) -> dict[date, Code]:
        """In order."""
        if year not in self._years:
            self._years[year] = self._read(year)
        return self._years[year]

    def tally(self, year: int) -> Tally:
        if year not in self._tallies:
            count = partial(self._count, year)
            if year in self._changed_years or year >= self.last.year:
                self._tallies[year] = count()
            else:
                key = "tally", self.nurse.id, self.nurse.start, self.nurse.end, year
                self._tallies[year] = self.ward.cached(key, (ROSTER, *SOURCES), count, year)
        return self._tallies[year]

    def dates(self, kind: Kind, year: int) -> list[date]:
        return self.tally(year).dates[kind]

    def all_dates(self, kind: Kind) -> list[date]:
        return [day for year in self.years for day in self.dates(kind, year)]

    def adjustments(self, counter: Counter, year: int | None = None) -> list[Adjustment]:
        """Of one year, or of all."""
        return [
            adjustment
            for each in (self.years if year is None else [year])
            for adjustment in adjustments_of(self.ward, self.nurse.id, each)
            if adjustment.counter is counter
        ]

    def adjusted(self, counter: Counter, year: int) -> int:
        return sum(adjustment.amount for adjustment in self.adjustments(counter, year))

    def _count(self, year: int) -> Tally:
        days = self.days(year)
        dates: dict[Kind, list[date]] = {kind: [] for kind in Kind}
        for day, code in days.items():
            dates[code.kind].append(day)
        holidays = recoverable_dates(self.ward, year)
        return Tally(dates, {day: days[day].kind if day in days else None for day in holidays})

    def _read(self, year: int) -> dict[date, Code]:
        found: dict[date, Code] = {}
        for terms in terms_of(self.ward, year):
            first, last, codes = terms.first, min(terms.last, self.last), terms.codes
            row: Changes = self.ward.days(self.nurse, first, last)
            if changes := {d: code for d, code in self.changes.items() if first <= d <= last}:
                row = dict(sorted({**row, **changes}.items()))
            found |= {day: codes[code] for day, code in row.items() if code in codes}
        return found


def counted(ward: Ward, nurse: Nurse) -> Ledger:
    """What the counters cover: closed periods and planning 1."""
    return Ledger(ward, nurse, ward.planning(1).last)


def with_drafts(ward: Ward, nurse: Nurse) -> Ledger:
    first, last = ward.plannings[0].start, ward.plannings[-1].last
    return Ledger(ward, nurse, changes=ward.store.row(DRAFT, nurse.id, first, last))


def as_seen(session: Session, nurse: Nurse) -> Ledger:
    """Every saved day; but a nurse is not shown a planning before it is published."""
    session.require_self(nurse.id)
    shown: dict[date, str | None] = {}
    for period in session.ward.plannings:
        if not session.is_supervisor and not is_public(session.ward, period):
            shown |= dict.fromkeys(period.days) | visible_days(session, nurse, period)
    return Ledger(session.ward, nurse, changes=shown)


def adjustments_of(ward: Ward, nurse_id: str, year: int) -> list[Adjustment]:
    new_year = date(year, 1, 1)
    read = partial(ward.store.between, ADJUSTMENTS, new_year, new_year)
    made = ward.cached(("adjustments", year), [ADJUSTMENTS], read)
    return [adjustment for adjustment in made if adjustment.nurse_id == nurse_id]


def years_on_file(ward: Ward) -> range:
    def span() -> range:
        days = (*ward.store.months(), ward.periods[0].start, ward.periods[-1].last)
        return range(min(days).year, max(days).year + 1)

    return ward.cached("years", [ROSTER, ADJUSTMENTS, RECOVERY_CORRECTIONS, PERIODS], span)


def read_ahead(ward: Ward) -> Iterator[None]:
    """Read the past, a month or a nurse per step, so that the first check of a right is quick."""
    for month in reversed(ward.store.months()):
        ward.settings_on(month)
        ward.store.cell(ROSTER, "", month)
        yield
    for nurse in ward.nurses(ward.planning(1)):
        Ledger(ward, nurse).all_dates(Kind.WORK)
        yield
