"""Two nurses kept on the same shifts, or never on the same one."""

from collections.abc import Iterator
from functools import partial

from data.i18n import N_, _
from data.records.rules import Level
from kiosk.rules.arrays import PlanningArrays
from kiosk.rules.constraint import AppliedRule, ColumnConstraint, Constraint
from kiosk.rules.hours import contract_share
from solver import Apart, Breach, Roster, Together

PAIR_COST = 25


def pairs(planning: PlanningArrays) -> Iterator[ColumnConstraint]:
    for pair in planning.settings.pairs:
        if pair.level is not Level.OFF and {pair.first, pair.second} <= planning.row_of.keys():
            rows = planning.row_of[pair.first], planning.row_of[pair.second]
            yield from (_together if pair.together else _apart)(planning, pair.level, *rows)


def _apart(
    planning: PlanningArrays, level: Level, one: int, other: int
) -> Iterator[ColumnConstraint]:
    rule = AppliedRule("apart", _("Kept apart"), level, PAIR_COST)
    apart = Apart(*rule.named(other), one, other, planning.shifts)
    words = N_("on the same shift as {other} on {first}.")
    yield Constraint(rule, apart, words, {"other": planning.nurses[other].initials}, other=other)


def _together(
    planning: PlanningArrays, level: Level, first: int, second: int
) -> Iterator[ColumnConstraint]:
    """Whoever works more cannot always have the other beside her."""
    rule = AppliedRule("together", _("Kept together"), level, PAIR_COST)
    shares = {
        row: contract_share(planning.settings, planning.nurses[row]) for row in (first, second)
    }
    for one, other in ((first, second), (second, first)):
        if shares[one] <= shares[other]:
            yield Constraint(
                rule,
                Together(*rule.named(other), one, other, planning.shifts),
                N_("without {other} on {first}."),
                {"other": planning.nurses[other].initials},
                other=other,
                excuses=partial(_is_elsewhere, planning, other),
            )


def _is_elsewhere(planning: PlanningArrays, other: int, breach: Breach, roster: Roster) -> bool:
    """Nobody can keep beside a colleague who is away, or on a duty."""
    cell = other, breach.days[0]
    return not (planning.is_movable[roster[cell]] and planning.serving[cell])
