"""What a day counts for, and what is due. `week` is always her own, in minutes."""

from collections import Counter
from collections.abc import Iterable
from datetime import date

from data.records.codes import Code, Worth
from data.records.settings import Settings
from kiosk.hours import WorkedDay

PAID_DAYS = 5  # In a week.


def fifth(week: float) -> int:
    return round(week / PAID_DAYS)


def is_a_fifth(code: Code, planned: int | None) -> bool:
    """A day away that replaced nothing planned has no hours to take over."""
    unplanned = code.worth is Worth.PLANNED and planned is None
    return code.is_away and (code.worth is Worth.FIFTH or unplanned)


def is_flat(code: Code, planned: int | None) -> bool:
    """Worth the same on any day, and so on five days a week at most."""
    return is_a_fifth(code, planned) or (code.is_away and code.worth is Worth.SET)


def worth(code: Code, week: float, planned: int | None = None) -> int:
    """Of a usual day with this code. `planned` is the length of the shift that it replaced."""
    if not code.is_away:
        return code.hours.minutes
    if is_a_fifth(code, planned):
        return fifth(week)
    return {Worth.PLANNED: planned or 0, Worth.SET: code.worth_minutes}.get(code.worth, 0)


def credit(day: WorkedDay, week: float) -> int:
    """What her day or half day away counts for."""
    if day.code.is_away:
        return worth(day.code, week, day.planned)
    if not (day.half and day.code.is_work):
        return 0
    if day.half.worth is Worth.PLANNED:
        return max(0, day.code.hours.minutes - day.hours.minutes)
    return worth(day.half, week) // 2


def worth_of(day: WorkedDay, week: float) -> int:
    return (day.minutes if day.code.is_work else 0) + credit(day, week)


def due_for(week: float, days: int) -> int:
    return round(week * days / 7)


def owed_back(settings: Settings, flat: Iterable[date]) -> list[date]:
    """Leave painted over a whole week is worth that week: its sixth and seventh days are due."""
    weeks: Counter[date] = Counter()
    surplus = []
    for day in flat:
        weeks[settings.week_of(day)] += 1
        if weeks[settings.week_of(day)] > PAID_DAYS:
            surplus.append(day)
    return surplus
