"""What became of a nurse's wishes."""

from dataclasses import dataclass
from datetime import date

from data.records.periods import Period
from data.records.wishes import Wish
from kiosk.planning.sheet import is_public
from kiosk.session import Session
from kiosk.wishes.asked import wishes_of
from kiosk.wishes.deadline import current


@dataclass(frozen=True)
class Outcome:
    wish: Wish
    granted: bool


def outcomes(session: Session, nurse_id: str, period: Period) -> dict[date, Outcome]:
    """Against her saved days. Empty until the planning is public, so that no draft shows."""
    ward = session.ward
    wishes = wishes_of(session, nurse_id, period)
    if not is_public(ward, current(ward, period)):
        return {}
    days = ward.days(ward.nurse(nurse_id), period.start, period.last)
    codes = ward.settings.codes_by_id | ward.settings_on(period.start).codes_by_id
    return {
        day: Outcome(wish, wish.granted_by(codes[days[day]]))
        for day, wish in wishes.items()
        if day in days
    }


def refusals(session: Session, nurse_id: str, period: Period) -> dict[date, str]:
    """The reason for each wish that was not granted. It names no colleague."""
    from kiosk.autofill.reasons import Reasons

    refused = [o.wish for o in outcomes(session, nurse_id, period).values() if not o.granted]
    if not refused:
        return {}
    reasons = Reasons(session.ward, period, draft=False)
    return {wish.day: reasons.refusal(wish) for wish in refused}
