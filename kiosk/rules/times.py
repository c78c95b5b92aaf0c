"""A planning's hours as the solver reads them: by code, for one person's day, and by the clock."""

from collections.abc import Sequence
from datetime import timedelta
from typing import NamedTuple

import solver
from data.records.days import OVERTIME
from data.records.hours import DAY_MINUTES, Hours
from kiosk.hours import clock_changes, own_days
from kiosk.rules.arrays import PlanningArrays
from solver import ClockChange, Shift
from solver.model.rule import Row

Worked = Shift | solver.Hours


class Times(NamedTuple):
    """What is the same for every nurse."""

    shifts: tuple[Worked | None, ...]
    weekday: int
    clock_changes: tuple[ClockChange, ...]


class KnownDays(NamedTuple):
    """All that the rules read of one nurse. It is hashable, so that verdicts can be kept."""

    nurse: int
    times: Times
    before: tuple[int, ...]
    codes: tuple[int, ...]
    after: tuple[int, ...]
    own_hours: tuple[tuple[tuple[int, int], solver.Hours], ...]

    def row(self) -> Row:
        return Row(
            self.nurse,
            self.times.shifts,
            *map(list, (self.before, self.codes, self.after)),
            weekday=self.times.weekday,
            own_hours=dict(self.own_hours),
            clock_changes=self.times.clock_changes,
        )


def times_of(planning: PlanningArrays) -> Times:
    first, last = planning.horizon[0], planning.horizon[-1]
    changes = clock_changes(planning.settings.time_zone, planning.day(first), planning.day(last))
    return Times(
        tuple(_plain(code.hours) if code.is_work else None for code in planning.codes),
        planning.period.start.weekday(),
        tuple(ClockChange(at + first * DAY_MINUTES, skipped) for at, skipped in changes),
    )


def own_hours(planning: PlanningArrays, row: int) -> dict[tuple[int, int], solver.Hours]:
    """By day and code. Overtime lengthens the day's last range, whichever code is worked.

    On a day off, it starts when her home shift does.
    """
    first, last = planning.day(planning.horizon[0]), planning.day(planning.horizon[-1])
    nurse_id, found = planning.nurses[row].id, {}
    for day, details in own_days(planning.ward, nurse_id, first, last).items():
        if details.hours and planning.index.get(details.code) in planning.work:
            found[planning.column(day), planning.index[details.code]] = details.hours
    overtime = planning.ward.store.row(OVERTIME, nurse_id, first, last)
    for day in overtime:
        for code in planning.work:
            found.setdefault((planning.column(day), code), planning.codes[code].hours)
    start, home = planning.period.start, planning.index.get(planning.nurses[row].shift)
    called = planning.codes[home].hours.start_minute if home is not None else 0
    on_days_off = {
        (planning.column(day), code): solver.Hours((Shift(called, called + minutes),), minutes)
        for day, minutes in overtime.items()
        for code in planning.off
    }
    return on_days_off | {
        (column, code): _with_overtime(hours, overtime.get(start + timedelta(column), 0))
        for (column, code), hours in found.items()
    }


def known_days(
    planning: PlanningArrays, row: int, codes: Sequence[int], wide: solver.Roster | None = None
) -> KnownDays:
    """With these codes in the period, and her margins from `wide`."""
    before, after = planning.margins(row, planning.wide if wide is None else wide)
    own = tuple(planning.once(own_hours, row).items())
    return KnownDays(row, planning.once(times_of), tuple(before), tuple(codes), tuple(after), own)


def _plain(hours: Hours) -> Worked:
    return Shift(*hours.worked[0]) if len(hours.worked) == 1 else _with_overtime(hours, 0)


def _with_overtime(hours: Hours, overtime: int) -> solver.Hours:
    *earlier, (start, end) = hours.worked
    spans = *(Shift(*span) for span in earlier), Shift(start, end + overtime)
    return solver.Hours(spans, overtime)
