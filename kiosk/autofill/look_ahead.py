"""The first days of the next period, filled along with this one so that it can still begin.

Only the hard rules bind there, and what is found for those days is dropped.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from data.records import own_rules
from data.records.periods import days_between
from data.records.rules import Level
from kiosk.planning.cover import Limit, bounds, level_of
from kiosk.planning.movable import fixed_days, rest_within_leave
from kiosk.rules.arrays import MOST_AHEAD, PlanningArrays
from kiosk.rules.builtin.contracts import can_work
from kiosk.rules.builtin.rest import fortnight
from kiosk.rules.eligibility import cover_places, ticked
from kiosk.rules.margins import reach
from solver import ColumnRule, Cover
from solver.model.rule import COVER_PENALTY, SUNDAY

# For each person missing there: more than any wish, and less than one missing in the period.
SHORTFALL_COST = COVER_PENALTY // 2
LEAST_DAYS = 7


def days_to_look(planning: PlanningArrays) -> int:
    """As far as a hard rule ties the two periods together; none if the next one is planned."""
    settings, stop = planning.settings, len(planning.days)
    lengths = [LEAST_DAYS]
    if fortnight.applied(settings).level is Level.HARD:
        lengths.append((planning.fortnight_start - stop) % 14)
    for sentence in (each for each in settings.own_rules if each.level is Level.HARD):
        if isinstance(sentence, own_rules.Weekends):
            # Up to the Sunday of the last weekend that one worked in this period can rule out.
            to_sunday = (SUNDAY - planning.day(stop).weekday()) % 7 + 1
            lengths.append(to_sunday + 7 * (sentence.in_any - 2 + (to_sunday == 1)))
        elif not isinstance(sentence, own_rules.Count):
            lengths.append(reach(sentence))
    days = min(max(lengths), MOST_AHEAD, planning.margin)
    staying = (row for row in range(len(planning.nurses)) if stop in planning.service(row))
    return days if any(planning.known[row][1] < days for row in staying) else 0


class LookAhead:
    """So many days after the period: `codes` as they stand, and the `mask` of what they may be."""

    def __init__(self, planning: PlanningArrays, days: int) -> None:
        self.planning, self.days, stop = planning, days, len(planning.days)
        self.dates = days_between(planning.day(stop), planning.day(stop + days - 1))
        self.cover = planning.cover_on(self.dates)
        self.codes = planning.wide[:, planning.margin + stop :][:, :days]
        self.mask = np.eye(len(planning.codes), dtype=bool)[self.codes]
        if days:
            self._open()

    def lengthened(self, of_period: Iterable[ColumnRule]) -> Iterator[ColumnRule]:
        """The period's rules, made to ask nothing of these days."""
        everyone = len(self.planning.nurses)
        for rule in of_period:
            if self.days and isinstance(rule, Cover):
                most = rule.maximum and self._joined(rule.maximum, everyone)
                rule = replace(rule, minimum=self._joined(rule.minimum, 0), maximum=most)
            yield rule

    def limits(self) -> Iterator[Cover]:
        """What their own cover must have."""
        settings, everyone = self.planning.settings, len(self.planning.nurses)
        for line in self.cover if self.days else ():
            for limit in Limit:
                if level_of(settings, line.requirement, limit) is Level.HARD:
                    allowed = [
                        bounds(settings, line.requirement, need, limit) for need in line.needs
                    ]
                    fewest = self._joined(0, [low for low, _high in allowed])
                    most = self._joined(
                        everyone, [everyone if h is None else h for _low, h in allowed]
                    )
                    if any(fewest) or min(most) < everyone:
                        yield Cover("ahead", SHORTFALL_COST, line.codes, fewest, most, line.rows)

    def _joined(self, inside: ArrayLike, ahead: ArrayLike) -> tuple[int, ...]:
        parts = np.broadcast_to(inside, len(self.planning.days)), np.broadcast_to(ahead, self.days)
        return tuple(np.concatenate(parts).tolist())

    def _open(self) -> None:
        planning = self.planning
        choices = np.zeros_like(self.mask) | (np.arange(len(planning.codes)) == planning.rest)
        if self.cover:
            choices |= cover_places(planning, self.cover)
        if can_work.applied(planning.settings).level is Level.HARD:
            choices &= ticked(planning)
        for row in range(len(planning.nurses)):
            free = list(self._free_days(row))
            self.mask[row, free] = choices[row, free]

    def _free_days(self, row: int) -> Iterator[int]:
        """Those that are not planned yet, bar her duties, her leave and the rest within it."""
        planning, nurse = self.planning, self.planning.nurses[row]
        codes = [planning.codes[code] for code in planning.wide[row].tolist()]
        held = {
            day: planning.codes[code] for day, code in zip(self.dates, self.codes[row], strict=True)
        }
        ids = {day: code.id for day, code in held.items()}
        kept = set(fixed_days(planning.ward, nurse.id, self.dates[0], self.dates[-1], ids))
        kept.update(rest_within_leave(planning.day(-planning.margin), [c.kind for c in codes]))
        for place, day in list(enumerate(self.dates))[planning.known[row][1] :]:
            if nurse.serves(day) and held[day].is_movable and day not in kept:
                yield place
