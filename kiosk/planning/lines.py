"""The base cycle: what a line works, which line helps most, and laying lines out."""

from collections.abc import Iterable, Sequence
from datetime import date, timedelta

from data.records.codes import REST
from data.records.cycles import Cycle
from data.records.days import DRAFT, PINNED, ROSTER
from data.records.groups import Group
from data.records.nurses import Line, Nurse
from data.records.periods import PERIODS, Period
from data.records.settings import Settings
from data.store.edit import Edit
from kiosk.planning.staggering import EPOCH, Place, Staggering
from kiosk.ward import Ward


def line_code(settings: Settings, line: Line, day: date) -> str:
    """Rest, if the line has no cycle."""
    days = settings.cycle_on(line.cycle, day) or (REST,)
    return days[((day - EPOCH).days + line.offset) % len(days)]


def weeks_of(settings: Settings, days: Sequence[str]) -> list[tuple[str, ...]]:
    """A cycle's days as people read them: by week, from the ward's first weekday."""
    turned = (*days[settings.week_starts :], *days[: settings.week_starts])
    return [turned[start : start + 7] for start in range(0, len(turned), 7)]


def days_of(settings: Settings, weeks: Iterable[Iterable[str]]) -> tuple[str, ...]:
    """The reverse of `weeks_of`."""
    turned = tuple(code for week in weeks for code in week)
    monday = len(turned) - settings.week_starts
    return turned[monday:] + turned[:monday]


def first_week_offset(settings: Settings, length: int, day: date) -> int:
    """Of the line that is on week 1 in the week of `day`."""
    return (settings.week_starts - (settings.week_of(day) - EPOCH).days) % length


def place_on(settings: Settings, length: int, offset: int, day: date) -> int:
    """How far into its cycle, as `weeks_of` shows it, a line is as the week of `day` opens."""
    return (offset - first_week_offset(settings, length, day)) % length


def week_on(settings: Settings, length: int, offset: int, day: date) -> int:
    """The same as a week, from 1."""
    return place_on(settings, length, offset, day) // 7 + 1


def follows_cycle(settings: Settings, nurse: Nurse, day: date) -> bool:
    return bool(settings.cycle_on(nurse.line_on(day).cycle, day))


def base_days(settings: Settings, nurse: Nurse, first: date, last: date) -> dict[date, str]:
    """What her lines alone give her, within her dates of service."""
    days = nurse.days_served(first, last)
    return {day: line_code(settings, nurse.line_on(day), day) for day in days}


def cycle_for(settings: Settings, nurse: Nurse, day: date) -> Cycle | None:
    """The cycle that she is given on that day: one that names her, or else the last drawn.

    Agency staff are a last resort, so they take no line of a team.
    """
    given = (cycle for cycle in settings.cycles if cycle.days_on(day) and cycle.is_for(nurse))
    hers = [cycle for cycle in given if not nurse.agency or cycle.who.names(nurse)]
    return max(reversed(hers), key=lambda cycle: cycle.who.names(nurse), default=None)


def best_line(settings: Settings, nurse: Nurse, since: date, others: Iterable[Nurse]) -> Line:
    """The line of her cycle that works most where the others leave the cover shortest."""
    cycle = cycle_for(settings, nurse, since)
    if cycle is None:
        return Line(since, nurse.shift)
    days = cycle.days_on(since)
    # A home shift's cycle counts from the epoch, as those of the first wards always have.
    first = 0 if cycle.shift and not cycle.who else first_week_offset(settings, len(days), since)
    staying = (other for other in others if other.end is None or other.end >= since)
    if cycle.who in (Group(nurses=(nurse.id,)), Group(initials=(nurse.initials,))):
        return Line(since, nurse.shift, first, cycle.id)
    hers = Place(nurse, days, first, step_of(cycle))
    staggering = Staggering(settings, since, [hers, *places_of(settings, staying, since)])
    staggering.improve(0)
    return Line(since, nurse.shift, staggering.places[0].offset, cycle.id)


def step_of(cycle: Cycle) -> int:
    """The days between two of its lines."""
    return 1 if cycle.by_days else 7


def places_of(settings: Settings, nurses: Iterable[Nurse], day: date) -> list[Place]:
    """Of those who follow a cycle on that day."""
    lines = ((nurse, nurse.line_on(day)) for nurse in nurses)
    found = (Place(n, settings.cycle_on(line.cycle, day), line.offset) for n, line in lines)
    return [place for place in found if place.days]


def lay_out(ward: Ward, edit: Edit, nurse: Nurse, first: date, last: date) -> None:
    """Put her back on her line. Days away, duties and pinned days stay; other drafted days go."""
    settings = ward.settings
    fixed = settings.fixed_ids
    saved = ward.days(nurse, first, last)
    drafted = ward.store.row(DRAFT, nurse.id, first, last)
    pinned = ward.store.row(PINNED, nurse.id, first, last)
    base = {
        day: code
        for day, code in base_days(settings, nurse, first, last).items()
        if saved.get(day) not in fixed and day not in pinned
    }
    edit.set_cells(ROSTER, nurse.id, base)
    edit.clear_cells(DRAFT, nurse.id, [day for day in base if drafted.get(day) not in fixed])


def fill_blanks(ward: Ward, edit: Edit, first: date, last: date) -> None:
    """Give each nurse her line's code on the days that have none. What was entered ahead stays."""
    for nurse in ward.nurses():
        base = base_days(ward.settings, nurse, first, last)
        edit.set_cells(ROSTER, nurse.id, base | ward.days(nurse, first, last))


def open_period(ward: Ward, edit: Edit, start: date | None = None) -> Period:
    """Add a period, by default after the last one, laid out from the base cycle."""
    start = start or ward.periods[-1].last + timedelta(1)
    period = ward.settings.period_from(start)
    edit.put(PERIODS, period)
    fill_blanks(ward, edit, period.start, period.last)
    return period
