"""A planning as one person is allowed to see it."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date, datetime, time, timedelta
from enum import IntEnum

import msgspec

from data.i18n import format_span
from data.records.codes import Code, Kind, Label
from data.records.days import DRAFT, PERMUTED, PINNED, ROSTER, DayDetails
from data.records.negotiation import LATE
from data.records.nurses import Nurse
from data.records.periods import Period, Stage
from data.records.settings import Settings
from kiosk.calendar import holidays_between, month_label
from kiosk.hours import day_details, days_as_worked
from kiosk.planning.cover import Post, Status, Total, totals
from kiosk.planning.day_details import holding_for
from kiosk.planning.drafts import Cell
from kiosk.planning.first_days import before_records
from kiosk.planning.lines import base_days
from kiosk.planning.needs import NO_NEED, Requirement, requirements
from kiosk.planning.words import requirement_words
from kiosk.session import Session
from kiosk.ward import Ward
from kiosk.wishes.asked import period_wishes

# Stands for every kind of absence in front of those who have no need to know which.
AWAY = Code("away", Kind.OTHER, Label("Hors service", "Away"), "×", "×", "", "#d9dde3")


class Team(IntEnum):
    """In the order of their rows within a profession."""

    DAY = 0
    NIGHT = 1
    AGENCY = 2


@dataclass(frozen=True)
class Row:
    nurse: Nurse
    night: bool  # In the night block.
    codes: dict[date, str]  # No entry outside her dates of service.
    drafted: frozenset[date]
    pinned: frozenset[date]
    wished: frozenset[date]
    permuted: frozenset[date]
    late: frozenset[date] = frozenset()  # Changed at short notice.
    profession: str | None = None  # None if the ward has no professions; empty if she has none.
    details: Mapping[date, DayDetails] = field(default_factory=dict)

    @property
    def team(self) -> Team:
        return Team.AGENCY if self.nurse.agency else Team(self.night)

    def details_on(self, day: date) -> DayDetails | None:
        return holding_for(self.details.get(day), self.codes.get(day))


@dataclass(frozen=True)
class Sheet:
    period: Period
    settings: Settings
    days: list[date]
    rows: list[Row]  # By profession, then team, then the shift of their line.
    codes: dict[str, Code]
    totals: dict[Post, list[Total]]
    holidays: dict[date, str]
    public: bool  # If not, all but the supervisor get the base cycle in its place.
    requirement_names: Mapping[Requirement, str] = field(default_factory=dict)
    unrecorded: frozenset[date] = frozenset()  # Gone by before the records began, so not judged.

    @property
    def title(self) -> str:
        """Its dates, or the name of its month in a ward that plans by month."""
        first, last = self.period.start, self.period.last
        if self.settings.monthly and first.day == 1 and last.month == first.month:
            return f"{month_label(self.settings, first.month)} {first.year}"
        return format_span(first, last)

    @property
    def has_draft(self) -> bool:
        return any(row.drafted for row in self.rows)

    @property
    def is_blank(self) -> bool:
        """Nobody works at all: it has not been filled yet."""
        return not any(total.count for line in self.totals.values() for total in line)

    def row_of(self, nurse_id: str) -> Row:
        return next(row for row in self.rows if row.nurse.id == nurse_id)

    def code_at(self, cell: Cell) -> str | None:
        return self.row_of(cell[0]).codes.get(cell[1])


def is_public(ward: Ward, period: Period) -> bool:
    """A period that is being worked is no secret, published or not."""
    started = period.start <= ward.today or ward.number_of(period) == 1
    return started or period.stage in (Stage.PUBLISHED, Stage.CLOSED)


def visible_days(
    session: Session, nurse: Nurse, period: Period, draft: bool = True, discreet: bool = False
) -> dict[date, str]:
    """Her codes as this person may see them; `discreet` hides kinds of absence from anyone."""
    ward = session.ward
    return _visible(session, nurse, period, ward.settings_on(period.start), draft, discreet)


def sheet(
    session: Session,
    period: Period,
    *,
    draft: bool = True,
    discreet: bool = False,
    overlay: Mapping[Cell, str] | None = None,
) -> Sheet:
    """`overlay` lays proposed codes over the planning, totals included."""
    ward = session.ward
    settings = ward.settings_on(period.start)
    span = period.start, period.last
    wished = period_wishes(ward, period)
    proposed = defaultdict[str, dict[date, str]](dict)
    for (nurse_id, day), code in (overlay or {}).items():
        proposed[nurse_id][day] = code
    nights = {shift.id for shift in settings.shifts if shift.night}
    editing = session.is_supervisor and draft
    ranks = {each.id: place for place, each in enumerate(settings.professions)}
    rows = [
        Row(
            nurse,
            night=nurse.line_on(period.start).shift in nights,
            codes=_visible(session, nurse, period, settings, draft, discreet) | proposed[nurse.id],
            drafted=frozenset(ward.store.row(DRAFT, nurse.id, *span) if editing else ()),
            pinned=frozenset(ward.store.row(PINNED, nurse.id, *span) if editing else ()),
            wished=frozenset(wished.get(nurse.id, ()) if session.may_see(nurse.id) else ()),
            permuted=frozenset(ward.store.row(PERMUTED, nurse.id, *span)),
            late=frozenset(
                ward.store.row(LATE, nurse.id, *span) if session.may_see(nurse.id) else ()
            ),
            profession=nurse.profession if nurse.profession in ranks else "" if ranks else None,
            details=_visible_details(session, nurse, period, discreet),
        )
        for nurse in ward.nurses(period)
    ]
    order = {shift.id: place for place, shift in enumerate(settings.shifts)}
    rows.sort(
        key=lambda row: (
            ranks.get(row.nurse.profession, len(ranks)),
            row.team,
            order.get(row.nurse.line_on(period.start).shift, 0),
        )
    )
    days, codes = period.days, ward.settings.codes_by_id | settings.codes_by_id | {AWAY.id: AWAY}
    unrecorded = before_records(ward, period, (row.codes for row in rows), editing)
    return Sheet(
        period,
        settings,
        days,
        rows,
        codes=codes,
        totals=_totals(settings, days, rows, unrecorded),
        holidays=holidays_between(settings, *span),
        public=is_public(ward, period),
        requirement_names={e: requirement_words(ward, e, settings) for e in requirements(settings)},
        unrecorded=unrecorded,
    )


def redrafted(session: Session, shown: Sheet, cells: Mapping[Cell, str]) -> Sheet:
    """The supervisor's sheet once `cells` are painted, at the cost of their days alone."""
    session.require_supervisor()
    rows = {row.nurse.id: row for row in shown.rows}
    for (nurse_id, day), code in cells.items():
        row = rows[nurse_id]
        as_saved = session.ward.store.cell(ROSTER, nurse_id, day) == code
        drafted = row.drafted - {day} if as_saved else row.drafted | {day}
        rows[nurse_id] = replace(row, codes=row.codes | {day: code}, drafted=drafted)
    painted = (row.codes for row in rows.values())
    unrecorded = before_records(session.ward, shown.period, painted, draft=True)
    days = sorted({day for _nurse_id, day in cells} | (unrecorded ^ shown.unrecorded))
    sums = {post: list(line) for post, line in shown.totals.items()}
    for post, line in _totals(shown.settings, days, rows.values(), unrecorded).items():
        for total in line:
            sums[post][(total.day - shown.period.start).days] = total
    return replace(shown, rows=list(rows.values()), totals=sums, unrecorded=unrecorded)


