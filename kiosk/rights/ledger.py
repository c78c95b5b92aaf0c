"""One nurse's days, year by year: what every right and counter is worked out from."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from functools import partial
from typing import Any, TypeVar

from data.records.codes import Code, Kind
from data.records.corrections import ADJUSTMENTS, RECOVERY_CORRECTIONS, Adjustment, Counter
from data.records.days import DAY_DETAILS, DRAFT, ROSTER
from data.records.leave import DEPOSITS, Deposit
from data.records.nurses import Nurse
from data.records.periods import PERIODS
from kiosk.hours import own_days
from kiosk.planning.sheet import is_public, visible_days
from kiosk.rights.in_force import (
    SOURCES,
    kind_taken,
    recoverable_dates,
    terms_of,
    year_settings,
    year_span,
)
from kiosk.session import Session
from kiosk.ward import Ward

Changes = Mapping[date, str | None]  # None empties a day.
SAVINGS = Kind.OTHER  # The kind of the code with which saved days are taken.
T = TypeVar("T")


@dataclass(frozen=True)
class Tally:
    """What the running accounts need of a year: small enough to keep for every past one."""

    dates: dict[Kind, list[date]]
    holidays: dict[date, Kind | None]  # What she did on each; None if nothing is on record.
    taken: dict[Kind, dict[date, float]]  # Days and half days away, by the right that they draw on.
    ill: float
    family_leave: float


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
        self._kept: dict[tuple[str, int], Any] = {}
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
        return self.kept("tally", year, partial(self._count, year))

    def kept(self, name: str, year: int, compute: Callable[[], T]) -> T:
        """A result that depends on one year's days. That of a past year outlives this ledger."""
        if (name, year) not in self._kept:
            if year in self._changed_years or year >= self.last.year:
                self._kept[name, year] = compute()
            else:
                sources = ROSTER, DAY_DETAILS, *SOURCES
                key = name, self.nurse, year
                self._kept[name, year] = self.ward.cached(key, sources, compute, year)
        return self._kept[name, year]

    def dates(self, kind: Kind, year: int) -> list[date]:
        return self.tally(year).dates[kind]

    def taken(self, kind: Kind, year: int | None = None) -> dict[date, float]:
        """In one year, or in all."""
        years = self.years if year is None else [year]
        return {day: n for each in years for day, n in self.tally(each).taken[kind].items()}

    def halves(self, year: int) -> dict[date, Code]:
        """The days of work of which she is away for half, with the code of that half."""
        days, found = self.days(year), dict[date, Code]()
        for day, own in own_days(self.ward, self.nurse.id, *year_span(year)).items():
            if own.half and day in days and days[day].id == own.code:
                codes = self.ward.settings.codes_by_id | self.ward.settings_on(day).codes_by_id
                found |= {day: codes[own.half]} if own.half in codes else {}
        return found

    def deposits(self) -> list[Deposit]:
        def everyone() -> list[Deposit]:
            years = years_on_file(self.ward)
            return self.ward.store.between(DEPOSITS, date(years[0], 1, 1), date(years[-1], 12, 31))

        made = self.ward.cached("deposits", [DEPOSITS], everyone)
        return [deposit for deposit in made if deposit.nurse_id == self.nurse.id]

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

    def adjusted_days(self, counter: Counter, year: int) -> float:
        """With half days."""
        return sum(adjustment.exact for adjustment in self.adjustments(counter, year))

    def _count(self, year: int) -> Tally:
        days = self.days(year)
        dates: dict[Kind, list[date]] = {kind: [] for kind in Kind}
        for day, code in days.items():
            dates[code.kind].append(day)
        holidays = recoverable_dates(self.ward, year)
        on_holidays = {day: days[day].kind if day in days else None for day in holidays}
        return Tally(dates, on_holidays, *self._count_away(year))

    def _count_away(self, year: int) -> tuple[dict[Kind, dict[date, float]], float, float]:
        rights = year_settings(self.ward, year).rights
        away = [(day, code, 1.0) for day, code in self.days(year).items() if code.is_away]
        away += [(day, code, 0.5) for day, code in self.halves(year).items()]
        savings = {terms.settings.rights.savings_code for terms in terms_of(self.ward, year)}
        taken: dict[Kind, dict[date, float]] = {kind: {} for kind in Kind}
        ill = family = 0.0
        for day, code, share in away:
            if code.kind is not SAVINGS or code.id in savings:
                taken[kind_taken(self.ward, day, code)][day] = share
            if code.id in rights.family_codes:
                family += share
            elif code.kind is Kind.ABSENCE:
                ill += share
        return taken, ill, family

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
