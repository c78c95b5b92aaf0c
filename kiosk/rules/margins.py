"""The days on either side of a period: how far the rules look, and how much of that is known."""

from collections.abc import Iterable, Iterator
from datetime import date
from itertools import groupby, takewhile

from data.records import own_rules
from data.records.codes import Code
from data.records.days import PINNED
from data.records.nurses import Nurse
from data.records.own_rules import OwnRule, Per
from data.records.rules import Level
from kiosk.ward import Ward

LEAST_MARGIN = 14  # No built-in rule looks further.


def reach(sentence: OwnRule) -> int:
    """How many days on either side of one day can bear on it."""
    match sentence:
        case own_rules.Run():
            return max(sentence.at_least or 0, sentence.at_most or 0)
        case own_rules.RestAfter():
            return sentence.run + sentence.days_off
        case own_rules.Never():
            return len(sentence.sequence)
        case own_rules.Count(per=int(days)):
            return days
        case own_rules.Count():
            return 31 if sentence.per is Per.MONTH else 7
        case own_rules.Weekends():
            return 7 * sentence.in_any
    return 1


def margin_for(sentences: Iterable[OwnRule]) -> int:
    return max([LEAST_MARGIN, *(reach(each) for each in sentences if each.level is not Level.OFF)])


class Side:
    """The days of one margin, from the period outwards, and everyone's codes on them."""

    def __init__(self, ward: Ward, days: list[date], rows: list[list[Code]]) -> None:
        self.ward, self.days, self.rows = ward, days, rows
        self.is_before = days[0] > days[-1]
        self.worked = [any(row[at].is_shift for row in rows) for at in range(len(days))]
        self.stretches = list(self._stretches())

    def known(self, nurse: Nurse, row: int) -> int:
        """How many of her days are known: those that are planned, then those that are fixed."""
        codes, ends = self.rows[row], (self.days[0], self.days[-1])
        pinned = self.ward.store.row(PINNED, nurse.id, min(ends), max(ends))
        for places, is_final in self.stretches:
            # Shifts pinned ahead leave the days between them to a later fill.
            shifts = [self.days[at] for at in places if codes[at].is_shift]
            planned = any(self.is_before or day not in pinned for day in shifts)
            if not (is_final or planned):
                fixed = takewhile(
                    lambda at: not codes[at].is_movable or self.days[at] in pinned, places
                )
                return places[0] + len(list(fixed))
        return len(self.days)

    def _stretches(self) -> Iterator[tuple[list[int], bool]]:
        """The days of each period, and whether even a row with no shift is planned on them."""
        ward, places = self.ward, range(len(self.days))
        for period, group in groupby(places, key=lambda at: ward.period_of(self.days[at])):
            days = list(group)
            settled = period and (period.closed or period.published_on)
            past = all(self.days[at] < ward.today for at in days)
            if period is None and self.is_before and any(self.worked[days[0] :]):
                # Imported days: the records begin with the first that anybody worked.
                first = max(at for at in days if self.worked[at])
                yield days[: days.index(first) + 1], True
                if unrecorded := days[days.index(first) + 1 :]:
                    yield unrecorded, False
            else:
                yield days, bool(settled or past) and any(self.worked[at] for at in days)