def on_duty(ward: Ward) -> dict[str, list[Nurse]]:
    """By shift, who is at work this minute; last night's shift counts until it ends."""
    now = ward.clock.now()
    found: dict[str, list[Nurse]] = {}
    for day in (now.date() - timedelta(1), now.date()):
        minute = (now - datetime.combine(day, time())) / timedelta(minutes=1)
        for shift in ward.settings.shifts:
            if any(start <= minute < end for start, end in shift.hours.present):
                found.setdefault(shift.id, [])
        for nurse in ward.nurses():
            worked = days_as_worked(ward, nurse, day, day).get(day)
            present = worked.hours.present if worked and worked.code.is_shift else ()
            if worked and any(start <= minute < end for start, end in present):
                found.setdefault(worked.code.id, []).append(nurse)
    return found


def _totals(
    settings: Settings, days: list[date], rows: Iterable[Row], unrecorded: frozenset[date]
) -> dict[Post, list[Total]]:
    found = totals(settings, days, ((row.nurse, row.codes) for row in rows))
    return {
        post: [
            Total(t.day, post, 0, NO_NEED, Status.MET) if t.day in unrecorded else t for t in line
        ]
        for post, line in found.items()
    }


def _visible(
    session: Session, nurse: Nurse, period: Period, settings: Settings, draft: bool, discreet: bool
) -> dict[date, str]:
    ward = session.ward
    days = ward.days(nurse, period.start, period.last, draft and session.is_supervisor)
    if session.is_supervisor and not discreet:
        return days
    away = {code.id for code in (*ward.settings.codes, *settings.codes) if code.is_away}
    if not session.is_supervisor and not is_public(ward, period):
        # Granted leave is pinned; any other day away may be a mere proposal.
        pinned = ward.store.row(PINNED, nurse.id, period.start, period.last)
        granted = {day: code for day, code in days.items() if code in away and day in pinned}
        base = base_days(settings, nurse, period.start, period.last) if settings.cycles else {}
        days = base | granted
    if session.may_see(nurse.id) and not discreet:
        return days
    return {day: AWAY.id if code in away else code for day, code in days.items()}


def _visible_details(
    session: Session, nurse: Nurse, period: Period, discreet: bool
) -> dict[date, DayDetails]:
    """Others, and anyone if `discreet`, get her hours, but no note and no kind of absence."""
    hers = day_details(session.ward, period.start, period.last).get(nurse.id, {})
    if not (hers and (session.is_supervisor or is_public(session.ward, period))):
        return {}
    if session.may_see(nurse.id) and not discreet:
        return dict(hers)
    return {
        day: msgspec.structs.replace(details, half=details.half and AWAY.id, note="")
        for day, details in hers.items()
        if details.hours or details.half
    }
