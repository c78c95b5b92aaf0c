"""Days earned against days taken: the shape that leave, recoveries and 39th hours share."""

from bisect import bisect_right
from collections.abc import Iterable
from datetime import date

from data.records.corrections import Adjustment


class Account:
    def __init__(
        self, earned: Iterable[date], taken: Iterable[date], adjustments: Iterable[Adjustment] = ()
    ) -> None:
        self.earned = sorted(earned)
        self.taken = sorted(taken)
        self.adjustments = list(adjustments)

    def balance(self, day: date) -> int:
        """At the end of that day."""
        adjusted = sum(a.amount for a in self.adjustments if a.day <= day)
        return bisect_right(self.earned, day) - bisect_right(self.taken, day) + adjusted

    def overdrawn(self, since: date) -> list[date]:
        """The days taken from `since` on that nothing had earned yet."""
        return [day for day in self.taken if day >= since and self.balance(day) < 0]

    def next_earned(self, after: date) -> date | None:
        return next((day for day in self.earned if day > after and self.balance(day) >= 0), None)

    def spare(self, days: list[date]) -> list[date]:
        """The earliest of `days` for each further day that leaves no later one overdrawn."""
        found: list[date] = []
        for day in days:
            lowest = min(map(self.balance, (day, *self.taken[bisect_right(self.taken, day) :])))
            found += [day] * (lowest - len(found))
        return found
