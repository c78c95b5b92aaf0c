"""The ward in ordinary weeks, which are all that a cycle can know."""

from collections.abc import Iterable, Sequence
from datetime import date, timedelta
from functools import cached_property
from typing import NamedTuple

from msgspec.structs import replace

from data.records import own_rules
from data.records.cycles import Cycle
from data.records.groups import Days
from data.records.nurses import NURSES, Line, Nurse
from data.records.own_rules import OwnRule, Per
from data.records.periods import PERIODS, Period
from data.records.settings import SETTINGS, Settings
from data.store.edit import Edit
from data.store.folder import Memory
from data.store.store import Store
from kiosk.clock import Clock
from kiosk.planning.needs import usual_cover
from kiosk.rules.builtin.contracts import line_shifts
from kiosk.rules.builtin.rights import night_quota
from kiosk.rules.checks import RuleChecker
from kiosk.rules.constraint import RowConstraint
from kiosk.rules.margins import margin_for
from kiosk.ward import Ward
from solver.model.totals import Total

LONG_AGO = date(1990, 1, 1)
CALENDAR_YEARS = 28  # Every length of month has then opened on every weekday.


class Frame(NamedTuple):
    """One nurse's constraints over a period, which comes again every so many `days`."""

    checker: RuleChecker
    constraints: tuple[RowConstraint, ...]
    days: int


class OrdinaryWard:
    """A copy with no leave, holiday, dated rule or clock change, whose staff stay for ever.

    It shares nothing with the ward's store, so it can be read in another thread.
    """

    def __init__(
        self, settings: Settings, staff: Iterable[Nurse], periods: Sequence[Period], since: date
    ) -> None:
        rules = tuple(rule for each in settings.own_rules if (rule := _undated(each)))
        self.settings = replace(usual_cover(settings), own_rules=rules, time_zone="UTC")
        self.since, self.ward = since, Ward(Store(Memory()), Clock(LONG_AGO))
        with self.ward.store.transaction():
            edit = Edit(self.ward.store)
            edit.put(SETTINGS, self.settings)
            for period in (periods[0], periods[-1]):  # Fortnights count from the first.
                edit.put(PERIODS, Period(period.start, period.length))
            for nurse in staff:
                if nurse.serves(since):
                    line = replace(nurse.line_on(since), since=LONG_AGO)
                    hers = replace(nurse.as_on(since), shift=line.shift, former_contracts=())
                    edit.put(NURSES, replace(hers, start=LONG_AGO, end=None, lines=(line,)))
        self.nurses = self.ward.nurses()
        self._checkers: dict[Period, RuleChecker] = {}

    def checker(self, period: Period) -> RuleChecker:
        if period not in self._checkers:
            self._checkers[period] = RuleChecker(self.ward, period)
        return self._checkers[period]

    def running(self, nurse: Nurse, weeks: int) -> Frame:
        """Her rules that know no period, from a Monday and for over two turns of such a cycle."""
        length = 7 * (2 * weeks + margin_for(self.settings.own_rules) // 7 + 10)
        checker, constraints = self._of(nurse, Period(self._monday, length))
        return Frame(checker, tuple(c for c in constraints if self._span(c) is None), 14)

    def totals(self, nurse: Nurse, every_shape: bool = True) -> list[Frame]:
        """Her rules on periods, months and years, over each shape that one of them can have."""
        frames = []
        for span, (periods, days) in self._shapes.items():
            for period in periods if every_shape else periods[:1]:
                checker, constraints = self._of(nurse, period)
                if not (own := tuple(c for c in constraints if self._span(c) == span)):
                    break
                frames.append(Frame(checker, own, days))
        return frames

    def _of(self, nurse: Nurse, period: Period) -> tuple[RuleChecker, list[RowConstraint]]:
        checker = self.checker(period)
        planning = checker.planning
        constraints = checker.rules(planning.row_of[nurse.id], [planning.rest] * period.length)
        # Whoever keeps to her cycle has as many shifts as her line.
        return checker, [each for each in constraints if each.source.id != line_shifts.id]

    def _span(self, constraint: RowConstraint) -> str | None:
        if constraint.source.id == night_quota.id:
            return "year"
        if constraint.source.own_id in self._counted_per:
            return self._counted_per[constraint.source.own_id]
        return Per.PERIOD if isinstance(constraint.rule, Total) else None

    @cached_property
    def _counted_per(self) -> dict[str, Per]:
        counts = (each for each in self.settings.own_rules if isinstance(each, own_rules.Count))
        return {
            each.id: Per(str(each.per)) for each in counts if each.per in (Per.PERIOD, Per.MONTH)
        }

    @property
    def _monday(self) -> date:
        return self.since - timedelta(self.since.weekday())

    @cached_property
    def _shapes(self) -> dict[str, tuple[list[Period], int]]:
        year = self.since.year + 1
        monthly = replace(self.settings, monthly=True)
        opening = (date(year + n // 12, n % 12 + 1, 1) for n in range(12 * CALENDAR_YEARS))
        shapes = {(p.start.weekday(), p.length): p for p in map(monthly.period_from, opening)}
        months = list(shapes.values()), 7
        usual = self.settings.period_from(self.ward.periods[-1].last + timedelta(1))
        return {
            Per.PERIOD: months if self.settings.monthly else ([usual], usual.length),
            Per.MONTH: months,
            "year": ([Period(date(year, 1, 1), (date(year + 1, 1, 1) - date(year, 1, 1)).days)], 7),
        }


def ordinary_ward(ward: Ward, since: date, sought: Cycle) -> OrdinaryWard:
    """Those for whom a cycle is sought leave their own, which some rules would count over."""

    def freed(nurse: Nurse) -> Nurse:
        shift = nurse.line_on(since).shift
        leaves = not nurse.agency and sought.is_for(replace(nurse.as_on(since), shift=shift))
        return replace(nurse, lines=(Line(LONG_AGO, shift),)) if leaves else nurse

    return OrdinaryWard(ward.settings, map(freed, ward.nurses()), ward.periods, since)


def _undated(rule: OwnRule) -> OwnRule | None:
    """Without its dates and holidays, or None if it is about nothing else."""
    days: Days = getattr(rule, "days", Days())
    if not days:
        return rule
    return replace(rule, days=Days(days.weekdays)) if days.weekdays else None
