"""A sample ward's wishes, crowded onto a few days so that not all can be granted."""

from random import Random

from data.records.nurses import Nurse
from data.records.periods import Period
from data.records.settings import Settings
from data.records.wishes import Pattern, Preferences, StandingWish, Wish, WishKind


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


def invent_preferences(settings: Settings, nurse: Nurse, rng: Random) -> Preferences:
    others = [s.id for s in settings.shifts if s.id != nurse.shift and nurse.may_work(s.id)]
    wednesdays_off = nurse.fte < 1 and rng.random() < 0.5
    return Preferences(
        nurse.id,
        standing=(StandingWish(2, WishKind.OFF),) if wednesdays_off else (),
        aversions={rng.choice(others): rng.randint(2, 8)} if others else {},
        dislikes=tuple(rng.sample(list(Pattern), rng.randint(0, 2))),
    )
