"""One nurse's days, year by year: what every right and counter is worked out from."""

from collections.abc import Iterator, Mapping
from datetime import date

from data.records.codes import Code, Kind
from data.records.corrections import ADJUSTMENTS, RECOVERY_CORRECTIONS, Adjustment, Counter
from data.records.days import DRAFT, ROSTER
from data.records.nurses import Nurse
from data.records.periods import PERIODS
from kiosk.planning.sheet import is_public, visible_days
from kiosk.records.terms import recoverable_dates, terms_of
from kiosk.session import Session
from kiosk.ward import Ward

Changes = Mapping[date, str | None]  # None empties a day.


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

    def changed(self, changes: Changes) -> "Ledger":
        other = Ledger(self.ward, self.nurse, self.last, self.changes | dict(changes))
        touched = {day.year for day in changes}
        other._years = {year: days for year, days in self._years.items() if year not in touched}
        return other

    @property
    def years(self) -> range:
        on_file = years_on_file(self.ward)
        last = max((on_file[-1], *(day.year for day in self.changes)))
        return range(min((on_file[0], *(day.year for day in self.changes))), last + 1)

    def days(self, year: int) -> dict[date, Code]:
        """In order."""
        if year not in self._years:
            self._years[year] = self._read(year)
        return self._years[year]

    def dates(self, kind: Kind, year: int) -> list[date]:
        return [day for day, code in self.days(year).items() if code.kind is kind]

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
    made = ward.store.between(ADJUSTMENTS, new_year, new_year)
    return [adjustment for adjustment in made if adjustment.nurse_id == nurse_id]


def years_on_file(ward: Ward) -> range:
    def span() -> range:
        days = (*ward.store.months(), ward.periods[0].start, ward.periods[-1].last)
        return range(min(days).year, max(days).year + 1)

    return ward.cached("years", [ROSTER, ADJUSTMENTS, RECOVERY_CORRECTIONS, PERIODS], span)


def read_ahead(ward: Ward) -> Iterator[None]:
    """Read the past, a month per step, so that the first check of a right waits for no file."""
    for month in reversed(ward.store.months()):
        ward.settings_on(month)
        ward.store.cell(ROSTER, "", month)
        yield
    for year in years_on_file(ward):
        recoverable_dates(ward, year)
        yield
