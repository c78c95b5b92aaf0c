"""The base cycle: what a line works, which line helps most, and laying lines out."""

from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import date, timedelta

from data.records.codes import REST
from data.records.cover import Need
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
    cycle = settings.cycle_on(line.shift, day) or "0"
    return line.shift if cycle[((day - EPOCH).days + line.offset) % len(cycle)] == "1" else REST


def base_days(settings: Settings, nurse: Nurse, first: date, last: date) -> dict[date, str]:
    """What her lines alone give her, within her dates of service."""
    days = days_between(max(first, nurse.start), min(last, nurse.end or last))
    return {day: line_code(settings, nurse.line_on(day), day) for day in days}


def best_line(settings: Settings, shift: str, since: date, others: Iterable[Nurse]) -> Line:
    """The line of `shift` that works most where the others leave it shortest."""
    cycle = settings.cycle_on(shift, since)
    if not cycle or shift not in settings.cover:
        return Line(since, shift)
    lines = (nurse.line_on(since) for nurse in others if nurse.end is None or nurse.end >= since)
    taken = Counter(line.offset for line in lines if line.shift == shift)
    return Line(since, shift, _best_offset(cycle, settings.cover[shift].weekdays, taken))


def staggered_lines(settings: Settings, shift: str, since: date, count: int) -> list[Line]:
    """Evenly spaced lines, each then moved to wherever it helps cover most, until none moves."""
    cycle, needs = settings.cycle_on(shift, since), settings.cover[shift].weekdays
    starts = _offsets(cycle)
    offsets = [starts[place * len(starts) // count] for place in range(count)]
    settled = None
    while offsets != settled:
        settled = list(offsets)
        for place, offset in enumerate(settled):
            others = Counter(offsets) - Counter([offset])
            offsets[place] = _best_offset(cycle, needs, others, offset)
    return [Line(since, shift, offset) for offset in offsets]


def _offsets(cycle: str) -> range:
    """A longer cycle keeps its weekdays; a single week has only its days to stagger by."""
    return range(0, len(cycle), 7 if len(cycle) > 7 else 1)


def _best_offset(cycle: str, needs: Sequence[Need], taken: Counter[int], held: int = 0) -> int:
    """It lowers the sum of squared gaps to the desired cover most; on a tie, `held` stays."""
    length = len(cycle)
    worked = [day for day, mark in enumerate(cycle) if mark == "1"]
    surplus = [-needs[day % 7].desired for day in range(length)]
    for offset, count in taken.items():
        for day in worked:
            surplus[(day - offset) % length] += count
    return min(
        (held, *_offsets(cycle)),
        key=lambda offset: sum(surplus[(d - offset) % length] for d in worked),
    )


def lay_out(ward: Ward, edit: Edit, nurse: Nurse, first: date, last: date) -> None:
    """Put her back on her line. Days away and pinned days stay; other drafted days go."""
    settings = ward.settings
    away = settings.away_ids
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


def fill_blanks(ward: Ward, edit: Edit, first: date, last: date) -> None:
    """Give each nurse her line's code on the days that have none. What was entered ahead stays."""
    for nurse in ward.nurses():
        base = base_days(ward.settings, nurse, first, last)
        edit.set_cells(ROSTER, nurse.id, base | ward.days(nurse, first, last))


def open_period(ward: Ward, edit: Edit, start: date | None = None) -> Period:
    """Add a period, by default after the last one, laid out from the base cycle."""
    start = start or ward.periods[-1].last + timedelta(1)
    period = Period(start, 7 * ward.settings.period_weeks)
    edit.put(PERIODS, period)
    fill_blanks(ward, edit, period.start, period.last)
    return period
