"""What a hard rolling limit implies for the pattern of a row.

The limit itself would multiply the graph's states by the hundred. These consequences cost little,
and leave the planner few rows to turn down.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from solver.compiling.rolling import MARGIN, Timetable
from solver.compiling.sums import Windows, spread, usual_shifts
from solver.model.hours import DAY, spans_of
from solver.model.problem import Problem
from solver.model.rule import Row
from solver.model.working_time import RollingWeek


def implied_windows(
    rule: RollingWeek, problem: Problem, row: Row, timetable: Timetable
) -> Iterator[Windows]:
    """For each length of shift, how many that long or longer fit in any seven days."""
    usual = usual_shifts(problem, problem.allowed[row.nurse])
    shifts = [
        (sum(end - start for start, end in spans_of(shift)), shift.start, shift.end)
        for shift, often in zip(problem.shifts, usual, strict=True)
        if shift and often
    ]
    known = [row[day] if day in row.known else problem.codes for day in range(-MARGIN, 0)]
    ranges = [(first, first + 6) for first in range(-6, problem.days)]
    fewest = 7
    for length in sorted({length for length, _, _ in shifts if length}):
        _, starts, ends = zip(*(each for each in shifts if each[0] >= length), strict=True)
        overhang = max(0, max(ends) - DAY - min(starts))
        most = (rule.minutes + overhang) // length
        if most < fewest and length - overhang >= 60:
            fewest = most
            long = timetable.long_cells(length, min(starts), max(ends))
            past = long[np.arange(MARGIN), known].tolist()
            limits = [(0, max(0, most - sum(past[MARGIN + first :]))) for first, _ in ranges]
            amounts = spread(long[MARGIN:-MARGIN, :-1], ranges)
            yield Windows(replace(rule, name=f"{rule.name}, {most}"), amounts, np.array(limits))
