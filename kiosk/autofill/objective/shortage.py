"""Sharing out a shortage of staff, so that no shift is left empty to fill another."""

import numpy as np

from kiosk.rules.arrays import PlanningArrays
from kiosk.rules.eligibility import able
from kiosk.rules.hours import weekly_minutes
from solver import Cover

# Under each of these shares of the minimum, a missing nurse costs once more.
STEPS = (0.01, 0.25, 0.5, 0.75)
SAFE_SUPPLY = 1.1  # Hours on offer for each hour needed: the rules on rest waste some.


def is_stretched(planning: PlanningArrays) -> bool:
    """Whether, in some week, one shift or one group may lack the hours for its minimum."""
    minutes = np.array([code.hours.minutes for code in planning.codes])
    offered = np.array(
        [
            minutes[planning.lines[row]]
            if planning.has_line(row)
            else np.full(len(planning.days), weekly_minutes(planning.settings, nurse) / 7)
            for row, nurse in enumerate(planning.nurses)
        ]
    ) * (planning.serving & planning.is_movable[planning.roster])
    lines = [line for line in planning.cover if line.requirement.is_by_profession]
    groups = ([each for each in lines if each.rows == rows] for rows in {x.rows for x in lines})
    can = np.asarray(planning.once(able).any(axis=1))
    for together in (*groups, *([line] for line in lines)):
        codes = [code for line in together for code in line.codes]
        rows = [row for row in together[0].rows if can[row, codes].any()]
        needed = sum(
            minutes[list(line.codes)].min() * np.array([need.minimum for need in line.needs])
            for line in together
        )
        spare = offered[rows].sum(axis=0) - SAFE_SUPPLY * needed * ~planning.before_records
        # The odd days of a month go with its last whole week.
        if (np.add.reduceat(spare, range(0, max(1, len(spare) - 6), 7)) < 0).any():
            return True
    return False


def lower_steps(minimum: Cover) -> list[tuple[int, ...]]:
    """Lower levels for the same rule: the emptier a shift, the more its next nurse is worth."""
    levels = {tuple(np.ceil(np.multiply(minimum.minimum, s)).astype(int).tolist()) for s in STEPS}
    return sorted(levels - {minimum.minimum})
