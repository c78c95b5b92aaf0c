"""The base cycle: what a line works, which line helps most, and laying lines out."""

from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import date, timedelta

from data.records.codes import REST
from data.records.cycles import Cycle
from data.records.days import DRAFT, PINNED, ROSTER
from data.records.nurses import Line, Nurse
from data.records.periods import PERIODS, Period, days_between
from data.records.settings import Settings
from data.store.edit import Edit
from kiosk.planning.needs import need_on, usual_cover
from kiosk.ward import Ward

# Cycles count from one fixed Monday, so a line runs on across periods of any length.
EPOCH = date(2001, 1, 1)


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


def follows_cycle(settings: Settings, nurse: Nurse, day: date) -> bool:
    return bool(settings.cycle_on(nurse.line_on(day).cycle, day))


def base_days(settings: Settings, nurse: Nurse, first: date, last: date) -> dict[date, str]:
    """What her lines alone give her, within her dates of service."""
    days = days_between(max(first, nurse.start), min(last, nurse.end or last))
    return {day: line_code(settings, nurse.line_on(day), day) for day in days}


def cycle_for(settings: Settings, nurse: Nurse, day: date) -> Cycle | None:
    """The cycle that she is given on that day: one that names her, or else the last drawn.

    Agency staff are a last resort, so they take no line of a team.
    """
    given = (cycle for cycle in settings.cycles if cycle.days_on(day) and cycle.is_for(nurse))
    hers = [cycle for cycle in given if not nurse.agency or cycle.who.names(nurse)]
    return max(reversed(hers), key=lambda cycle: cycle.who.names(nurse), default=None)


def best_line(settings: Settings, nurse: Nurse, since: date, others: Iterable[Nurse]) -> Line:
    """The line of her cycle that works most where the others leave it shortest."""
    cycle = cycle_for(settings, nurse, since)
    if cycle is None:
        return Line(since, nurse.shift)
    lines = (other.line_on(since) for other in others if other.end is None or other.end >= since)
    taken = Counter(line.offset for line in lines if line.cycle == cycle.id)
    offset = _Staggering(settings, cycle, since).best_offset(taken)
    return Line(since, nurse.shift, offset, cycle.id)


def staggered_offsets(settings: Settings, cycle: Cycle, since: date, count: int) -> list[int]:
    """Evenly spaced lines, each then moved to wherever it helps cover most, until none moves."""
    staggering = _Staggering(settings, cycle, since)
    starts, first = staggering.offsets, first_week_offset(settings, staggering.length, since)
    offsets = [starts[place * len(starts) // count] for place in range(count)]
    settled = None
    while offsets != settled:
        settled = list(offsets)
        for place, offset in enumerate(settled):
            offsets[place] = staggering.best_offset(Counter(offsets) - Counter([offset]), offset)
    return [(offset - offsets[0] // 7 * 7 + first) % staggering.length for offset in offsets]


class _Staggering:
    def __init__(self, settings: Settings, cycle: Cycle, since: date) -> None:
        days = cycle.days_on(since)
        self.length = len(days)
        self.offsets = range(0, self.length, 1 if cycle.by_days else 7)
        self.worked = [(day, code) for day, code in enumerate(days) if code != REST]
        usual = usual_cover(settings)
        self.desired = {
            code: [need_on(usual, code, EPOCH + timedelta(day)).desired for day in range(7)]
            for code in set(days)
        }

    def best_offset(self, taken: Counter[int], held: int = 0) -> int:
        """It lowers the sum of squared gaps to the desired cover most; on a tie, `held` stays."""
        heads: Counter[tuple[int, str]] = Counter()
        for offset, count in taken.items():
            for day, code in self.worked:
                heads[(day - offset) % self.length, code] += count

        def surplus(offset: int) -> int:
            cells = (((day - offset) % self.length, code) for day, code in self.worked)
            return sum(heads[day, code] - self.desired[code][day % 7] for day, code in cells)

        return min((held, *self.offsets), key=surplus)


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
