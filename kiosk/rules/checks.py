"""What a planning breaks, and what a change to it would break."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

from msgspec.structs import replace

from data.records.own_rules import OwnRule
from data.records.periods import Period
from data.records.rules import Level
from data.records.settings import Settings
from kiosk.planning.drafts import Cell
from kiosk.rules.arrays import PlanningArrays
from kiosk.rules.builtin.pairs import pairs
from kiosk.rules.builtin.rights import unearned
from kiosk.rules.constraint import ColumnConstraint, RowConstraint
from kiosk.rules.definition import NurseRow
from kiosk.rules.findings import Finding, in_order, newly_broken
from kiosk.rules.rulebook import RULEBOOK
from kiosk.rules.sentences import SentenceConstraints
from kiosk.rules.times import KnownDays, known_days
from kiosk.session import Session
from kiosk.ward import Ward
from solver import Breach, Roster, RowRule


def check(
    session: Session,
    period: Period,
    overlay: Mapping[Cell, str] | None = None,
    rights: bool = False,
) -> list[Finding]:
    """Every breach of the ward's rules, the draft included. Hard ones come first.

    `rights` adds the days off that are not earned, which means reading everyone's whole past.
    """
    session.require_supervisor()
    checker = RuleChecker(session.ward, period)
    return checker.findings(checker.planning.with_cells(overlay or {}), rights)


def breaches_of(session: Session, period: Period, rule: OwnRule) -> list[Finding]:
    """What a sentence that need not be saved yet would flag, even if it is off."""
    session.require_supervisor()
    held = replace(rule, level=Level.SOFT) if rule.level is Level.OFF else rule
    settings = replace(session.ward.settings_on(period.start), own_rules=(held,))
    checker = RuleChecker(session.ward, period, settings=settings)
    wide = checker.planning.wide
    return in_order(
        finding
        for row, codes in enumerate(checker.planning.roster.tolist())
        for finding in checker.judge(row, checker.own_rules(NurseRow(row, codes)), wide)
    )


def would_break(ward: Ward, cells: Mapping[Cell, str], draft: bool = True) -> list[Finding]:
    """What these cells would newly break, or make worse, in whichever periods they lie."""
    periods = {period.start: period for _, day in cells if (period := ward.period_of(day))}
    found: dict[str, Finding] = {}
    for period in periods.values():
        # A breach astride two periods is seen from both.
        found |= {f.text: f for f in RuleChecker(ward, period, draft).would_break(cells)}
    return in_order(found.values())


class RuleChecker:
    """A period's rules, set up once to judge many changes. It checks no role."""

    def __init__(
        self, ward: Ward, period: Period, draft: bool = True, settings: Settings | None = None
    ) -> None:
        self.planning = planning = PlanningArrays(ward, period, draft, settings)
        rules = [(each, each.applied(planning.settings)) for each in RULEBOOK.values()]
        self._common = tuple(
            constraint
            for each, rule in rules
            if each.common and rule.is_on
            for constraint in each.common(rule, planning)
        )
        self._personal = [
            (each.personal, rule) for each, rule in rules if each.personal and rule.is_on
        ]
        sentences = (each for each in planning.settings.own_rules if each.level is not Level.OFF)
        self._sentences = [SentenceConstraints(planning, sentence) for sentence in sentences]
        self.staffing: list[ColumnConstraint] = [
            *(c for each, rule in rules if each.staffing for c in each.staffing(rule, planning)),
            *pairs(planning),
        ]
        self._standing: dict[int | None, list[Finding]] = {}

    def rules(
        self, row: int, codes: Sequence[int], exact: bool = False, to_fill: bool = True
    ) -> tuple[RowConstraint, ...]:
        """All that binds her, given the days away among these codes; see `NurseRow`."""
        hers = NurseRow(row, codes, exact, to_fill)
        personal = (c for make, rule in self._personal for c in make(rule, self.planning, hers))
        return *self._common, *personal, *self.own_rules(hers)

    def own_rules(self, hers: NurseRow) -> tuple[RowConstraint, ...]:
        return tuple(constraint for each in self._sentences for constraint in each.of(hers))

    def findings(self, wide: Roster, rights: bool = False) -> list[Finding]:
        found = self._of_columns(wide)
        for row in range(len(wide)):
            found += self._of_row(row, wide, rights)
        return in_order(found)

    def would_break(self, cells: Mapping[Cell, str]) -> list[Finding]:
        return in_order(self._newly_broken(cells))

    def allows(self, cells: Mapping[Cell, str]) -> bool:
        """Whether no hard rule would suffer. It stops at the first that would."""
        return not any(finding.hard for finding in self._newly_broken(cells))

    def shortfalls(self, day: int, row: int) -> list[Finding]:
        """The cover that falls short on that day as the planning stands, and that counts her."""
        short = (
            each for each in self.as_it_stands(None) if each.is_under and each.breach.days == (day,)
        )
        return [each for each in short if (needs := each.constraint.needs) and row in needs.rows]

    def apply(self, cells: Mapping[Cell, str]) -> None:
        """Judge from now on as if these cells were in the planning."""
        self.planning.apply(cells)
        self._standing.clear()

    def judge(self, row: int, constraints: Sequence[RowConstraint], wide: Roster) -> list[Finding]:
        planning, roster = self.planning, self.planning.inside(wide)
        days = known_days(planning, row, roster[row].tolist(), wide)
        breaches = _row_breaches(tuple(each.rule for each in constraints), days)
        found = [Finding(planning, constraints[place], breach) for place, breach in breaches]
        if (
            not any(map(_waits_for_filling, found))
            or planning.planned
            or planning.is_filled(roster)
        ):
            return found
        return [finding for finding in found if not _waits_for_filling(finding)]

    def _newly_broken(self, cells: Mapping[Cell, str]) -> Iterator[Finding]:
        planning = self.planning
        wide = planning.with_cells(cells)
        rows = sorted({planning.row_of[nurse] for nurse, _ in cells if nurse in planning.row_of})
        for row in (*rows, None):
            yield from newly_broken(self.as_it_stands(row), self._of(row, wide))

    def as_it_stands(self, row: int | None) -> list[Finding]:
        """Of one row, or with None of the rules on whole days."""
        if row not in self._standing:
            self._standing[row] = self._of(row, self.planning.wide)
        return self._standing[row]

    def _of(self, row: int | None, wide: Roster) -> list[Finding]:
        return self._of_columns(wide) if row is None else self._of_row(row, wide)

    def _of_row(self, row: int, wide: Roster, rights: bool = False) -> list[Finding]:
        codes = self.planning.inside(wide)[row].tolist()
        missing = unearned(self.planning, NurseRow(row, codes)) if rights else ()
        return self.judge(row, (*self.rules(row, codes, to_fill=False), *missing), wide)

    def _of_columns(self, wide: Roster) -> list[Finding]:
        planning, roster = self.planning, self.planning.inside(wide)
        # Nobody can cover a day before the records.
        excused = planning.before_records & (not planning.before_records.all())
        return [
            Finding(planning, each, breach)
            for each in self.staffing
            for breach in each.rule.breaches(roster, len(planning.codes))
            if not (excused[breach.days[0]] or (each.excuses and each.excuses(breach, roster)))
        ]


def _waits_for_filling(finding: Finding) -> bool:
    """A planning that is still blank has too little work in it, and that is no breach."""
    constraint = finding.constraint
    return (
        finding.is_under != constraint.needs_filling
        if constraint.is_total
        else constraint.needs_filling
    )


@lru_cache(maxsize=2048)
def _row_breaches(rules: tuple[RowRule, ...], days: KnownDays) -> tuple[tuple[int, Breach], ...]:
    """Each with the place of its rule. Cached, so that a painted cell costs one row alone."""
    row = days.row()
    return tuple((place, each) for place, rule in enumerate(rules) for each in rule.breaches(row))
