"""Who can do which work: by her record, by the cover's professions, and by the ward's bars."""

import numpy as np
from numpy.typing import NDArray

from data.records.own_rules import Barred
from data.records.rules import Level
from kiosk.rules.arrays import DailyNeeds, PlanningArrays

Mask = NDArray[np.bool_]  # [nurse, day, code]


def cover_places(planning: PlanningArrays, cover: list[DailyNeeds]) -> Mask:
    """Where this cover has a place for her; `needs.takes_shift` says the same of one cell."""
    days = len(cover[0].needs) if cover else len(planning.days)
    found = np.zeros((len(planning.nurses), days, len(planning.codes)), bool)
    for line in cover:
        requirement = line.requirement
        wanted = np.array([requirement.opens(need) for need in line.needs])
        admitted = np.array([requirement.counted.admits(n) for n in planning.nurses], bool)
        for code in line.codes:
            whole = any(each.requirement.is_by_profession and code in each.codes for each in cover)
            found[:, :, code] |= np.outer(admitted | (not whole), wanted)
    return found


def ticked(planning: PlanningArrays) -> Mask:
    """All but the shifts that her record leaves out."""
    found = np.ones((len(planning.nurses), 1, len(planning.codes)), bool)
    for row in range(len(planning.nurses)):
        found[row, 0, list(planning.unticked_shifts(row))] = False
    return found


def able(planning: PlanningArrays) -> Mask:
    """The shifts that she could be given, on the days that she could."""
    on_line = planning.lines[:, :, None] == np.arange(len(planning.codes))
    places = cover_places(planning, planning.cover) if planning.cover else planning.is_shift
    found = (places | on_line) & ticked(planning) & planning.is_shift
    for sentence in planning.settings.own_rules:
        if isinstance(sentence, Barred) and sentence.level is Level.HARD:
            rows = [row for row, nurse in enumerate(planning.nurses) if sentence.binds(nurse)]
            days = np.flatnonzero(planning.on_days(sentence.days))
            found[
                np.ix_(
                    np.array(rows, int),
                    days,
                    np.array(list(planning.matching(sentence.codes)), int),
                )
            ] = False
    return found
