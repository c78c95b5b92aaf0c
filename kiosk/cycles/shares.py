"""The cover that falls to a group, once the others have done their part."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from data.records.nurses import Nurse
from data.records.periods import Period
from kiosk.cycles.ordinary import OrdinaryWard
from kiosk.cycles.teams import shifts_of
from kiosk.planning.lines import places_of
from kiosk.planning.needs import need_on
from kiosk.planning.staggering import EPOCH, days_in_step
from kiosk.rules.arrays import DailyNeeds
from kiosk.rules.builtin.aims import EVEN_COVER
from kiosk.rules.hours import weekly_minutes
from solver.cycles.problem import HeadCount
from solver.kernels.arrays import Array
from solver.model.columns import Tally


class Share(NamedTuple):
    title: str  # Empty for an aim, which nothing breaks.
    heads: HeadCount
    is_whole: bool = True  # Nobody without a cycle is relied on.


class Shares:
    """Over the days of a cycle whose week 1 is that of `since`, for these people in this order.

    Whoever else has a cycle counts as it says, on the worst of the days that fall together.
    Whoever has none is taken to work her home shift, and to bear a part in line with her hours.
    """

    def __init__(self, ward: OrdinaryWard, group: Sequence[Nurse], weeks: int) -> None:
        settings, ids = ward.settings, {nurse.id for nurse in group}
        self.ward, self.weeks, self.checker = ward, weeks, ward.checker(Period(EPOCH, 7))
        self.planning = planning = self.checker.planning
        self.rows = [planning.row_of[nurse.id] for nurse in group]
        others = [nurse for nurse in ward.nurses if nurse.id not in ids]
        places = places_of(settings, others, ward.since)
        self.cycled = [planning.row_of[place.nurse.id] for place in places]
        self.free = [
            planning.row_of[n.id] for n in others if planning.row_of[n.id] not in self.cycled
        ]
        length = days_in_step([7 * weeks, *(len(place.days) for place in places)])
        monday = (settings.week_of(ward.since) - EPOCH).days - settings.week_starts
        days = monday + np.arange(length - length % (7 * weeks))
        rows = (
            np.array([planning.index[code] for code in place.days])[
                (days + place.offset) % len(place.days)
            ]
            for place in places
        )
        self.roster = np.array(list(rows), int).reshape(len(places), len(days))
        self.supply = self._supply()

    def __iter__(self) -> Iterator[Share]:
        planning = self.planning
        for each in self.checker.staffing:
            for tally in each.rule.tallies(len(planning.nurses), 7, len(planning.codes)):
                if not tally.heads[self.rows].any():
                    continue
                if each.needs:
                    part = self._part(each.needs)
                    title = f"{each.title} · {each.values['code']}"
                    yield Share(
                        title,
                        HeadCount(self._left(tally, part, each.rule.hard), each.rule.hard),
                        part == 1,
                    )
                elif not tally.heads[self.free].any():
                    yield Share(each.title, HeadCount(self._left(tally, 1, False), each.rule.hard))
        if cost := EVEN_COVER.applied(planning.settings).cost:
            for line in planning.cover:
                if line.requirement.is_by_profession and line.rows.intersection(self.rows):
                    yield Share("", HeadCount(self._evenness(line, cost), hard=False, squared=True))

    def _left(self, tally: Tally, part: float, hard: bool) -> Tally:
        given = np.take_along_axis(tally.heads[self.cycled], self.roster, axis=1).sum(axis=0)
        given = given.reshape(-1, 7 * self.weeks)
        least, most, cost = (
            np.tile(a, self.weeks) for a in (tally.minimum, tally.maximum, tally.unit_cost)
        )
        least = least - given.min(axis=0)
        if part < 1:
            least = np.floor(least * part + (0 if hard else 0.5)).astype(int)
        most = most - given.max(axis=0)
        if tally.heads.min() >= 0:  # What the others put over a maximum is not the group's doing.
            most = np.maximum(most, 0)
        return Tally(tally.heads[self.rows], np.minimum(least, most), most, cost)

    def _evenness(self, line: DailyNeeds, cost: int) -> Tally:
        """People beyond the desired cover."""
        heads = np.zeros((len(self.planning.nurses), len(self.planning.codes)), np.int64)
        heads[np.ix_(list(line.rows), list(line.codes))] = 1
        desired = np.array([need.desired for need in line.needs])
        left = self._left(Tally(heads, desired, desired, np.full(7, cost)), self._part(line), False)
        return Tally(left.heads, 0 * left.minimum, np.maximum(left.minimum, 0), left.unit_cost)

    def _part(self, line: DailyNeeds) -> float:
        ours, theirs = (
            self.supply[np.ix_([row for row in rows if row in line.rows], list(line.codes))].sum()
            for rows in (self.rows, self.free)
        )
        return float(ours / (ours + theirs)) if theirs else 1

    def _supply(self) -> Array:
        """[nurse, code]: her minutes, over her home shift and those that are nobody's home."""
        planning, settings = self.planning, self.ward.settings
        supply = np.zeros((len(planning.nurses), len(planning.codes)))
        homes = {(nurse.profession, nurse.shift) for nurse in planning.nurses}
        wanted = Counter[tuple[str, str]]()
        for row, nurse in enumerate(planning.nurses):
            able = frozenset[str]().union(*shifts_of(self.ward, nurse))
            usual = [s for s in able if s == nurse.shift or (nurse.profession, s) not in homes]
            for shift in usual or able:
                if (key := (nurse.profession, shift)) not in wanted:
                    needs = (
                        need_on(settings, shift, day, nurse.profession or None)
                        for day in planning.days
                    )
                    wanted[key] = max(1, sum(need.desired for need in needs))
                supply[row, planning.index[shift]] = wanted[key]
            minutes = 0 if nurse.agency else weekly_minutes(settings, nurse)
            supply[row] *= minutes / max(1, supply[row].sum())
        return supply
