"""The base cycle: what a line works, which line helps most, and laying lines out."""

from collections.abc import Iterable
from datetime import date, timedelta

from data.records.codes import REST
from data.records.days import DRAFT, PINNED, ROSTER
from data.records.nurses import Line, Nurse
from data.records.periods import PERIODS, Period, days_between
from data.records.settings import Settings
from data.store.edit import Edit
from kiosk.ward import Ward

# Cycles count from one fixed Monday, so a line runs on across periods of any length.
EPOCH = date(2001, 1, 1)


def line_code(settings: Settings, line: Line, day: date) -> str:
    """Rest, if the line's shift has no cycle."""
    cycle = settings.cycles.get(line.shift) or "0"
    return line.shift if cycle[((day - EPOCH).days + line.offset) % len(cycle)] == "1" else REST


def base_days(settings: Settings, nurse: Nurse, first: date, last: date) -> dict[date, str]:
    """What her lines alone give her, within her dates of service."""
    days = days_between(max(first, nurse.start), min(last, nurse.end or last))
    return {day: line_code(settings, nurse.line_on(day), day) for day in days}


def best_line(settings: Settings, shift: str, since: date, others: Iterable[Nurse]) -> Line:
    """The line of `shift` that works most where the others leave it shortest."""
    cycle = settings.cycles.get(shift)
    if not cycle or shift not in settings.cover:
        return Line(since, shift)
    length, needs = len(cycle), settings.cover[shift].weekdays
    worked = [day for day, mark in enumerate(cycle) if mark == "1"]
    surplus = [-needs[day % 7].desired for day in range(length)]
    for nurse in others:
        line = nurse.line_on(since)
        if line.shift == shift and (nurse.end is None or nurse.end >= since):
            for day in worked:
                surplus[(day - line.offset) % length] += 1
    # A longer cycle keeps its weekdays; a single week has only its days to stagger by.
    offsets = range(0, length, 7 if length > 7 else 1)
    best = min(offsets, key=lambda offset: sum(surplus[(d - offset) % length] for d in worked))
    return Line(since, shift, best)


def lay_out(ward: Ward, edit: Edit, nurse: Nurse, first: date, last: date) -> None:
    """Put her back on her line. Days away and pinned days stay; other drafted days go."""
    settings = ward.settings
    away = {code.id for code in settings.codes if code.is_away}
    saved = ward.days(nurse, first, last)
    drafted = ward.store.row(DRAFT, nurse.id, first, last)
    pinned = ward.store.row(PINNED, nurse.id, first, last)
    base = {
        day: code
        for day, code in base_days(settings, nurse, first, last).items()
        if saved.get(day) not in away and day not in pinned
    }
    edit.set_cells(ROSTER, nurse.id, base)
    edit.clear_cells(DRAFT, nurse.id, [day for day in base if drafted.get(day) not in away])


def open_period(ward: Ward, edit: Edit, start: date | None = None) -> Period:
    """Add a period, by default after the last one, laid out from the base cycle."""
    start = start or ward.periods[-1].last + timedelta(1)
    period = Period(start, 7 * ward.settings.period_weeks)
    edit.put(PERIODS, period)
    for nurse in ward.nurses(period):
        lay_out(ward, edit, nurse, period.start, period.last)
    return period
