"""A planning as arrays: the meeting point of dates and names with the solver's indices."""

from collections.abc import Iterable, Mapping
from datetime import date, timedelta
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from data.records.codes import REST, Kind
from data.records.cover import Need
from data.records.days import DRAFT
from data.records.nurses import NURSES
from data.records.periods import Period
from data.records.rules import USUAL_WEIGHT, Level
from data.records.settings import SETTINGS
from kiosk.planning.drafts import Cell
from kiosk.planning.lines import line_code
from kiosk.planning.needs import counts_for_cover, need_on
from kiosk.rules.rulebook import RULEBOOK
from kiosk.ward import Ward
from solver import HARD, Roster, Shift

MARGIN = 14  # Days seen on either side: no rule looks further.
CREDITS = (Kind.RECOVERY, Kind.HOUR_39, Kind.LEAVE)
NO_LINE = -1
# Under this share of its minimum cover, a planning has only been sketched.
PLANNED_FROM = 0.5


class PlanningArrays:
    """`roster` is [nurse, day]; `wide` adds the margins. Days outside her service are rest."""

    def __init__(self, ward: Ward, period: Period, draft: bool = True) -> None:
        self.ward, self.period, self.draft = ward, period, draft
        self.settings = ward.settings_on(period.start)
        self.nurses = ward.nurses(period)
        self.days = period.days
        self.codes = list((ward.settings.codes_by_id | self.settings.codes_by_id).values())
        self.row_of = {nurse.id: row for row, nurse in enumerate(self.nurses)}
        self.index = {code.id: place for place, code in enumerate(self.codes)}
        self.rest = self.index[REST]
        self.rules = {id: entry.setting(self.settings.rules) for id, entry in RULEBOOK.items()}
        self.shifts = tuple(
            Shift(code.hours.start_minute, code.hours.start_minute + code.hours.minutes)
            if code.is_work
            else None
            for code in self.codes
        )
        self.is_work = np.array([code.is_work for code in self.codes])
        self.is_away = np.array([code.is_away for code in self.codes])
        self.work = _places(self.is_work)
        self.off = _places(~self.is_work)
        self.nights = _places(code.is_work and code.night for code in self.codes)
        self.credits = _places(code.kind in CREDITS for code in self.codes)
        self.wide = self._read()
        self.roster = self.inside(self.wide)

    def _read(self) -> Roster:
        first, last = self.day(-MARGIN), self.period.last + timedelta(MARGIN)
        wide = np.full((len(self.nurses), len(self.days) + 2 * MARGIN), self.rest)
        origin = first.toordinal()
        for row, nurse in enumerate(self.nurses):
            days = self.ward.days(nurse, first, last, self.draft)
            codes = [self.index.get(code, self.rest) for code in days.values()]
            wide[row, [day.toordinal() - origin for day in days]] = codes
        return wide

    def day(self, column: int) -> date:
        return self.period.start + timedelta(column)

    def column(self, day: date) -> int:
        return (day - self.period.start).days

    def inside(self, wide: Roster) -> Roster:
        return wide[:, MARGIN:-MARGIN]

    def margins(self, wide: Roster) -> tuple[Roster, Roster]:
        """The days before and after. A side on which nobody works is unknown, and left empty."""
        sides = wide[:, :MARGIN], wide[:, -MARGIN:]
        before, after = (side if self.is_work[side].any() else side[:, :0] for side in sides)
        return before, after

    def with_cells(self, cells: Mapping[Cell, str]) -> Roster:
        """A copy of `wide` with these cells over it."""
        wide = self.wide.copy()
        for (nurse_id, day), code in cells.items():
            column = self.column(day) + MARGIN
            if nurse_id in self.row_of and 0 <= column < wide.shape[1]:
                wide[self.row_of[nurse_id], column] = self.index[code]
        return wide

    def cell(self, row: int, day: int) -> Cell:
        return self.nurses[row].id, self.days[day]

    def drafted(self, row: int) -> list[int]:
        """Her days that are not saved yet."""
        days = self.ward.store.row(DRAFT, self.nurses[row].id, self.period.start, self.period.last)
        return [self.column(day) for day in days] if self.draft else []

    def is_on(self, rule: str) -> bool:
        return self.rules[rule].level is not Level.OFF

    def cost(self, rule: str) -> int:
        """What one breach costs, if the rule is soft. Nothing, if it is off."""
        scaled = RULEBOOK[rule].cost * self.rules[rule].weight / USUAL_WEIGHT
        return max(1, round(scaled)) if self.is_on(rule) else 0

    def weight(self, rule: str) -> int | None:
        return weight_of(self.rules[rule].level, self.cost(rule))

    def figure(self, rule: str, key: str) -> float:
        return self.rules[rule].values[key]

    @cached_property
    def needs(self) -> dict[int, list[Need]]:
        return {
            code: [need_on(self.settings, self.codes[code].id, day) for day in self.days]
            for code in sorted(self.work)
        }

    @cached_property
    def counted(self) -> frozenset[int]:
        """The rows that count towards cover."""
        return _places(counts_for_cover(self.settings, nurse) for nurse in self.nurses)

    @cached_property
    def planned(self) -> bool:
        return self.is_filled(self.roster)

    def is_filled(self, roster: Roster) -> bool:
        """Whether it is a planning, and not a blank sheet with a few days sketched on it."""
        needed = sum(need.minimum for needs in self.needs.values() for need in needs)
        # A ward too small for its cover is filled once its nurses have a week's work each.
        enough = min(PLANNED_FROM * needed, 5 * len(self.nurses))
        return bool(self.is_work[roster].sum() >= max(1, enough))

    def forget(self) -> None:
        """To call after writing to `wide`."""
        vars(self).pop("planned", None)

    @cached_property
    def before_records(self) -> NDArray[np.bool_]:
        """The opening days, already past, on which nobody worked: the records start after them."""
        past = np.arange(len(self.days)) < self.column(self.ward.today)
        return np.logical_and.accumulate(past & ~self.is_work[self.roster].any(axis=0))

    @cached_property
    def serving(self) -> NDArray[np.bool_]:
        """[nurse, day]."""
        serving = np.zeros(self.roster.shape, bool)
        for row, nurse in enumerate(self.nurses):
            last = self.column(nurse.end or self.period.last)
            serving[row, max(0, self.column(nurse.start)) : last + 1] = True
        return serving & ~self.before_records

    @cached_property
    def lines(self) -> Roster:
        """[nurse, day]: what the base cycle gives her, or NO_LINE."""
        key = "line codes", self.period.start, self.period.length
        lines = self.ward.cached(key, [NURSES, SETTINGS], self._lines)
        return np.where(self.serving, lines, NO_LINE)

    def _lines(self) -> Roster:
        lines = np.full(self.roster.shape, NO_LINE)
        for row, nurse in enumerate(self.nurses):
            for column, day in enumerate(self.days):
                if self.settings.cycle_on((line := nurse.line_on(day)).cycle, day):
                    lines[row, column] = self.index[line_code(self.settings, line, day)]
        return lines

    def has_line(self, row: int) -> bool:
        """Whether she follows a base cycle on each of her days."""
        serving = self.serving[row]
        return bool(serving.any() and (self.lines[row][serving] != NO_LINE).all())


def weight_of(level: Level, cost: int) -> int | None:
    return HARD if level is Level.HARD else cost


def _places(flags: Iterable[bool]) -> frozenset[int]:
    return frozenset(place for place, flag in enumerate(flags) if flag)
