"""The planned days that are on record, as arrays."""

from collections.abc import Iterator
from datetime import date, timedelta
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from data.errors import WardError
from data.i18n import _
from data.records.periods import Period
from data.records.rules import Level
from kiosk.planning.lines import base_days, follows_cycle
from kiosk.planning.movable import rest_within_leave
from kiosk.rules.arrays import PlanningArrays
from kiosk.ward import Ward

Mask = NDArray[np.bool_]

FEWEST_WEEKS, HARD_WEEKS, MOST_WEEKS = 3, 8, 16
# So many days running, each with under this share of a busy day's staff, were never planned.
BLANK_DAYS, BLANK_SHARE = 4, 0.4
LONGEST_REST = 13  # Any longer shows nothing of the rules.
LONGEST_BLANK = 27  # Any longer, and she was not on the planning.


class TooLittleHistory(WardError):
    def __init__(self, days: int) -> None:
        text = _(
            "Suggestions need {weeks} weeks of filled plannings. Days on record: {days}. "
            "Import past plannings, or fill and save one.",
            weeks=FEWEST_WEEKS,
            days=days,
        )
        super().__init__(text)


class History:
    """Masks are [nurse, day]. `recorded` days were planned for her; `known` ones show how.

    Days away, and rest inside a leave, are recorded but not known.
    """

    def __init__(self, ward: Ward) -> None:
        days = _planned_days(ward)
        if len(days) < 7 * FEWEST_WEEKS:
            raise TooLittleHistory(len(days))
        self.ward, self.settings = ward, ward.settings
        self.span = Period(days[0], (days[-1] - days[0]).days + 1)
        self.planning = planning = PlanningArrays(ward, self.span, False, ward.settings)
        self.nurses = [ward.nurse(nurse.id) for nurse in planning.nurses]
        self.roster = planning.roster
        self.planned: Mask = np.isin(np.arange(self.span.length), list(map(planning.column, days)))
        self.weekdays = np.array([day.weekday() for day in planning.days])
        self.recorded: Mask = planning.serving & self.planned
        self.known: Mask = ~planning.is_away[self.roster]
        for row in range(len(self.nurses)):
            self._hide_gaps(row)
        self.known &= self.recorded
        self.worked: Mask = planning.is_work[self.roster] & self.known
        self.weeks = len(days) // 7

    def level(self, row: int | None = None) -> Level:
        """Of what always held: for the ward, or for one person."""
        days = self.planned if row is None else self.recorded[row]
        return Level.HARD if days.sum() >= 7 * HARD_WEEKS else Level.SOFT

    def weeks_of(self, row: int) -> int:
        return int(self.recorded[row].sum()) // 7

    def regulars(self) -> list[int]:
        """The rows of those who are still on the staff, and were seen for long enough."""
        start = self.ward.planning(1).start
        return [
            row
            for row, nurse in enumerate(self.nurses)
            if not nurse.agency
            and nurse.serves(start, date.max)
            and self.known[row].sum() >= 7 * (FEWEST_WEEKS - 1)
            and self.worked[row].any()
        ]

    def without_cycle(self) -> list[int]:
        """The regulars whose days no cycle of the ward's sets."""
        last = self.ward.plannings[-1].last
        return [
            r for r in self.regulars() if not follows_cycle(self.settings, self.nurses[r], last)
        ]

    def peers(self, row: int) -> Mask:
        """By nurse: whether she is of the same profession."""
        return np.array([each.profession == self.nurses[row].profession for each in self.nurses])

    def periods(self) -> list[Period]:
        """Those that touch the history. Before the ward's first, they are counted backwards."""
        found = list(self.ward.periods)
        while (start := found[0].start) > self.span.start:
            weeks = timedelta(weeks=self.settings.period_weeks)
            first = (
                (start - timedelta(1)).replace(day=1) if self.settings.monthly else start - weeks
            )
            found.insert(0, Period(first, (start - first).days))
        return [p for p in found if p.start <= self.span.last and p.last >= self.span.start]

    def _hide_gaps(self, row: int) -> None:
        planning = self.planning
        for first, stop in runs(self.roster[row] == planning.rest):
            self.known[row, first:stop] &= stop - first <= LONGEST_REST
            self.recorded[row, first:stop] &= stop - first <= LONGEST_BLANK
        kinds = [planning.codes[code].kind for code in self.roster[row]]
        for day in rest_within_leave(self.span.start, kinds):
            self.known[row, planning.column(day)] = False


def runs(flags: Mask) -> Iterator[tuple[int, int]]:
    """The start and stop of each run of true values."""
    first = 0
    for flag, group in groupby(flags.tolist()):
        stop = first + len(list(group))
        if flag:
            yield first, stop
        first = stop


def _planned_days(ward: Ward) -> list[date]:
    """The latest ones. An open planning that holds only its cycles' lines shows nothing."""
    first = min([*ward.store.months(), ward.periods[0].start]) - timedelta(BLANK_DAYS)
    last = ward.plannings[-1].last
    first = max(first, min(ward.today, last) - timedelta(weeks=520))
    heads = np.zeros((last - first).days + 1 + BLANK_DAYS, int)
    work = {code.id for code in ward.settings.codes if code.is_work}
    for nurse in ward.nurses():
        days = ward.days(nurse, first, last).items()
        heads[[(day - first).days for day, code in days if code in work]] += 1
    for period in ward.plannings:
        if period.last >= ward.today and _is_bare(ward, period, work):
            heads[(period.start - first).days :][: period.length] = 0
    if not heads.any():
        return []
    planned = np.ones(len(heads), bool)
    busy = np.quantile(heads[heads > 0][-7 * MOST_WEEKS :], 0.9)
    for start, stop in runs(heads < BLANK_SHARE * busy):
        planned[start:stop] = stop - start < BLANK_DAYS
    for start, stop in list(runs(planned)):
        _add_quiet_ends(planned, heads, start, stop, ward, first)
    found = np.flatnonzero(planned).tolist()
    return [first + timedelta(day) for day in found if day > found[-1] - 7 * MOST_WEEKS]


def _add_quiet_ends(
    planned: Mask, heads: NDArray[np.int64], start: int, stop: int, ward: Ward, first: date
) -> None:
    """A quiet weekend at either end is planned too, if the week beside it has one like it."""
    for days, step in ((range(start - 1, start - 3, -1), 7), (range(stop, stop + 2), -7)):
        for day in days:
            alike = start <= day + step < stop and 2 * heads[day] >= heads[day + step]
            if not alike or first + timedelta(day) > ward.plannings[-1].last:
                break
            planned[day] = True


def _is_bare(ward: Ward, period: Period, work: set[str]) -> bool:
    for nurse in ward.nurses(period):
        line = base_days(ward.settings, nurse, period.start, period.last)
        saved = ward.days(nurse, period.start, period.last).items()
        if any(code in work and code != line.get(day) for day, code in saved):
            return False
    return True
