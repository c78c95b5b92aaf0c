"""Nurses needed on a shift, against nurses present."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from enum import StrEnum

from data.records.cover import Need
from data.records.nurses import Nurse
from data.records.settings import Settings
from kiosk.calendar import is_holiday


class Status(StrEnum):
    EMERGENCY = "emergency"
    UNDER_MINIMUM = "under-minimum"
    UNDER_DESIRED = "under-desired"
    MET = "met"


@dataclass(frozen=True)
class Total:
    day: date
    shift: str
    count: int
    need: Need
    status: Status


def need_on(settings: Settings, shift: str, day: date) -> Need:
    cover = settings.cover.get(shift)
    if cover is None:
        return Need(0, 0)
    if day in cover.dates:
        return cover.dates[day]
    if cover.holiday and is_holiday(settings, day):
        return cover.holiday
    return cover.weekdays[day.weekday()]


def counts_for_cover(settings: Settings, nurse: Nurse) -> bool:
    return all(skill.counts for skill in settings.skills if skill.id in nurse.skills)


def total(settings: Settings, shift: str, day: date, count: int) -> Total:
    need = need_on(settings, shift, day)
    if count >= need.minimum:
        status = Status.MET if count >= need.desired else Status.UNDER_DESIRED
    else:
        in_emergency = count < settings.cover[shift].emergency
        status = Status.EMERGENCY if in_emergency else Status.UNDER_MINIMUM
    return Total(day, shift, count, need, status)


def totals(
    settings: Settings, days: list[date], rows: Iterable[tuple[Nurse, Mapping[date, str]]]
) -> dict[str, list[Total]]:
    """By shift, one total per day."""
    counts: Counter[tuple[date, str]] = Counter()
    for nurse, codes in rows:
        if counts_for_cover(settings, nurse):
            counts.update(codes.items())
    return {
        shift.id: [total(settings, shift.id, day, counts[day, shift.id]) for day in days]
        for shift in settings.shifts
    }
