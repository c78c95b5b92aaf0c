"""Days earned against days taken: the shape that every right to a day off shares."""

from bisect import bisect_right
from collections.abc import Iterable, Mapping
from datetime import date
from itertools import accumulate
from math import floor

from data.records.corrections import Adjustment

Taken = Mapping[date, float]  # 1 for a day, 0.5 for half a day.
Movement = tuple[date, float]  # Days that come in, or go out other than by being taken.


def tidy(days: float) -> float:
    """A whole number as an int, so that it prints as one."""
    return int(days) if days == int(days) else days


class Account:
    def __init__(
        self,
        earned: Iterable[date],
        taken: Taken,
        adjustments: Iterable[Adjustment] = (),
        movements: Iterable[Movement] = (),
    ) -> None:
        self.earned = sorted(earned)
        self.taken = dict(sorted(taken.items()))
        self.adjustments = list(adjustments)
        self.movements = [*((day, 1) for day in self.earned), *movements]
        self.movements += [(each.day, each.exact) for each in self.adjustments]
        changes = sorted([*self.movements, *((day, -share) for day, share in taken.items())])
        self._days = [day for day, _amount in changes]
        self._balances = [0, *accumulate(amount for _day, amount in changes)]

    def balance(self, day: date) -> float:
        """At the end of that day."""
        return tidy(self._balances[bisect_right(self._days, day)])

    def granted(self, day: date) -> float:
        """The balance, had she taken nothing."""
        return tidy(sum(amount for since, amount in self.movements if since <= day))

    def available(self, day: date) -> float:
        """What she can take that day, and leave no later one overdrawn."""
        return min(map(self.balance, (day, *(later for later in self.taken if later > day))))

    def overdrawn(self, since: date) -> list[date]:
        """The days taken from `since` on that nothing had earned yet."""
        return [day for day in self.taken if day >= since and self.balance(day) < 0]

    def next_earned(self, after: date) -> date | None:
        later = (day for day, amount in self.movements if day > after and amount > 0)
        return min((day for day in later if self.balance(day) >= 0), default=None)

    def spare(self, days: list[date]) -> list[date]:
        """The earliest of `days` for each further whole day that she can take."""
        found: list[date] = []
        for day in days:
            found += [day] * (floor(self.available(day)) - len(found))
        return found
