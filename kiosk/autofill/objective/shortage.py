"""Sharing out a shortage of staff, so that no shift is left empty to fill another."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from kiosk.rules.arrays import PlanningArrays
from kiosk.rules.hours import weekly_minutes
from solver import Cover

# Under each of these shares of the minimum, a missing nurse costs once more.
STEPS = (0.01, 0.25, 0.5, 0.75)
SAFE_SUPPLY = 1.1  # Hours on offer for each hour needed: the rules on rest waste some.


def is_stretched(planning: PlanningArrays) -> bool:
    """Whether, in some week, one shift or the whole ward may lack the hours for its minimum."""
    minutes = np.array([code.hours.minutes * code.is_work for code in planning.codes])
    offered = np.array(
        [
            minutes[planning.lines[row]]
            if planning.has_line(row)
            else np.full(len(planning.days), weekly_minutes(planning.settings, nurse) / 7)
            for row, nurse in enumerate(planning.nurses)
        ]
    ) * (planning.serving & ~planning.is_away[planning.roster])
    for codes in (planning.work, *({code} for code in planning.work)):
        shifts = [planning.codes[code].id for code in codes]
        able = [row for row in planning.counted if any(map(planning.nurses[row].may_work, shifts))]
        needed = sum(minutes[c] * np.array([n.minimum for n in planning.needs[c]]) for c in codes)
        spare = offered[able].sum(axis=0) - SAFE_SUPPLY * needed * ~planning.before_records
        if (spare.reshape(-1, 7).sum(axis=1) < 0).any():
            return True
    return False


def lower_steps(minimum: Cover) -> Iterator[Cover]:
    """The same rule at lower levels: the emptier a shift, the more its next nurse is worth."""
    levels = {tuple(np.ceil(np.multiply(minimum.minimum, s)).astype(int).tolist()) for s in STEPS}
    for level in sorted(levels - {minimum.minimum}):
        yield replace(minimum, minimum=level)
