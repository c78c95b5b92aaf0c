"""Changing a few days of a sound cycle, where the real calendar makes it break a hard rule.

That happens where it joins the days before it, around leave and holidays, and when clocks change.
"""

from collections.abc import Collection, Iterator
from datetime import date
from functools import cache
from typing import NamedTuple

import numpy as np

from data.i18n import ngettext
from data.records.days import PINNED, ROSTER
from data.records.periods import Period
from data.store.edit import Edit
from kiosk.planning.drafts import Cell
from kiosk.planning.needs import takes_shift
from kiosk.rules.checks import RuleChecker
from kiosk.rules.findings import Finding
from kiosk.ward import Ward
from solver.kernels.arrays import Array

MOST_TRIALS = 3000  # Rows judged in one planning. What is left after them is Auto-fill's work.
FURTHEST_MOVE = 10  # Days.

Change = dict[int, int]  # Codes by day, in one row.


class Mending(NamedTuple):
    changed: int  # Days that differ from the cycles.
    left: list[Finding]  # The hard breaches that remain.

    def words(self) -> list[str]:
        changed = ngettext(
            "{count} day differs from the cycle, to keep the rules "
            "where it begins, around leave or when the clocks change.",
            "{count} days differ from the cycle, to keep the rules "
            "where it begins, around leave or when the clocks change.",
            self.changed,
        )
        left = ngettext(
            "{count} breach is left on the open plannings, for Auto-fill or for you:",
            "{count} breaches are left on the open plannings, for Auto-fill or for you:",
            len(self.left),
        )
        breaches = [f"{each.title} · {each.text}" for each in self.left]
        return [changed] * bool(self.changed) + [left] * bool(self.left) + breaches


def mend(ward: Ward, edit: Edit, nurse_ids: Collection[str], since: date) -> Mending:
    """Only these people's days are changed, and only from that day."""
    periods, changed = [period for period in ward.plannings if period.last >= since], 0
    for period in periods:
        for (nurse_id, day), code in _Mender(ward, period, nurse_ids, since).cells().items():
            edit.set_cell(ROSTER, nurse_id, day, code)
            changed += 1
    menders = (_Mender(ward, period, nurse_ids, since) for period in periods)
    left = {finding.text: finding for mender in menders for finding in mender.findings()}
    return Mending(changed, list(left.values()))


class _Mender:
    """Greedy: one day of one row takes another code, perhaps against another day of that row."""

    def __init__(self, ward: Ward, period: Period, nurse_ids: Collection[str], since: date) -> None:
        self.checker = RuleChecker(ward, period)
        self.planning = planning = self.checker.planning
        self.rows = [row for row, nurse in enumerate(planning.nurses) if nurse.id in nurse_ids]
        self.since, self.trials = since, 0
        self.free = planning.is_movable[planning.roster] & planning.serving
        self.free[:, : max(0, planning.column(since))] = False
        for row in self.rows:
            pinned = ward.store.row(PINNED, planning.nurses[row].id, period.start, period.last)
            self.free[row, [planning.column(day) for day in pinned]] = False
        sizes = *planning.roster.shape, len(planning.codes)
        hard = (each.rule for each in self.checker.staffing if each.rule.hard)
        self.tallies = [tally for rule in hard for tally in rule.tallies(*sizes)]

    def findings(self) -> list[Finding]:
        """Cover is theirs to meet only if everybody who counts towards it has a cycle."""
        planning = self.planning
        lined = {row for row, n in enumerate(planning.nurses) if n.agency or planning.has_line(row)}

        def is_theirs(finding: Finding) -> bool:
            if needs := finding.constraint.needs:
                return needs.rows <= lined and not needs.rows.isdisjoint(self.rows)
            return finding.breach.nurse in self.rows

        found = self.checker.findings(planning.wide)
        later = (each for each in found if max(each.days, default=self.since) >= self.since)
        return [each for each in later if each.hard and is_theirs(each)]

    def cells(self) -> dict[Cell, str]:
        planning, given_up = self.planning, set()
        before = planning.roster.copy()
        while open_ones := [each for each in self.findings() if each.breach not in given_up]:
            finding = max(open_ones, key=lambda each: each.cost)
            if not self._mend(finding):
                given_up.add(finding.breach)
            if self.trials > MOST_TRIALS:
                break
        return {
            planning.cell(row, day): planning.codes[planning.roster[row, day]].id
            for row, day in np.argwhere(planning.roster != before).tolist()
        }

    def _mend(self, finding: Finding) -> bool:
        """Take the first change that mends it at no other cost, or else the one that helps most."""
        in_row = finding.constraint.needs is None and finding.constraint.other is None
        held = cache(lambda row: self._cost(row, {}))
        gain, best = 0, {}
        for price, row, change in self._options(finding):
            if gain >= finding.cost or (price >= 0 and not in_row) or self.trials > MOST_TRIALS:
                break
            if (gained := held(row) - self._cost(row, change) - price) > gain:
                cells = ((self.planning.cell(row, day), code) for day, code in change.items())
                gain, best = gained, {cell: self.planning.codes[code].id for cell, code in cells}
        self.checker.apply(best)
        return bool(best)

    def _options(self, finding: Finding) -> list[tuple[int, int, Change]]:
        """The price to the cover, the row and the change; the cheapest and smallest first."""
        anywhere, nurse = finding.constraint.is_total and finding.is_under, finding.breach.nurse
        days, options = range(len(self.planning.days)) if anywhere else finding.breach.days, []
        for row in self.rows if nurse is None else [nurse]:
            prices = self._prices(row)
            for change in self._changes(row, days):
                options.append((int(sum(prices[cell] for cell in change.items())), row, change))
        return sorted(options, key=lambda option: (option[0], len(option[2])))

    def _changes(self, row: int, days: Collection[int]) -> Iterator[Change]:
        planning, free = self.planning, np.flatnonzero(self.free[row]).tolist()
        nurse, held = planning.nurses[row], planning.roster[row].tolist()
        shifts = (
            code
            for code in planning.shifts
            if takes_shift(planning.settings, nurse, planning.codes[code].id)
        )
        codes = sorted({planning.rest, *shifts} - planning.unticked_shifts(row))
        for day in (day for day in free if day in days):
            for code in (code for code in codes if code != held[day]):
                yield {day: code}
                for other in sorted(free, key=lambda other: abs(other - day))[
                    1 : 2 * FURTHEST_MOVE
                ]:
                    if held[other] == code or (held[day] == planning.rest != held[other]):
                        yield {day: code, other: held[day]}

    def _prices(self, row: int) -> Array:
        """[day, code]: what each cell of hers would add to the hard breaches of the cover."""
        roster = self.planning.roster
        prices = np.zeros((len(self.planning.codes), roster.shape[1]), np.int64)
        for tally in self.tallies:
            counts = np.take_along_axis(tally.heads, roster, axis=1).sum(axis=0)
            without = counts - tally.heads[row, roster[row]]
            prices += tally.cost(without + tally.heads[row][:, None]) - tally.cost(counts)
        return prices.T

    def _cost(self, row: int, change: Change) -> int:
        self.trials += 1
        wide = self.planning.wide.copy()
        codes = self.planning.inside(wide)[row]
        codes[list(change)] = list(change.values())
        rules = [each for each in self.checker.rules(row, codes.tolist()) if each.rule.hard]
        return sum(finding.cost for finding in self.checker.judge(row, rules, wide))
