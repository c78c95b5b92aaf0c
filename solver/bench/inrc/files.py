"""Reads an instance's files: its scenario, its history and its weeks."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.bench.inrc.words import Words
from solver.bench.instance import MOST_CELLS, MOST_DAYS
from solver.bench.lines import Cause
from solver.model.problem import MOST_CODES

WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
ANY_SHIFT, NO_SHIFT = "Any", "None"
NAME = re.compile(r"([A-Za-z0-9]+)_([0-9]+)_([0-9]+(?:-[0-9]+)*)")
"""The scenario, the history and the weeks, as in n030w4_1_6-2-9-1."""

Limits = tuple[int, int]


class Paths(NamedTuple):
    scenario: Path
    history: Path
    weeks: list[Path]


class Contract(NamedTuple):
    total: Limits
    work_run: Limits
    rest_run: Limits
    weekends: int
    whole_weekends: bool


class Nurse(NamedTuple):
    contract: Contract
    skills: frozenset[int]


@dataclass(frozen=True)
class Scenario:
    name: str
    skills: list[str]
    shifts: dict[str, Limits]  # of a run
    forbidden: set[tuple[int, int]]
    nurses: dict[str, Nurse]


class History(NamedTuple):
    total: int
    weekends: int
    shift: int | None  # of the last day
    shift_run: int
    run: int  # of work if there is a shift, and otherwise of rest


class Week(NamedTuple):
    needs: NDArray[np.int64]  # [shift, skill, day]: the minimum and the optimum
    unwanted: NDArray[np.bool_]  # [nurse, day, shift]


def paths_of(folder: Path, name: str) -> Paths | None:
    """`folder` is the scenario's, or the one above. None if the name is not like an instance's."""
    if not (parts := NAME.fullmatch(name)):
        return None
    scenario, history, weeks = parts.groups()
    home = folder / scenario if (folder / scenario).is_dir() else folder
    return Paths(
        home / f"Sc-{scenario}.txt",
        home / f"H0-{scenario}-{history}.txt",
        [home / f"WD-{scenario}-{week}.txt" for week in weeks.split("-")],
    )


def read_scenario(path: Path, weeks: int) -> Scenario:
    words = Words(path)
    words.expect("SCENARIO")
    name = words.word()
    words.expect("WEEKS")
    if words.number(1, MOST_DAYS // 7) != weeks:
        raise words.error(Cause.OTHER_WEEKS)
    skills: list[str] = []
    for _ in words.count("SKILLS"):
        skills.append(words.new_name(skills))
    shifts: dict[str, Limits] = {}
    for _ in words.count("SHIFT_TYPES"):
        shift = words.new_name([*shifts, ANY_SHIFT, NO_SHIFT])
        shifts[shift] = words.limits()
    forbidden = _successions(words, list(shifts))
    nurses = _nurses(words, _contracts(words), skills)
    shape = len(nurses), 7 * weeks, 1 + len(shifts) * len(skills)
    if shape[2] > MOST_CODES or np.prod(shape) > MOST_CELLS:
        raise words.error(Cause.TOO_LARGE, " × ".join(map(str, shape)))
    words.end()
    return Scenario(name, skills, shifts, forbidden, nurses)


def _successions(words: Words, shifts: list[str]) -> set[tuple[int, int]]:
    words.expect("FORBIDDEN_SHIFT_TYPES_SUCCESSIONS")
    pairs = set()
    while not words.comes("CONTRACTS"):
        first = words.among(shifts, Cause.NOT_A_SHIFT)
        pairs |= {(first, words.among(shifts, Cause.NOT_A_SHIFT)) for _ in range(words.number())}
    return pairs


def _contracts(words: Words) -> dict[str, Contract]:
    contracts: dict[str, Contract] = {}
    for _ in words.count("CONTRACTS"):
        name = words.new_name(contracts)
        limits = words.limits(), words.limits(), words.limits()
        contracts[name] = Contract(*limits, words.number(), bool(words.number(most=1)))
    return contracts


def _nurses(words: Words, contracts: dict[str, Contract], skills: list[str]) -> dict[str, Nurse]:
    nurses: dict[str, Nurse] = {}
    for _ in words.count("NURSES"):
        name = words.new_name(nurses)
        contract = [*contracts.values()][words.among([*contracts], Cause.NOT_A_CONTRACT)]
        hers = [words.among(skills, Cause.NOT_A_SKILL) for _ in range(words.number())]
        nurses[name] = Nurse(contract, frozenset(hers))
    return nurses


def read_history(path: Path, scenario: Scenario) -> list[History]:
    """In the scenario's order of nurses."""
    words, names = Words(path), list(scenario.nurses)
    words.expect("HISTORY", "0", scenario.name, "NURSE_HISTORY")
    found: dict[int, History] = {}
    for _ in names:
        if (nurse := words.among(names, Cause.NOT_A_NURSE)) in found:
            raise words.error(Cause.DUPLICATE)
        found[nurse] = _history(words, list(scenario.shifts))
    words.end()
    return [found[nurse] for nurse in range(len(names))]


def _history(words: Words, shifts: list[str]) -> History:
    """The last shift says which runs go on: the others must be 0."""
    total, weekends = words.number(), words.number()
    shift = words.among([*shifts, NO_SHIFT], Cause.NOT_A_SHIFT)
    if shift == len(shifts):
        words.expect("0", "0")
        return History(total, weekends, None, 0, words.number(1, MOST_DAYS))
    shift_run = words.number(1, MOST_DAYS)
    work_run = words.number(shift_run, MOST_DAYS if len(shifts) > 1 else shift_run)
    words.expect("0")
    return History(total, weekends, shift, shift_run, work_run)


def read_week(path: Path, scenario: Scenario) -> Week:
    words, shifts, skills = Words(path), list(scenario.shifts), scenario.skills
    words.expect("WEEK_DATA", scenario.name, "REQUIREMENTS")
    needs, seen = np.zeros((len(shifts), len(skills), 7, 2), np.int64), set()
    while not words.comes("SHIFT_OFF_REQUESTS"):
        post = words.among(shifts, Cause.NOT_A_SHIFT), words.among(skills, Cause.NOT_A_SKILL)
        if post in seen:
            raise words.error(Cause.DUPLICATE, f"{shifts[post[0]]} {skills[post[1]]}")
        seen.add(post)
        needs[post] = [words.limits() for _ in WEEKDAYS]
    nurses = list(scenario.nurses)
    unwanted = np.zeros((len(nurses), 7, len(shifts)), bool)
    for _ in words.count("SHIFT_OFF_REQUESTS", least=0):
        nurse = words.among(nurses, Cause.NOT_A_NURSE)
        shift = words.among([*shifts, ANY_SHIFT], Cause.NOT_A_SHIFT)
        day = words.among(WEEKDAYS, Cause.NOT_A_WEEKDAY)
        unwanted[nurse, day, slice(None) if shift == len(shifts) else shift] = True
    words.end()
    return Week(needs, unwanted)
