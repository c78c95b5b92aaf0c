"""The supervisor moves a period on: she closes its wishes, then publishes it."""

from dataclasses import dataclass
from datetime import date, timedelta

from msgspec.structs import replace

from data.errors import WardError
from data.i18n import N_, _, format_date
from data.records.days import PUBLISHED
from data.records.negotiation import LATE
from data.records.periods import PERIODS, Period, Stage
from kiosk.notice import publish_by
from kiosk.planning import drafts
from kiosk.rules.checks import check
from kiosk.session import Session
from kiosk.wishes.asked import period_wishes
from kiosk.wishes.deadline import current


@dataclass(frozen=True)
class Readiness:
    """What to know before publishing. None of it forbids publishing."""

    nurses: int
    wishers: int
    wishes: int
    granted: int
    shifts: int  # 0: nobody has filled it.
    unsaved: int
    broken: int  # Hard rules.
    days_late: int


def readiness(session: Session, period: Period) -> Readiness:
    session.require_supervisor()
    ward, codes = session.ward, session.ward.settings.codes_by_id
    asked = period_wishes(ward, period)
    rows = {n.id: ward.days(n, period.start, period.last, draft=True) for n in ward.nurses(period)}
    wishes = [wish for own in asked.values() for wish in own.values()]
    given = [(wish, rows[wish.nurse_id].get(wish.day)) for wish in wishes]
    return Readiness(
        nurses=len(rows),
        wishers=sum(map(bool, asked.values())),
        wishes=len(wishes),
        granted=sum(wish.granted_by(codes[code]) for wish, code in given if code),
        shifts=sum(codes[code].is_shift for row in rows.values() for code in row.values()),
        unsaved=len(drafts.drafted(ward, period)),
        broken=sum(finding.hard for finding in check(session, period)),
        days_late=max(0, (ward.today - publish_by(ward, period)).days),
    )


def set_deadline(session: Session, period: Period, last_day: date) -> None:
    """A day gone by closes the wishes, and a day to come opens them again."""
    text = N_("Set the wish deadline for the planning of {start} to {day}")
    with session.change(text, start=period.start, day=last_day) as edit:
        period = _unpublished(session, period)
        if last_day >= period.start:
            first = format_date(period.start)
            raise WardError(_("Wishes must close before the period starts, on {day}.", day=first))
        edit.put(PERIODS, replace(period, stage=Stage.WISHES_OPEN, wish_deadline=last_day))


def close_wishes(session: Session, period: Period) -> None:
    set_deadline(session, period, min(session.ward.today, period.start) - timedelta(1))


def publish(session: Session, period: Period) -> None:
    """Saves any draft, and keeps a copy against which the worked days are later compared."""
    ward = session.ward
    with session.change(N_("Published the planning of {start}"), start=period.start) as edit:
        period = _unpublished(session, period)
        drafts.save(session, period)
        for nurse in ward.nurses(period):
            edit.set_cells(PUBLISHED, nurse.id, ward.days(nurse, period.start, period.last))
        edit.put(PERIODS, replace(period, stage=Stage.PUBLISHED, published_on=ward.today))


def withdraw(session: Session, period: Period) -> None:
    """Take back a publication made by mistake. Its wishes stay closed."""
    ward = session.ward
    text = N_("Withdrew the published planning of {start}")
    with session.change(text, start=period.start) as edit:
        period = current(ward, period)
        if not may_withdraw(session, period):
            raise WardError(_("Only a published planning that has not begun can be withdrawn."))
        for nurse in ward.nurses(period):
            edit.clear_cells(PUBLISHED, nurse.id, period.days)
            edit.clear_cells(LATE, nurse.id, period.days)
        edit.put(PERIODS, replace(period, stage=Stage.WISHES_CLOSED, published_on=None))


def may_withdraw(session: Session, period: Period) -> bool:
    ward = session.ward
    ahead = ward.today < period.start and ward.number_of(period) != 1
    return ahead and current(ward, period).stage is Stage.PUBLISHED


def _unpublished(session: Session, period: Period) -> Period:
    period = current(session.ward, period)
    # Format 1 marks a first planning as published, with its copy still to be made.
    if period.published_on or period.closed:
        raise WardError(_("This planning is already published or closed."))
    return period
