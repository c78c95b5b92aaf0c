"""Choosing where in her cycle each person stands, for the cover of ordinary weeks."""

from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import date, timedelta
from functools import cache
from math import lcm
from random import Random
from typing import NamedTuple

from data.records.nurses import Nurse
from data.records.settings import Settings
from kiosk.planning.cover import Limit, bounds
from kiosk.planning.needs import requirements, usual_cover

# Cycles count from one fixed Monday, so a line runs on across periods of any length.
EPOCH = date(2001, 1, 1)
MOST_DAYS = 7 * 60  # Looked at, when cycles take longer than this to fall into step again.
BREACH = 10**9  # One person under a minimum or over a maximum, against a squared gap of 1.
MOST_KICKS = 200
MOST_EFFORT = 1_000_000  # Days weighed, before a staggering that leaves a breach is let be.


class Place(NamedTuple):
    """Someone `offset` days ahead in these days. She can be moved by `step` days, unless 0."""

    nurse: Nurse
    days: tuple[str, ...]
    offset: int
    step: int = 0


def days_in_step(lengths: Iterable[int]) -> int:
    """After how many days cycles of these lengths repeat together."""
    return min(lcm(7, *lengths), MOST_DAYS)


class Staggering:
    """Its cost is the breaches of cover, and then the squared gaps to the desired cover."""

    def __init__(self, settings: Settings, since: date, places: Sequence[Place]) -> None:
        self.places = list(places)
        self._settings = usual_cover(settings)
        self._required = requirements(self._settings)
        self._monday = (since - EPOCH).days // 7 * 7
        self._length = days_in_step({len(place.days) for place in places})
        self._cost, self._cells = cache(self._cost_of), cache(self._cells_of)
        self._effort = 0
        self._counted = [tuple(r.counts(place.nurse) for r in self._required) for place in places]
        self._heads = [[0] * self._length for _each in self._required]
        alike = Counter((c, p.days, p.offset) for c, p in zip(self._counted, places, strict=True))
        for key, people in alike.items():
            for line, day in self._cells(*key):
                self._heads[line][day] += people

    def cost(self) -> int:
        lines = enumerate(self._heads)
        return sum(self._cost(at, day % 7, n) for at, heads in lines for day, n in enumerate(heads))

    def improve(self, at: int) -> bool:
        """Move that one to wherever she helps most, and say if she moved. On a tie, she stays."""
        held = self.places[at].offset
        self._count(at, -1)
        best = min((held, *self._offsets(at)), key=lambda offset: self._price(at, offset))
        self.places[at] = self.places[at]._replace(offset=best)
        self._count(at, 1)
        return best != held

    def search(self) -> None:
        """Improve until none moves. While a breach is left, move two at random and start again."""
        movable, rng = [at for at, place in enumerate(self.places) if place.step], Random(0)
        cost = self._settle(movable)
        for _kick in range(MOST_KICKS if len(movable) > 1 else 0):
            if cost < BREACH or self._effort > MOST_EFFORT:
                return
            kept = list(self.places)
            for at in rng.sample(movable, 2):
                self._move(at, rng.choice(self._offsets(at)))
            if (tried := self._settle(movable)) < cost:
                cost = tried
            else:
                for at in movable:
                    self._move(at, kept[at].offset)

    def _settle(self, movable: list[int]) -> int:
        while sum(map(self.improve, movable)):
            pass
        return self.cost()

    def _offsets(self, at: int) -> range:
        return range(0, len(self.places[at].days), self.places[at].step)

    def _move(self, at: int, offset: int) -> None:
        self._count(at, -1)
        self.places[at] = self.places[at]._replace(offset=offset)
        self._count(at, 1)

    def _count(self, at: int, way: int) -> None:
        place = self.places[at]
        for line, day in self._cells(self._counted[at], place.days, place.offset):
            self._heads[line][day] += way

    def _price(self, at: int, offset: int) -> int:
        cells, price = self._cells(self._counted[at], self.places[at].days, offset), 0
        if not cells:  # She counts towards no cover, so she takes the emptiest line.
            others = (place for each, place in enumerate(self.places) if each != at)
            return sum((p.days, p.offset) == (self.places[at].days, offset) for p in others)
        for line, day in cells:
            count = self._heads[line][day]
            price += self._cost(line, day % 7, count + 1) - self._cost(line, day % 7, count)
        self._effort += len(cells)
        return price

    def _cells_of(
        self, counted: tuple[bool, ...], days: tuple[str, ...], offset: int
    ) -> list[tuple[int, int]]:
        """The requirement and day of each head that such a line gives."""
        return [
            (line, day)
            for line, each in enumerate(self._required)
            if counted[line]
            for day in range(self._length)
            if days[(self._monday + day + offset) % len(days)] in each.shifts
        ]

    def _cost_of(self, line: int, weekday: int, count: int) -> int:
        settings, each = self._settings, self._required[line]
        need = each.need_on(settings, EPOCH + timedelta(weekday))
        fewest = bounds(settings, each, need, Limit.MINIMUM)[0]
        most = bounds(settings, each, need, Limit.MAXIMUM)[1]
        beyond = max(0, fewest - count, 0 if most is None else count - most)
        return BREACH * beyond + (count - need.desired) ** 2
