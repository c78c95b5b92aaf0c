"""Sharing out a cycle's lines so that each person's follows on from her last days."""

from collections.abc import Iterable, Sequence
from datetime import date
from functools import cache
from itertools import combinations

from data.records.nurses import Nurse
from kiosk.planning.staggering import EPOCH
from kiosk.rules.builtin.contracts import line_shifts
from kiosk.rules.checks import RuleChecker
from kiosk.ward import Ward


class Joining:
    """It judges the planning in which the cycles begin, with its leave and the days before it."""

    def __init__(self, ward: Ward, since: date) -> None:
        period = ward.period_of(since)
        self._checker, self._since = period and RuleChecker(ward, period), since

    def exchange(
        self, days: Sequence[str], alike: Iterable[Nurse], offsets: dict[str, int]
    ) -> None:
        """Two of these people exchange their offsets for as long as fewer hard rules suffer."""
        if not (checker := self._checker):
            return
        cost = cache(lambda nurse_id, offset: self._cost(checker, nurse_id, days, offset))
        pairs, exchanged = list(combinations((nurse.id for nurse in alike), 2)), True
        while exchanged:
            exchanged = False
            for one, other in pairs:
                hers, others = offsets[one], offsets[other]
                held = cost(one, hers) + cost(other, others)
                if held and cost(one, others) + cost(other, hers) < held:
                    offsets[one], offsets[other], exchanged = others, hers, True

    def _cost(self, checker: RuleChecker, nurse_id: str, days: Sequence[str], offset: int) -> int:
        planning = checker.planning
        row, wide = planning.row_of[nurse_id], planning.wide.copy()
        for column in range(planning.column(self._since), len(planning.days) + planning.margin):
            cell, ahead = (row, planning.margin + column), (planning.day(column) - EPOCH).days
            if planning.is_movable[wide[cell]]:
                wide[cell] = planning.index[days[(ahead + offset) % len(days)]]
        rules = checker.rules(row, planning.inside(wide)[row].tolist(), to_fill=False)
        hard = [each for each in rules if each.rule.hard and each.source.id != line_shifts.id]
        return sum(finding.cost for finding in checker.judge(row, hard, wide))
