"""What a planning breaks, and what a change to it would break."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

from data.records.periods import Period
from kiosk.planning.drafts import Cell
from kiosk.rules.arrays import PlanningArrays
from kiosk.rules.findings import TOTALS, Finding, in_order
from kiosk.rules.personal import common_rules, contract_rules, rule_id
from kiosk.rules.rights import quota_rules, unearned
from kiosk.rules.staffing import staffing_rules
from kiosk.session import Session
from kiosk.ward import Ward
from solver import Breach, Roster, RowRule, Shift
from solver.model.rule import Row

Codes = tuple[int, ...]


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


def would_break(ward: Ward, cells: Mapping[Cell, str], draft: bool = True) -> list[Finding]:
    """What these cells would newly break, or make worse, in whichever periods they lie."""
    periods = {period.start: period for _, day in cells if (period := ward.period_of(day))}
    found: dict[str, Finding] = {}
    for period in periods.values():
        # A breach astride two periods is seen from both.
        found |= {f.text: f for f in RuleChecker(ward, period, draft).would_break(cells)}
    return in_order(list(found.values()))


class RuleChecker:
    """A period's rules, set up once to judge many changes. It checks no role."""

    def __init__(self, ward: Ward, period: Period, draft: bool = True) -> None:
        self.planning = PlanningArrays(ward, period, draft)
        self.common = common_rules(self.planning)
        self.staffing = staffing_rules(self.planning)
        self._quotas: dict[int, tuple[RowRule, ...]] = {}
        self._standing: dict[int | None, list[Breach]] = {}

    def rules(self, row: int, codes: Sequence[int], exact: bool = False) -> tuple[RowRule, ...]:
        """Her rules but for the night quota, given the days away among these codes."""
        return *self.common, *contract_rules(self.planning, row, codes, exact)

    def quota(self, row: int) -> tuple[RowRule, ...]:
        if row not in self._quotas:
            self._quotas[row] = tuple(quota_rules(self.planning, row))
        return self._quotas[row]

    def findings(self, wide: Roster, rights: bool = False) -> list[Finding]:
        breaches = self._of_columns(wide)
        for row in range(len(wide)):
            breaches += self._of_row(row, wide)
        if rights:
            breaches += unearned(self.planning, self.planning.inside(wide))
        return in_order([Finding(self.planning, breach) for breach in breaches])

    def would_break(self, cells: Mapping[Cell, str]) -> list[Finding]:
        return in_order(list(self._newly_broken(cells)))

    def allows(self, cells: Mapping[Cell, str]) -> bool:
        """Whether no hard rule would suffer. It stops at the first that would."""
        return not any(finding.hard for finding in self._newly_broken(cells))

    def brings_skill(self, cells: Mapping[Cell, str], shift: str) -> bool:
        """Whether these cells give that shift a skill that it lacks."""
        planning = self.planning
        rules = [r for r in self.staffing if r.name.startswith(f"skill:{planning.index[shift]}:")]

        def lack(wide: Roster) -> int:
            roster = planning.inside(wide)
            return sum(b.cost for rule in rules for b in rule.breaches(roster, len(planning.codes)))

        return bool(rules) and lack(planning.with_cells(cells)) < lack(planning.wide)

    def apply(self, cells: Mapping[Cell, str]) -> None:
        """Judge from now on as if these cells were in the planning."""
        self.planning.wide[:] = self.planning.with_cells(cells)
        self.planning.forget()
        self._standing.clear()

    def _newly_broken(self, cells: Mapping[Cell, str]) -> Iterator[Finding]:
        planning = self.planning
        wide = planning.with_cells(cells)
        rows = sorted({planning.row_of[nurse] for nurse, _ in cells if nurse in planning.row_of})
        for row in (*rows, None):
            if row not in self._standing:
                self._standing[row] = self._of(row, planning.wide)
            for breach in _worse(self._standing[row], self._of(row, wide)):
                yield Finding(planning, breach)

    def _of(self, row: int | None, wide: Roster) -> list[Breach]:
        return self._of_columns(wide) if row is None else self._of_row(row, wide)

    def _of_row(self, row: int, wide: Roster) -> list[Breach]:
        planning = self.planning
        codes = tuple(planning.inside(wide)[row].tolist())
        before, after = (tuple(side[row].tolist()) for side in planning.margins(wide))
        # With no night in her row, her quota need not be read.
        rules = self.rules(row, codes) + (
            () if planning.nights.isdisjoint(codes) else self.quota(row)
        )
        breaches = _row_breaches(row, rules, planning.shifts, before, codes, after)
        if planning.planned or planning.is_filled(planning.inside(wide)):
            return list(breaches)
        return [b for b in breaches if b.rule not in TOTALS or b.found > b.limit]

    def _of_columns(self, wide: Roster) -> list[Breach]:
        roster = self.planning.inside(wide)
        return [
            breach
            for rule in self.staffing
            for breach in rule.breaches(roster, len(self.planning.codes))
            if not self._excused(breach, roster)
        ]

    def _excused(self, breach: Breach, roster: Roster) -> bool:
        """Nobody can keep beside a colleague who is away, or cover a day before the records."""
        planning, day = self.planning, breach.days[0]
        if rule_id(breach.rule) == "together":
            other = int(breach.rule.split(":")[1])
            return bool(planning.is_away[roster[other, day]] or not planning.serving[other, day])
        if rule_id(breach.rule) == "cover_desired" and planning.is_on("cover_minimum"):
            need = planning.needs[int(breach.rule.split(":")[1])][day]
            if need.desired == need.minimum:
                return True  # It is told once, as a minimum.
        return bool(planning.before_records[day] and not planning.before_records.all())


@lru_cache(maxsize=2048)
def _row_breaches(
    nurse: int,
    rules: tuple[RowRule, ...],
    shifts: tuple[Shift | None, ...],
    before: Codes,
    codes: Codes,
    after: Codes,
) -> tuple[Breach, ...]:
    """Cached, so that a painted cell costs one row and not the whole ward."""
    row = Row(nurse, shifts, list(before), list(codes), list(after))
    return tuple(breach for rule in rules for breach in rule.breaches(row))


def _worse(old: list[Breach], new: list[Breach]) -> Iterator[Breach]:
    """The breaches of `new` that cost more than what stood in their place."""
    known = set(old)
    by_rule = defaultdict(list)
    for breach in known:
        by_rule[breach.rule, breach.nurse].append(breach)
    fresh = [breach for breach in new if breach not in known]
    gone = known.difference(new)
    for breach in fresh:
        replaced = [b for b in by_rule[breach.rule, breach.nurse] if b in gone and _meet(b, breach)]
        if all(breach.cost > other.cost for other in replaced):
            yield breach


def _meet(one: Breach, other: Breach) -> bool:
    return one.rule in TOTALS or not set(one.days).isdisjoint(other.days)
