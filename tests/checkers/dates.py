"""Runs and windows of dates."""

from datetime import timedelta
from itertools import groupby

DAY = timedelta(days=1)
WEEKDAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"]
MONDAY, SATURDAY, SUNDAY = 0, 5, 6


def days_from(first, count):
    return [first + number * DAY for number in range(count)]


def runs(days, matches):
    """The longest stretches of consecutive days that all match."""
    return [list(run) for matched, run in groupby(days, matches) if matched]


def weeks_touching(days, weekday=MONDAY):
    """The whole weeks, from that weekday, that hold any of the days."""
    firsts = {day - (day.weekday() - weekday) % 7 * DAY for day in days}
    return [days_from(first, 7) for first in sorted(firsts)]


def blocks(days, first, length):
    """The blocks of so many days, counted from `first`, that lie wholly among the days."""
    starts = [day for day in days if (day - first).days % length == 0]
    return [days_from(day, length) for day in starts if day + (length - 1) * DAY <= days[-1]]
