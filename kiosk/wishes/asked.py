"""The wishes that count in a period, and the days that many have asked for."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import date

from data.records.nurses import NURSES, Nurse
from data.records.periods import Period
from data.records.settings import SETTINGS
from data.records.wishes import PREFERENCES, WISHES, Preferences, Wish, WishKind
from kiosk.session import Session
from kiosk.ward import Ward

# A day is crowded once this share of the ward has asked for it, and at least this many.
CROWDED_SHARE = 1 / 8
CROWDED_FROM = 3


@dataclass(frozen=True)
class Demand:
    others: int
    crowded: bool


def period_wishes(ward: Ward, period: Period) -> dict[str, dict[date, Wish]]:
    """By nurse and day, dated and standing together. Private: the caller checks who is asking."""
    return ward.cached(
        ("wishes", period.start, period.length),
        [WISHES, PREFERENCES, NURSES, SETTINGS],
        lambda: _gather(ward, period),
    )


def wishes_of(session: Session, nurse_id: str, period: Period) -> dict[date, Wish]:
    session.require_self(nurse_id)
    return dict(period_wishes(session.ward, period).get(nurse_id, {}))


def is_standing(ward: Ward, wish: Wish) -> bool:
    return ward.store.get_dated(WISHES, wish.day, wish.id) is None


def stored_preferences(ward: Ward, nurse_id: str) -> Preferences:
    """Private: the caller checks who is asking."""
    return ward.store.get(PREFERENCES, nurse_id) or Preferences(nurse_id)


def demand(ward: Ward, period: Period, nurse_id: str) -> dict[date, Demand]:
    """How many of her colleagues asked for each day off. It names nobody."""
    asked = period_wishes(ward, period)
    counts = Counter(
        wish.day
        for other, wishes in asked.items()
        if other != nurse_id
        for wish in wishes.values()
        if wish.kind is WishKind.OFF
    )
    many = max(CROWDED_FROM, CROWDED_SHARE * len(asked))
    return {day: Demand(counts[day], counts[day] >= many) for day in period.days}


def _gather(ward: Ward, period: Period) -> dict[str, dict[date, Wish]]:
    dated = defaultdict(list)
    for wish in ward.store.between(WISHES, period.start, period.last):
        dated[wish.nurse_id].append(wish)
    shifts = {None, *(shift.id for shift in ward.settings_on(period.start).shifts)}
    found = {}
    for nurse in ward.nurses(period):
        # The dated wishes come last: each replaces the standing wish of its day.
        wishes = [*_standing(ward, nurse, period), *dated[nurse.id]]
        wishes.sort(key=lambda wish: wish.day)
        found[nurse.id] = {w.day: w for w in wishes if nurse.serves(w.day) and w.shift in shifts}
    return found


def _standing(ward: Ward, nurse: Nurse, period: Period) -> list[Wish]:
    return [
        Wish(nurse.id, day, standing.kind, standing.shift, standing.points)
        for standing in stored_preferences(ward, nurse.id).standing
        for day in period.days
        if standing.holds_on(day)
    ]
