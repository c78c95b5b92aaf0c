"""What a nurse wants every week: standing wishes, aversions to shifts, disliked patterns."""

from collections.abc import Iterable, Mapping
from datetime import date, timedelta
from typing import Any

from msgspec.structs import replace

from data.errors import WardError
from data.i18n import N_, _
from data.records.settings import Settings
from data.records.wishes import PREFERENCES, Pattern, Preferences, StandingWish, WishKind
from kiosk.session import Session
from kiosk.ward import Ward
from kiosk.wishes.asked import stored_preferences
from kiosk.wishes.deadline import wishes_open
from kiosk.wishes.entry import checked_shift
from kiosk.wishes.points import within_budget

# An ended standing wish is kept for as long as fairness looks back on it.
KEPT = timedelta(400)
LONGEST_MONTH = 31


def preferences(session: Session, nurse_id: str) -> Preferences:
    """With only the standing wishes that she has not ended."""
    session.require_self(nurse_id)
    stored = stored_preferences(session.ward, nurse_id)
    standing = sorted((w for w in stored.standing if w.until == date.max), key=lambda w: w.weekday)
    return replace(stored, standing=tuple(standing))


def standing_from(ward: Ward) -> date:
    """The day from which a change to a standing wish counts: no closed wishes come after it."""
    closed = [period for period in ward.periods if not wishes_open(ward, period)]
    return closed[-1].last + timedelta(1) if closed else ward.periods[0].start


def standing_cost(settings: Settings, points: Mapping[int, int]) -> int:
    """Of so many points by weekday, in the dearest period: a month has some weekdays 5 times."""
    length = LONGEST_MONTH if settings.monthly else 7 * settings.period_weeks
    return max(sum(points.get((first + n) % 7, 0) for n in range(length)) for first in range(7))


def set_standing(
    session: Session,
    nurse_id: str,
    weekday: int,
    kind: WishKind,
    shift: str | None = None,
    points: int = 1,
) -> None:
    """It costs its points each week."""
    session.require_self(nurse_id)
    ward = session.ward
    shift = checked_shift(ward.settings, ward.nurse(nurse_id), kind, shift, points)
    by_weekday = {wish.weekday: wish.points for wish in preferences(session, nurse_id).standing}
    cost = standing_cost(ward.settings, by_weekday | {weekday: points})
    if cost > ward.settings.wishes.points:
        raise WardError(
            _(
                "These weekly wishes would take {cost} points a period, out of {total}.",
                cost=cost,
                total=ward.settings.wishes.points,
            )
        )
    wish = StandingWish(weekday, kind, shift, points, since=standing_from(ward))
    _store(session, nurse_id, standing=(*_ended(ward, nurse_id, weekday), wish))


def end_standing(session: Session, nurse_id: str, weekday: int) -> None:
    _store(session, nurse_id, standing=_ended(session.ward, nurse_id, weekday))


def set_aversions(session: Session, nurse_id: str, points: Mapping[str, int]) -> None:
    """`points` by shift: the more, the less she likes it."""
    session.require_self(nurse_id)
    settings = session.ward.settings
    most = settings.wishes.aversion_points
    if set(points) - {shift.id for shift in settings.shifts}:
        raise WardError(_("This wish must name one of the ward's shifts."))
    # If the ward lowered its limit, she can still come down to it a point at a time.
    had = sum(stored_preferences(session.ward, nurse_id).aversions.values())
    if min(points.values(), default=0) < 0 or sum(points.values()) > max(most, had):
        raise WardError(_("Share at most {count} points between the shifts.", count=most))
    _store(session, nurse_id, aversions={shift: n for shift, n in points.items() if n})


def set_dislikes(session: Session, nurse_id: str, patterns: Iterable[Pattern]) -> None:
    disliked = set(patterns)
    _store(session, nurse_id, dislikes=tuple(p for p in Pattern if p in disliked))


def allow_spending(session: Session, nurse_id: str, allowed: bool) -> None:
    """Whether Auto-fill may grant her wishes with her recoveries and RTT days."""
    _store(session, nurse_id, spend_on_wishes=allowed)


def _ended(ward: Ward, nurse_id: str, weekday: int) -> tuple[StandingWish, ...]:
    last = standing_from(ward) - timedelta(1)
    standing = (
        replace(wish, until=min(wish.until, last)) if wish.weekday == weekday else wish
        for wish in stored_preferences(ward, nurse_id).standing
    )
    return tuple(wish for wish in standing if wish.until >= max(wish.since, ward.today - KEPT))


def _store(session: Session, nurse_id: str, **changes: Any) -> None:
    ward = session.ward
    text = N_("Changed the preferences of {name}")
    with (
        session.change(text, about=nurse_id, own=True, name=ward.nurse(nurse_id).name) as edit,
        within_budget(session, nurse_id),
    ):
        edit.put(PREFERENCES, replace(stored_preferences(ward, nurse_id), **changes))
