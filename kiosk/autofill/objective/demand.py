"""An estimate of how many people of each profession the cover wants on each shift."""

import numpy as np
from numpy.typing import NDArray

from kiosk.rules.arrays import PlanningArrays
from kiosk.rules.burdens import professions


def demand(planning: PlanningArrays) -> dict[str, NDArray[np.float64]]:
    """By profession, [day, code].

    The narrowest entries come first. What a wider one wants beyond them is spread over its
    shifts, and over those of its professions that have no entry of their own there.
    """
    rows = professions(planning)
    found = {name: np.zeros((len(planning.days), len(planning.codes))) for name in rows}
    lines = [line for line in planning.cover if line.requirement.is_by_profession]
    lines.sort(key=lambda line: (len(line.codes), len(line.requirement.who.professions or rows)))
    for line in lines:
        codes = sorted(line.codes)
        heads = {name: sum(flags[row] for row in line.rows) for name, flags in rows.items()}
        named = [name for name in rows if heads[name]]
        given = sum(found[name][:, codes].sum(axis=1) for name in named)
        more = np.maximum(np.array([need.desired for need in line.needs]) - given, 0)
        takers = [name for name in named if not found[name][:, codes].any()] or named
        for name in takers:
            share = heads[name] / sum(heads[each] for each in takers) / len(codes)
            found[name][:, codes] += share * more[:, None]
    return found
