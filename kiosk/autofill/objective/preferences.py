"""What a nurse would rather have: her wishes, her line, and none of what she dislikes."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from data.records.codes import Kind
from data.records.rules import Level
from data.records.wishes import Pattern
from kiosk.autofill.allowed import AllowedCodes
from kiosk.rules.arrays import NO_LINE, PlanningArrays
from kiosk.rules.builtin import aims, cover
from kiosk.rules.burdens import Burden
from kiosk.rules.constraint import Constraint, RowConstraint
from kiosk.rules.fairness import Shares
from kiosk.wishes.asked import period_wishes, stored_preferences
from solver import DaysOff, Roster, Runs, WholeWeekends

Costs = NDArray[np.int64]  # [nurse, day, code]

FREE_POINTS = 5  # Any wish weighs as if it had this many more: one point must not mean little.
AVERSION_POINTS_A_UNIT = 5
# The history factor grows by this much for each refusal over her share, up to the most.
FACTOR_STEP, MOST_FACTOR = 0.25, 2.5
CREDIT_COST = 20
AGENCY_COST = 2000  # For a shift: more than any one wish.
LONG_RUN_MINUTES = 36 * 60


def no_costs(planning: PlanningArrays) -> Costs:
    return np.zeros((*planning.roster.shape, len(planning.codes)), np.int64)


def differing(planning: PlanningArrays, roster: Roster) -> NDArray[np.bool_]:
    """[nurse, day, code]: whether that code is a change from `roster`."""
    return roster[:, :, None] != np.arange(len(planning.codes))


def history_factor(planning: PlanningArrays, past: Shares, nurse_id: str) -> float:
    """How much more her wishes weigh for the refusals that she has had."""
    step = FACTOR_STEP * aims.FAIR_WISHES.applied(planning.settings).cost / aims.FAIR_WISHES.cost
    return min(MOST_FACTOR, 1 + step * max(0, past[Burden.REFUSALS][nurse_id].excess))


def wish_costs(planning: PlanningArrays, past: Shares | None) -> Costs:
    costs, unit = no_costs(planning), aims.WISHES.applied(planning.settings).cost
    for nurse_id, wishes in period_wishes(planning.ward, planning.period).items():
        factor = history_factor(planning, past, nurse_id) if past else 1
        for day, wish in wishes.items():
            refusing = [not wish.granted_by(code) for code in planning.codes]
            cost = round(unit * (FREE_POINTS + wish.points) * factor)
            costs[planning.row_of[nurse_id], planning.column(day), refusing] = cost
    return costs


def line_costs(planning: PlanningArrays) -> Costs:
    """Another shift than hers costs one unit, or two between day and night.

    On a line that doubles, and working a rest day or resting a work day costs two as well.
    """
    costs = no_costs(planning)
    night = np.array([code.night for code in planning.codes])
    for row, nurse in enumerate(planning.nurses):
        for column, day in enumerate(planning.days):
            line = planning.lines[row, column]
            team = planning.index.get(nurse.line_on(day).shift, planning.rest)
            home = line if line in planning.shifts else team
            other = planning.is_shift & (np.arange(len(planning.codes)) != home)
            costs[row, column] = other * (1 + (night != night[home]))
            if line != NO_LINE:
                costs[row, column] += planning.is_movable & (
                    planning.is_work != planning.is_work[line]
                )
                costs[row, column] *= 2
    return costs * aims.HOME_SHIFT.applied(planning.settings).cost


def aversion_costs(planning: PlanningArrays) -> Costs:
    costs = no_costs(planning)
    for row, nurse in enumerate(planning.nurses):
        for shift, points in stored_preferences(planning.ward, nurse.id).aversions.items():
            if (code := planning.index.get(shift)) in planning.shifts:
                unit = aims.PREFERENCES.applied(planning.settings).cost / AVERSION_POINTS_A_UNIT
                costs[row, :, code] = round(unit * points)
    # Her line is the ward's decision: a dislike only weighs on what goes beyond it.
    return costs * differing(planning, planning.lines)


def credit_costs(allowed: AllowedCodes, whole: bool) -> Costs:
    """Annual leave is spent last. Filling the whole, a credit costs less than a moved shift."""
    planning, costs = allowed.planning, no_costs(allowed.planning)
    for code in planning.credits:
        is_leave = planning.codes[code].kind is Kind.LEAVE
        costs[allowed.free, code] = CREDIT_COST * (is_leave or whole)
    return costs


def agency_costs(planning: PlanningArrays) -> Costs:
    """A last resort: dearer than anything but a shift left under its minimum."""
    costs, minimum = no_costs(planning), cover.minimum.applied(planning.settings)
    cost = min(AGENCY_COST, minimum.cost - 1) if minimum.level is Level.SOFT else AGENCY_COST
    costs[[nurse.agency for nurse in planning.nurses]] = cost * planning.is_shift
    return costs


def cohesion_rule(allowed: AllowedCodes, row: int) -> Iterator[RowConstraint]:
    """The thesis's C(i,j): a day owed is worth giving next to other rest, and not on its own."""
    planning = allowed.planning
    open_to_her = allowed.mask[row, allowed.free[row]].any(axis=0)
    owed = frozenset(
        c for c in planning.credits if open_to_her[c] and planning.codes[c].kind != Kind.LEAVE
    )
    rule = aims.RECOVERIES.applied(planning.settings)
    if owed and (gain := rule.cost):
        free, wished = allowed.free[row], allowed.wished[row]
        alone = 2 * gain * (free & ~wished)
        yield Constraint(
            rule, DaysOff(rule.id, 1, owed, tuple(alone.tolist()), tuple((-gain * free).tolist()))
        )


def pattern_rules(planning: PlanningArrays, row: int) -> Iterator[RowConstraint]:
    rule = aims.PREFERENCES.applied(planning.settings)
    if not (cost := rule.cost):
        return
    nurse = planning.nurses[row]
    home = planning.codes[planning.index.get(nurse.shift, planning.rest)]
    longest = max(3, round(LONG_RUN_MINUTES / (home.hours.minutes or 8 * 60)))
    rules = {
        Pattern.LONE_WORK_DAY: Runs(rule.id, cost, planning.work, shortest=2),
        Pattern.LONE_DAY_OFF: Runs(rule.id, cost, planning.off, shortest=2),
        Pattern.LONG_RUN: Runs(rule.id, cost, planning.work, longest=longest),
        Pattern.SPLIT_WEEKEND: WholeWeekends(rule.id, 2 * cost),
    }
    yield from (
        Constraint(rule, rules[pattern])
        for pattern in stored_preferences(planning.ward, nurse.id).dislikes
    )
