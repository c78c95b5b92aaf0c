"""Rules on what one nurse has agreed to work."""

from collections.abc import Iterator

from data.i18n import N_
from data.records.rules import Level
from kiosk.rules.arrays import PlanningArrays
from kiosk.rules.constraint import AppliedRule, Constraint, RowConstraint, over_or_under
from kiosk.rules.definition import Definition, NurseRow
from kiosk.rules.hours import days_ill
from solver import Count


@Definition(
    "line_shifts",
    N_("As many shifts as her line"),
    N_("A nurse works as many shifts as her line of the base cycle, less her days away."),
    cost=150,
).for_one_nurse
def line_shifts(
    rule: AppliedRule, planning: PlanningArrays, hers: NurseRow
) -> Iterator[RowConstraint]:
    """A day away on one of her line's rest days may, or may not, stand for a shift she moved."""
    if not planning.has_line(hers.row) or planning.nurses[hers.row].agency:
        return
    line = planning.lines[hers.row].tolist()
    worked = {day for day, code in enumerate(line) if code in planning.work}
    away = planning.days_away(hers.codes)
    left = len(worked.difference(away))
    count = Count(
        *rule.named(),
        planning.work | planning.credits,  # A credit placed by Auto-fill takes a shift's place.
        frozenset(range(len(planning.days))).difference(away),
        minimum=left if hers.exact else min(left, len(worked) - len(away)),
        maximum=left + days_ill(planning, hers),
    )
    words = over_or_under(
        N_("more shifts than her line: {found} for {limit}."),
        N_("fewer shifts than her line: {found} for {limit}."),
    )
    yield Constraint(rule, count, words, is_total=True)


@Definition(
    "can_work",
    N_("Shifts she cannot work"),
    N_("A nurse works only the shifts ticked in her record."),
    cost=200,
    level=Level.HARD,
).for_one_nurse
def can_work(
    rule: AppliedRule, planning: PlanningArrays, hers: NurseRow
) -> Iterator[RowConstraint]:
    if barred := planning.unticked_shifts(hers.row):
        words = N_("a shift that she cannot work, on {days}.")
        yield Constraint(rule, Count(*rule.named(), barred, maximum=0), words)
