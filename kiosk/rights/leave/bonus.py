"""The days of leave that are earned by taking leave outside summer, or in several spells."""

from datetime import date, timedelta

from data.records.codes import Code
from data.records.settings import Bonus, Rights

LEAVE_IN_A_WEEK = 4  # A week of a night line; its other days are rest.


def bonus(rights: Rights, days: dict[date, Code], taken: dict[date, float]) -> int:
    """`taken` is what the days cost her in leave."""
    off_season = [day for day in days if day in taken and not _summer(rights, day)]
    if rights.bonus is Bonus.FORTNIGHT:
        whole = [day for day in off_season if taken[day] == 1]
        return rights.bonus_days if _has_long_leave(rights, days, whole) else 0
    if rights.bonus is Bonus.PUBLIC_HOSPITAL:
        count = sum(taken[day] for day in off_season)
        steps = sum(count >= n for n in (rights.bonus_one_from, rights.bonus_two_from))
        spells = sum(length >= rights.bonus_spell_days for length in _spells(days, taken))
        return steps + (spells >= rights.bonus_spells)
    return 0


def _summer(rights: Rights, day: date) -> bool:
    start, end, at = rights.summer_start, rights.summer_end, (day.month, day.day)
    return start <= at <= end if start <= end else not end < at < start


def _has_long_leave(rights: Rights, days: dict[date, Code], leave: list[date]) -> bool:
    """Whole weeks in a row outside summer with no shift, most of their days annual leave."""
    length, least = 7 * rights.bonus_weeks, LEAVE_IN_A_WEEK * rights.bonus_weeks

    def free(day: date) -> bool:
        return day in days and not days[day].is_work and not _summer(rights, day)

    for first, last in zip(leave, leave[least - 1 :], strict=False):
        for before in range(length - (last - first).days):
            if all(free(first + timedelta(n - before)) for n in range(length)):
                return True
    return False


def _spells(days: dict[date, Code], taken: dict[date, float]) -> list[int]:
    """The leave days of each spell. A shift ends a spell, and so does a week with no leave."""
    spells: list[int] = []
    previous = None
    for day, code in days.items():
        if code.is_work:
            previous = None
        elif day in taken:
            if previous is None or (day - previous).days > 7:
                spells.append(0)
            spells[-1] += 1
            previous = day
    return spells
