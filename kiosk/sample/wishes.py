"""A sample ward's wishes, crowded onto a few days so that not all can be granted."""

from collections import Counter
from random import Random

from msgspec.structs import replace

from data.records.codes import REST
from data.records.nurses import Nurse
from data.records.periods import Period
from data.records.settings import Settings
from data.records.wishes import Pattern, Preferences, StandingWish, Wish, WishKind
from kiosk.sample.leave import Days


def invent_wishes(
    settings: Settings, nurses: list[Nurse], period: Period, rng: Random
) -> list[Wish]:
    saturday = rng.choice(period.days[5::7])
    wishes = []
    for nurse in nurses:
        days = set(rng.sample(period.days, rng.randint(1, 3)))
        if rng.random() < 0.4:
            days.add(saturday)
        for day in sorted(days):
            points = rng.randint(1, settings.wishes.points // 5)
            if day == saturday or rng.random() < 0.85:
                wishes.append(Wish(nurse.id, day, WishKind.OFF, None, points))
            else:
                kind = rng.choice((WishKind.WANT, WishKind.AVOID))
                wishes.append(Wish(nurse.id, day, kind, nurse.shift, points))
    return wishes


def mostly_granted(wishes: list[Wish], roster: Days, period: Period) -> list[Wish]:
    """For a period already planned: all but the crowded day's wishes move to days that suit."""
    [(crowded, _askers)] = Counter(wish.day for wish in wishes).most_common(1)
    moved = {wish.id: wish for wish in wishes if wish.day == crowded}
    for wish in (wish for wish in wishes if wish.day != crowded):
        row = roster[wish.nurse_id]
        wanted = wish.shift if wish.kind is WishKind.WANT else REST
        suits = [day for day in period.days if row[day] == wanted]
        for day in sorted(suits, key=lambda day: abs(day - wish.day)):
            if (other := replace(wish, day=day)).id not in moved:
                moved[other.id] = other
                break
    return list(moved.values())


def invent_preferences(settings: Settings, nurse: Nurse, rng: Random) -> Preferences:
    others = [s.id for s in settings.shifts if s.id != nurse.shift and nurse.may_work(s.id)]
    wednesdays_off = nurse.fte < 1 and rng.random() < 0.5
    return Preferences(
        nurse.id,
        standing=(StandingWish(2, WishKind.OFF),) if wednesdays_off else (),
        aversions={rng.choice(others): rng.randint(2, 8)} if others else {},
        dislikes=tuple(rng.sample(list(Pattern), rng.randint(0, 2))),
        spend_on_wishes=True,
    )
