"""What a hard rolling limit implies for the pattern of a row.

The limit itself would multiply the graph's states by the hundred. These consequences cost little,
and leave the planner few rows to turn down.
"""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass

from solver.compiling.automata import Automaton, Setting, automaton
from solver.model.hours import DAY
from solver.model.problem import Problem
from solver.model.rule import HARD, RowRule
from solver.model.working_time import RollingWeek


@dataclass(frozen=True)
class _MostInWeek(RowRule):
    codes: frozenset[int]
    most: int


def implied_rules(problem: Problem, nurse: int) -> Iterator[RowRule]:
    """For each length of shift, how many that long or longer fit in any seven days."""
    shifts = {code: shift for code, shift in enumerate(problem.shifts) if shift}
    for rule in problem.row_rules[nurse]:
        if isinstance(rule, RollingWeek) and rule.hard:
            fewest: dict[int, frozenset[int]] = {}
            for length in sorted({end - start for start, end in shifts.values()}):
                long = {
                    code: each for code, each in shifts.items() if each.end - each.start >= length
                }
                starts, ends = zip(*long.values(), strict=True)
                overhang = max(0, max(ends) - DAY - min(starts))
                fewest.setdefault((rule.minutes + overhang) // length, frozenset(long))
            yield from (
                _MostInWeek("", HARD, codes, most) for most, codes in fewest.items() if most < 7
            )


@automaton.register
def _most_in_week(rule: _MostInWeek, setting: Setting) -> Automaton:
    """Its state is how long ago each of the last few other days was."""

    def step(ages: tuple[int, ...], day: int, inside: bool | None) -> tuple[Hashable, int]:
        older = tuple(min(age + 1, 7) for age in ages)
        ages = older if inside else (0, *older[:-1])
        return ages, bool(inside) and ages[-1] == 7 and 0 <= day < setting.days

    symbols = [code in rule.codes for code in range(len(setting.shifts))]
    return Automaton(tuple(range(7 - rule.most)), symbols, step)
