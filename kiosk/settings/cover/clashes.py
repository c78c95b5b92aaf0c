"""Minimums that no roster could meet without going over a maximum."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from data.i18n import _, format_date
from data.records.groups import Group
from data.records.rules import Level
from data.records.settings import Settings
from kiosk.calendar import holidays_between
from kiosk.planning.cover import Limit, level_of
from kiosk.planning.needs import Requirement, requirements, usual_cover
from kiosk.planning.words import requirement_words
from kiosk.ward import Ward

Figure = tuple[Requirement, int]


@dataclass(frozen=True)
class Clash:
    day: date
    when: str
    minimums: tuple[Figure, ...]
    maximum: Figure

    @property
    def key(self) -> tuple[object, ...]:
        return self.day, self.when, self.maximum[0].shifts, self.maximum[0].who

    def words(self, ward: Ward, settings: Settings) -> str:
        def named(requirement: Requirement, count: int) -> str:
            name = requirement_words(ward, requirement, settings)
            return _("{count} for “{name}”", count=count, name=name)

        return _(
            "{when}: a minimum of {minimums} is above the maximum of {maximum}.",
            when=self.when[:1].upper() + self.when[1:],
            minimums=" + ".join(named(*each) for each in self.minimums),
            maximum=named(*self.maximum),
        )


def clashes(settings: Settings, since: date) -> Iterator[Clash]:
    """Among limits that must always hold. Each is certain, but some may go unseen."""
    for day, when, held in _kinds_of_day(settings, since):
        needs = [(each, each.need_on(held, day)) for each in requirements(held)]
        minimums = [
            (each, need.minimum)
            for each, need in sorted(needs, key=lambda pair: -pair[1].minimum)
            if need.minimum and level_of(held, each, Limit.MINIMUM) is Level.HARD
        ]
        for cap, need in needs:
            if need.maximum is not None and level_of(held, cap, Limit.MAXIMUM) is Level.HARD:
                inside = [each for each in minimums if _is_within(each[0], cap)]
                sums = (_adding_up(first, inside, need.maximum) for first in inside)
                if found := next(filter(None, sums), None):
                    yield Clash(day, when, found, (cap, need.maximum))


def _kinds_of_day(settings: Settings, since: date) -> Iterator[tuple[date, str, Settings]]:
    """Each weekday, a holiday on each weekday, and each date that an entry names."""
    usual = usual_cover(settings)
    for day in (settings.week_of(since) + timedelta(n) for n in range(7)):
        yield day, format_date(day, "EEEE"), usual
    dates = {day for entry in settings.cover for day in entry.days.dates if day >= since}
    if any(entry.days.holidays for entry in settings.cover):
        holidays = holidays_between(settings, since, since + timedelta(2 * 365))
        for day in {day.weekday(): day for day in holidays if day not in dates}.values():
            yield day, _("Public holidays"), settings
    for day in sorted(dates):
        yield day, format_date(day), settings


def _is_within(part: Requirement, whole: Requirement) -> bool:
    """Whoever counts towards `part` counts towards `whole`."""
    inner, outer = part.counted, whole.counted
    named = {*inner.nurses, *inner.initials} <= {*outer.nurses, *outer.initials}
    kinds = {*inner.professions} <= {*outer.professions} and {*inner.skills} <= {*outer.skills}
    people = bool(inner) and named and kinds if outer else named or not whole.learners
    return people and {*part.shifts} <= {*whole.shifts} and whole.learners <= part.learners


def _adding_up(first: Figure, others: list[Figure], most: int) -> tuple[Figure, ...]:
    """Minimums that nobody can meet two of, if together they come to more than `most`."""
    found: list[Figure] = []
    for figure in (first, *others):
        if all(_are_apart(figure[0], each) for each, _count in found):
            found.append(figure)
            if sum(count for _each, count in found) > most:
                return tuple(found)
    return ()


def _are_apart(one: Requirement, other: Requirement) -> bool:
    by_profession = all(
        each.who and each.who == Group(each.who.professions) for each in (one, other)
    )
    return {*one.shifts}.isdisjoint(other.shifts) or (
        by_profession and {*one.who.professions}.isdisjoint(other.who.professions)
    )
