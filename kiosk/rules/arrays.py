"""A planning as arrays: the meeting point of dates and names with the solver's indices."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from data.records.codes import REST, Kind
from data.records.cover import Need
from data.records.days import DRAFT
from data.records.groups import Days
from data.records.nurses import NURSES
from data.records.own_rules import Codes, matches
from data.records.periods import Period
from data.records.settings import SETTINGS, Settings
from kiosk.calendar import is_holiday
from kiosk.planning.drafts import Cell
from kiosk.planning.first_days import unrecorded_days
from kiosk.planning.lines import line_code
from kiosk.planning.needs import Requirement, counts_for_cover, requirements
from kiosk.rules.margins import Side, margin_for
from kiosk.ward import Ward
from solver import Roster

T = TypeVar("T")
CREDITS = (Kind.RECOVERY, Kind.HOUR_39, Kind.LEAVE)
NO_LINE = -1
MOST_AHEAD = 21  # Days of the next period that a fill may look into.
# Under this share of its minimum cover, a planning has only been sketched.
PLANNED_FROM = 0.5


@dataclass(frozen=True, eq=False)
class DailyNeeds:
    """A requirement of the cover: the codes and rows that it counts, and its need by day."""

    requirement: Requirement
    codes: frozenset[int]
    rows: frozenset[int]
    needs: list[Need]

    def counts(self, roster: Roster) -> list[int]:
        """By day."""
        return np.isin(roster[sorted(self.rows)], list(self.codes)).sum(axis=0).tolist()


class PlanningArrays:
    """`roster` is [nurse, day]; `wide` adds the margins. Days outside her service are rest.

    `settings` stand in for the period's own, to try a rule that is not saved.
    """

    def __init__(
        self, ward: Ward, period: Period, draft: bool = True, settings: Settings | None = None
    ) -> None:
        self.ward, self.period, self.draft = ward, period, draft
        self.settings = settings or ward.settings_on(period.start)
        self.nurses = ward.nurses(period)
        self.days = period.days
        self.codes = list((ward.settings.codes_by_id | self.settings.codes_by_id).values())
        self.row_of = {nurse.id: row for row, nurse in enumerate(self.nurses)}
        self.index = {code.id: place for place, code in enumerate(self.codes)}
        self.rest = self.index[REST]
        self.is_shift = np.array([code.is_shift for code in self.codes])
        self.is_work = np.array([code.is_work for code in self.codes])
        self.is_away = np.array([code.is_away for code in self.codes])
        self.is_movable = np.array([code.is_movable for code in self.codes])
        self.shifts, self.work = _places(self.is_shift), _places(self.is_work)
        self.off = _places(~self.is_work)
        self.nights = _places(code.is_work and code.night for code in self.codes)
        self.credits = _places(code.kind in CREDITS for code in self.codes)
        self.margin = margin_for(self.settings.own_rules)
        # Every day that a rule can name, those around a fill's look-ahead included.
        self.horizon = range(-self.margin, len(self.days) + MOST_AHEAD + self.margin)
        self.wide = self.read(-self.margin, len(self.days) + self.margin)
        self.roster = self.inside(self.wide)
        self._once: dict[tuple[Any, ...], Any] = {}

    def read(self, start: int, stop: int) -> Roster:
        """Everyone's codes in the ward's files, on these columns."""
        first, last = self.day(start), self.day(stop - 1)
        found = np.full((len(self.nurses), stop - start), self.rest)
        origin = first.toordinal()
        for row, nurse in enumerate(self.nurses):
            days = self.ward.days(nurse, first, last, self.draft)
            codes = [self.index.get(code, self.rest) for code in days.values()]
            found[row, [day.toordinal() - origin for day in days]] = codes
        return found

    def once(self, compute: Callable[..., T], *arguments: object) -> T:
        """`compute(self, *arguments)`, kept. For what does not depend on the period's own days."""
        if (key := (compute, *arguments)) not in self._once:
            self._once[key] = compute(self, *arguments)
        return self._once[key]

    def day(self, column: int) -> date:
        return self.period.start + timedelta(column)

    def column(self, day: date) -> int:
        return (day - self.period.start).days

    def cell(self, row: int, day: int) -> Cell:
        return self.nurses[row].id, self.days[day]

    @property
    def week_start(self) -> int:
        """The column on which the period's first week opens."""
        return self.column(self.settings.week_of(self.period.start))

    @property
    def fortnight_start(self) -> int:
        """Fortnights run on from the ward's first week, whatever the length of its periods."""
        return -(-self.column(self.settings.week_of(self.ward.periods[0].start)) % 14)

    def matching(self, codes: Codes) -> frozenset[int]:
        return _places(matches(codes, code) for code in self.codes)

    def columns_of(self, days: Days) -> frozenset[int] | None:
        """None for every day."""
        return frozenset(c for c in self.horizon if self._is_one(days, c)) if days else None

    def on_days(self, days: Days) -> NDArray[np.bool_]:
        """For each day of the period."""
        return np.array([self._is_one(days, column) for column in range(len(self.days))])

    def _is_one(self, days: Days, column: int) -> bool:
        day = self.day(column)
        return bool(days.precedence(day, days.holidays and is_holiday(self.settings, day)))

    def inside(self, wide: NDArray[Any]) -> NDArray[Any]:
        return wide[:, self.margin : -self.margin]

    def known_on(self, codes: Roster, columns: range) -> list[int]:
        """For each nurse, how many of these `columns` are known; they lead away from the period."""
        rows = [[self.codes[code] for code in row] for row in codes.tolist()]
        side = Side(self.ward, [self.day(column) for column in columns], rows)
        return [side.known(nurse, row) for row, nurse in enumerate(self.nurses)]

    @cached_property
    def known(self) -> list[tuple[int, int]]:
        """For each nurse, how many days are known before the period, and after it."""
        margin, stop = self.margin, len(self.days)
        before = self.known_on(self.wide[:, margin - 1 :: -1], range(-1, -margin - 1, -1))
        after = self.known_on(self.wide[:, -margin:], range(stop, stop + margin))
        return list(zip(before, after, strict=True))

    def margins(self, row: int, wide: Roster) -> tuple[list[int], list[int]]:
        """Her known codes before and after the period. So is any that `wide` has changed."""
        (before, after), start, stop = self.known[row], self.margin, self.margin + len(self.days)
        if wide is not self.wide and len(changed := np.flatnonzero(wide[row] != self.wide[row])):
            before, after = max(before, start - changed[0]), max(after, changed[-1] + 1 - stop)
        return wide[row, start - before : start].tolist(), wide[row, stop : stop + after].tolist()

    def with_cells(self, cells: Mapping[Cell, str]) -> Roster:
        """A copy of `wide` with these cells over it."""
        wide = self.wide.copy()
        for (nurse_id, day), code in cells.items():
            column = self.column(day) + self.margin
            if nurse_id in self.row_of and 0 <= column < wide.shape[1]:
                wide[self.row_of[nurse_id], column] = self.index[code]
        return wide

    def apply(self, cells: Mapping[Cell, str]) -> None:
        self.wide[:] = self.with_cells(cells)
        vars(self).pop("planned", None)
        if any(day not in self.period for _nurse_id, day in cells):
            vars(self).pop("known", None)

    def drafted(self, row: int) -> list[int]:
        """Her days that are not saved yet."""
        days = self.ward.store.row(DRAFT, self.nurses[row].id, self.period.start, self.period.last)
        return [self.column(day) for day in days] if self.draft else []

    def days_away(self, codes: Sequence[int], first: int = 0) -> list[int]:
        return [day for day, code in enumerate(codes, first) if self.codes[code].is_away]

    def days_away_around(self, row: int, codes: Sequence[int]) -> list[int]:
        """In the margins too, with these codes in the period."""
        wide = self.wide[row].tolist()
        return self.days_away([*wide[: self.margin], *codes, *wide[-self.margin :]], -self.margin)

    def unticked_shifts(self, row: int) -> frozenset[int]:
        nurse = self.nurses[row]
        return frozenset(code for code in self.shifts if not nurse.may_work(self.codes[code].id))

    @cached_property
    def cover(self) -> list[DailyNeeds]:
        return self.cover_on(self.days)

    def cover_on(self, days: list[date]) -> list[DailyNeeds]:
        return [
            DailyNeeds(
                each,
                frozenset(self.index[shift] for shift in each.shifts),
                _places(map(each.counts, self.nurses)),
                [each.need_on(self.settings, day) for day in days],
            )
            for each in requirements(self.settings)
        ]

    @cached_property
    def counted(self) -> frozenset[int]:
        """The rows that count towards cover."""
        return _places(counts_for_cover(self.settings, nurse) for nurse in self.nurses)

    @cached_property
    def planned(self) -> bool:
        return self.is_filled(self.roster)

    def is_filled(self, roster: Roster) -> bool:
        """Whether it is a planning, and not a blank sheet with a few days sketched on it."""
        whole = (line for line in self.cover if line.requirement.is_by_profession)
        needed = sum(need.minimum for line in whole for need in line.needs)
        # A ward too small for its cover is filled once its nurses have a week's work each.
        enough = min(PLANNED_FROM * needed, 5 * len(self.nurses))
        return bool(self.is_shift[roster].sum() >= max(1, enough))

    @cached_property
    def before_records(self) -> NDArray[np.bool_]:
        """The opening days, already past, on which nobody worked: the records start after them."""
        worked = dict(zip(self.days, self.is_work[self.roster].any(axis=0).tolist(), strict=True))
        days = unrecorded_days(self.ward, self.period, self.draft, worked.__getitem__)
        return np.arange(len(self.days)) < len(days)

    def service(self, row: int) -> frozenset[int]:
        """The columns of the horizon on which she serves."""
        return self.once(PlanningArrays._service, row)

    def _service(self, row: int) -> frozenset[int]:
        first = int(self.before_records.sum()) or self.horizon.start
        spells = self.nurses[row].spells_within(self.day(first), self.day(self.horizon[-1]))
        return frozenset().union(*(range(self.column(a), self.column(b) + 1) for a, b in spells))

    @cached_property
    def serving(self) -> NDArray[np.bool_]:
        """[nurse, day]."""
        serving = np.zeros(self.roster.shape, bool)
        for row, days in enumerate(map(self.service, range(len(self.nurses)))):
            serving[row] = [column in days for column in range(len(self.days))]
        return serving

    @cached_property
    def lines(self) -> Roster:
        """[nurse, day]: what the base cycle gives her, or NO_LINE."""
        key = "line codes", self.period.start, self.period.length
        lines = self.ward.cached(key, [NURSES, SETTINGS], self._lines)
        return np.where(self.serving, lines, NO_LINE)

    def _lines(self) -> Roster:
        lines = np.full(self.roster.shape, NO_LINE)
        settings = self.ward.settings_on(self.period.start)
        for row, nurse in enumerate(self.nurses):
            for column, day in enumerate(self.days):
                if settings.cycle_on((line := nurse.line_on(day)).cycle, day):
                    lines[row, column] = self.index[line_code(settings, line, day)]
        return lines

    def has_line(self, row: int) -> bool:
        """Whether she follows a base cycle on each of her days."""
        serving = self.serving[row]
        return bool(serving.any() and (self.lines[row][serving] != NO_LINE).all())


def _places(flags: Iterable[bool]) -> frozenset[int]:
    return frozenset(place for place, flag in enumerate(flags) if flag)
