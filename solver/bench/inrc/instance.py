"""An instance as a problem, with one code for each shift and skill, and its solution files."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np

from solver.bench.inrc import files
from solver.bench.inrc.files import WEEKDAYS, Contract, History, Paths, Scenario, Week
from solver.bench.instance import OFF, Instance
from solver.model.columns import Cover
from solver.model.hours import Shift
from solver.model.patterns import Runs, Succession
from solver.model.problem import UNKNOWN, Problem, Roster
from solver.model.rule import HARD, RowRule
from solver.model.totals import Count, Weekends
from solver.model.weekends import WholeWeekends

# The competition's weights, S1 to S7.
UNDER_OPTIMUM, SHIFT_RUN, WORK_RUN, REST_RUN = 30, 15, 30, 30
UNWANTED, HALF_WEEKEND, TOTAL, WEEKENDS = 10, 30, 20, 30


@dataclass(frozen=True)
class InrcInstance(Instance):
    """A code's name is its shift and its skill."""

    scenario: str
    paths: Paths

    def solution_files(self, roster: Roster) -> dict[str, str]:
        """The text of each week's official file, by its name."""
        texts = {}
        for week in range(self.problem.days // 7):
            lines = [
                f"{nurse} {day} {self.codes[code]}"
                for nurse, row in zip(self.nurses, roster[:, 7 * week :], strict=True)
                for day, code in zip(WEEKDAYS, row, strict=False)
                if code != OFF
            ]
            heading = ["SOLUTION", f"{week} {self.scenario}", "", f"ASSIGNMENTS = {len(lines)}"]
            texts[f"sol-week{week}.txt"] = "\n".join([*heading, *lines, ""])
        return texts


def read_inrc(paths: Paths) -> InrcInstance:
    scenario = files.read_scenario(paths.scenario, len(paths.weeks))
    histories = files.read_history(paths.history, scenario)
    weeks = [files.read_week(path, scenario) for path in paths.weeks]
    codes = ("", *map(" ".join, product(scenario.shifts, scenario.skills)))
    problem = _Builder(scenario).problem(histories, weeks)
    return InrcInstance(problem, tuple(scenario.nurses), codes, 0, scenario.name, paths)


class _Builder:
    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        shape = len(scenario.shifts), len(scenario.skills)
        self.codes = OFF + 1 + np.arange(np.prod(shape)).reshape(shape)  # [shift, skill]
        self.of_shift = [frozenset(codes) for codes in self.codes.tolist()]
        self.work = frozenset(self.codes.ravel().tolist())
        self.common_rules = tuple(self._common_rules())

    def problem(self, histories: list[History], weeks: list[Week]) -> Problem:
        nurses = self.scenario.nurses.values()
        unwanted = np.concatenate([week.unwanted for week in weeks], axis=1)
        cell_cost = np.zeros((*unwanted.shape[:2], 1 + self.codes.size), np.int64)
        cell_cost[..., self.codes] = UNWANTED * unwanted[..., None]
        allowed = np.zeros(cell_cost.shape, bool)
        for mask, nurse in zip(allowed, nurses, strict=True):
            mask[:, [OFF, *self.codes[:, sorted(nurse.skills)].ravel()]] = True
        rules = [
            (*self.common_rules, *self._contract(nurse.contract, history))
            for nurse, history in zip(nurses, histories, strict=True)
        ]
        pasts = [self._past(history) for history in histories]
        longest = max(map(len, pasts))
        before = np.array([[UNKNOWN] * (longest - len(past)) + past for past in pasts])
        shifts = (None, *[Shift(0, 480)] * self.codes.size)  # No rule reads the hours.
        return Problem(shifts, cell_cost, allowed, rules, tuple(self._cover(weeks)), before)

    def _common_rules(self) -> Iterator[RowRule]:
        pairs = (product(self.of_shift[a], self.of_shift[b]) for a, b in self.scenario.forbidden)
        yield Succession("succession", HARD, frozenset(pair for each in pairs for pair in each))
        for codes, (shift, limits) in zip(self.of_shift, self.scenario.shifts.items(), strict=True):
            yield Runs(f"run of {shift}", SHIFT_RUN, codes, *limits)

    def _contract(self, contract: Contract, history: History) -> Iterator[RowRule]:
        yield Runs("work run", WORK_RUN, self.work, *contract.work_run)
        yield Runs("rest run", REST_RUN, frozenset({OFF}), *contract.rest_run)
        if contract.whole_weekends:
            yield WholeWeekends("whole weekends", HALF_WEEKEND)
        least, most = (limit - history.total for limit in contract.total)
        yield Count("total", TOTAL, self.work, minimum=least, maximum=most)
        weekends = contract.weekends - history.weekends
        yield Weekends("weekends", WEEKENDS, minimum=min(0, weekends), maximum=weekends)

    def _past(self, history: History) -> list[int]:
        """Days that make her runs, after one that ends them, so that their lengths are exact."""
        firsts = self.codes[:, 0].tolist()
        if history.shift is None:
            return [firsts[0], *[OFF] * history.run]
        others = [firsts[history.shift - 1]] * (history.run - history.shift_run)
        return [OFF, *others, *[firsts[history.shift]] * history.shift_run]

    def _cover(self, weeks: list[Week]) -> Iterator[Cover]:
        needs = np.concatenate([week.needs for week in weeks], axis=2)
        posts = product(self.scenario.shifts, self.scenario.skills)
        for (shift, skill), place in zip(posts, np.ndindex(self.codes.shape), strict=True):
            minimum, optimum = map(tuple, needs[place].T.tolist())
            code = frozenset({int(self.codes[place])})
            yield Cover(f"minimum {shift} {skill}", HARD, code, minimum)
            yield Cover(f"optimum {shift} {skill}", UNDER_OPTIMUM, code, optimum)
