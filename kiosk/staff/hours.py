"""The account of hours, as a supervisor or the nurse herself may see it."""

from dataclasses import dataclass
from itertools import takewhile

from data.errors import AccessError
from data.i18n import _
from data.records.corrections import ADJUSTMENTS, Adjustment
from data.records.days import DRAFT, REPLACED
from data.records.nurses import Nurse
from data.records.periods import Period
from kiosk.planning.first_days import first_on_record
from kiosk.planning.sheet import is_public
from kiosk.rules.hours.account import (
    SAVED,
    PeriodHours,
    Totals,
    adjustments,
    balance,
    carried_over,
    period_hours,
)
from kiosk.rules.hours.contract import has_hours, owes_hours
from kiosk.rules.hours.time_off import Movement, time_off
from kiosk.rules.hours.year import YearHours, year_hours
from kiosk.session import Session


@dataclass(frozen=True)
class Statement:
    nurse: Nurse
    hours: PeriodHours
    earlier: list[tuple[Period, int]]  # What each passed on.
    adjustments: list[Adjustment]
    owes: bool
    year: YearHours | None
    time_off: list[Movement]

    @property
    def opening(self) -> int:
        adjusted = sum(each.amount for each in self.adjustments)
        return adjusted + sum(minutes for _period, minutes in self.earlier)

    @property
    def balance(self) -> int:
        return self.opening + self.hours.difference

    @property
    def time_off_left(self) -> int:
        return sum(each.minutes for each in self.time_off)


def periods_seen(session: Session, nurse_id: str) -> list[Period]:
    """A nurse's stop before the first planning that is not published: a balance would tell."""
    session.require_self(nurse_id)
    ward, nurse = session.ward, session.ward.nurse(nurse_id)
    seen = list(takewhile(lambda p: session.is_supervisor or is_public(ward, p), ward.periods))
    return [period for period in seen if nurse.serves(period.start, period.last)] or seen[-1:]


def usual_period(session: Session, nurse_id: str) -> Period:
    """Planning 1, or the nearest in which she serves."""
    current = session.ward.planning(1).start
    return min(periods_seen(session, nurse_id), key=lambda period: abs(period.start - current))


def statement(
    session: Session, nurse_id: str, period: Period, year: int | None = None, draft: bool = True
) -> Statement:
    """A supervisor's includes her drafts, with `draft`. `year` is by default the period's."""
    _require_seen(session, nurse_id, period)
    ward, nurse, draft = session.ward, session.ward.nurse(nurse_id), draft and session.is_supervisor
    earlier = (each for each in ward.periods if each.start < period.start)
    year = year or min(max(ward.today, period.start), period.last).year
    return Statement(
        nurse,
        period_hours(ward, nurse, period, draft),
        [(each, carried_over(ward, nurse, each, draft)) for each in earlier],
        adjustments(ward, nurse),
        owes_hours(ward.settings_on(period.start), nurse.as_on(period.start)),
        year_hours(ward, nurse, year, period, draft),
        time_off(ward, nurse, period, draft),
    )


def totals(session: Session, nurse_id: str, period: Period) -> Totals | None:
    """The first three figures of the statement. None if she owes no hours."""
    _require_seen(session, nurse_id, period)
    ward, draft = session.ward, session.is_supervisor
    nurse = ward.nurse(nurse_id)
    if (opening := balance(ward, nurse.as_on(period.start), period, draft)) is None:
        return None
    return period_hours(ward, nurse, period, draft).totals(opening)


def _require_seen(session: Session, nurse_id: str, period: Period) -> None:
    if period not in periods_seen(session, nurse_id):
        raise AccessError(_("The hours of this planning cannot be shown."))


class RowTotals:
    """The ends of the rows of one planning, while it is the one being edited.

    A row is counted when it is first asked for, and again only if its own draft has changed.
    """

    def __init__(self, session: Session, period: Period) -> None:
        session.require_supervisor()
        self._ward, self._period = session.ward, period
        self.is_kept = has_hours(session.ward.settings_on(period.start))
        self._saved: list[int] = []
        self._openings: dict[str, int | None] = {}
        self._rows: dict[str, tuple[object, Totals]] = {}

    def of(self, nurse_id: str) -> Totals | None:
        """None if she owes no hours."""
        ward, period, store = self._ward, self._period, self._ward.store
        saved = [store.revisions[table.name] for table in (*SAVED, ADJUSTMENTS)]
        if saved != self._saved:
            self._saved, self._openings, self._rows = saved, {}, {}
        nurse = ward.nurse(nurse_id)
        if nurse_id not in self._openings:
            self._openings[nurse_id] = balance(ward, nurse.as_on(period.start), period)
        if (opening := self._openings[nurse_id]) is None:
            return None
        hers = [store.row(each, nurse_id, period.start, period.last) for each in (DRAFT, REPLACED)]
        state = hers, first_on_record(ward, period, draft=True)
        if nurse_id not in self._rows or self._rows[nurse_id][0] != state:
            self._rows[nurse_id] = state, period_hours(ward, nurse, period).totals(opening)
        return self._rows[nurse_id][1]
