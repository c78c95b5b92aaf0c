"""The competition's cost of a solution, from the files alone.

It is the solver's referee, so it shares no code with it, not even a reader. It trusts the files
to be well formed.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from pathlib import Path
from typing import NamedTuple

DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
WEIGHTS = {
    "optimum": 30,
    "shift run": 15,
    "work run": 30,
    "rest run": 30,
    "request": 10,
    "whole weekend": 30,
    "total": 20,
    "weekends": 30,
}

Sections = dict[str, list[list[str]]]
Units = Iterator[tuple[str, int]]


class Verdict(NamedTuple):
    cost: int
    broken: int  # units of hard rules
    units: Counter[str]  # by rule


def check(
    scenario: Path, history: Path, weeks: Sequence[Path], solution: Sequence[Path]
) -> Verdict:
    ward = _read(
        scenario, "SHIFT_TYPES", "FORBIDDEN_SHIFT_TYPES_SUCCESSIONS", "CONTRACTS", "NURSES"
    )
    skills = {name: hers for name, _, _, *hers in ward["NURSES"]}
    rows = {name: ["None"] * 7 * len(weeks) for name in skills}
    units = Counter[str]()
    for week, (data, answer) in enumerate(zip(weeks, solution, strict=True)):
        given = _read(answer, "ASSIGNMENTS")["ASSIGNMENTS"]
        for nurse, day, shift, skill in given:
            units["one shift a day"] += rows[nurse][7 * week + DAYS.index(day)] != "None"
            units["skill"] += skill not in skills[nurse]
            rows[nurse][7 * week + DAYS.index(day)] = shift
        for rule, count in _week(_read(data, "REQUIREMENTS", "SHIFT_OFF_REQUESTS"), given):
            units[rule] += count
    for nurse, *past in _read(history, "NURSE_HISTORY")["NURSE_HISTORY"]:
        for rule, count in _nurse(ward, nurse, past, rows[nurse]):
            units[rule] += count
    cost = sum(weight * units[rule] for rule, weight in WEIGHTS.items())
    return Verdict(cost, sum(units[rule] for rule in units.keys() - WEIGHTS), units)


def _read(path: Path, *headings: str) -> Sections:
    content = path.read_bytes()
    wide = content[:2] in (b"\xff\xfe", b"\xfe\xff")
    sections: Sections = {}
    lines: list[list[str]] = []
    for line in content.decode("utf-16" if wide else "utf-8-sig", "replace").splitlines():
        words = re.sub("[(),=]", " ", line).split()
        if words and words[0] in headings:
            lines = sections[words[0]] = []
        elif words:
            lines.append(words)
    return sections


def _week(week: Sections, given: list[list[str]]) -> Units:
    heads = Counter((day, shift, skill) for _, day, shift, skill in given)
    for shift, skill, *numbers in week["REQUIREMENTS"]:
        for day, minimum, optimum in zip(DAYS, numbers[::2], numbers[1::2], strict=True):
            found = heads[day, shift, skill]
            if found < int(minimum):  # The official validator then charges no optimum.
                yield "minimum", int(minimum) - found
            else:
                yield "optimum", max(0, int(optimum) - found)
    asked = {tuple(request) for request in week["SHIFT_OFF_REQUESTS"]}
    for nurse, day, shift, _ in given:
        yield "request", (nurse, shift, day) in asked or (nurse, "Any", day) in asked


def _nurse(ward: Sections, nurse: str, past: list[str], row: list[str]) -> Units:
    contract = next(line[1] for line in ward["NURSES"] if line[0] == nurse)
    terms = next([*map(int, line[1:])] for line in ward["CONTRACTS"] if line[0] == contract)
    last, works = past[2], [shift != "None" for shift in row]
    total, weekends, shift_run, work_run, rest_run = map(int, past[:2] + past[3:])

    for first, _, *banned in ward["FORBIDDEN_SHIFT_TYPES_SUCCESSIONS"]:
        yield "succession", sum(a == first and b in banned for a, b in pairwise([last, *row]))
    for shift, least, most in ward["SHIFT_TYPES"]:
        days = [each == shift for each in row]
        yield "shift run", _runs(days, shift_run * (last == shift), int(least), int(most))
    yield "work run", _runs(works, work_run * (last != "None"), *terms[2:4])
    yield "rest run", _runs([not w for w in works], rest_run * (last == "None"), *terms[4:6])

    ends = list(zip(works[5::7], works[6::7], strict=True))
    yield "whole weekend", terms[7] * sum(saturday != sunday for saturday, sunday in ends)
    yield "weekends", max(0, weekends + sum(map(any, ends)) - terms[6])
    total += sum(works)
    yield "total", max(0, terms[0] - total, total - terms[1])


def _runs(days: list[bool], carried: int, least: int, most: int) -> int:
    """The days that runs lack or have too many. `carried` days come before the first."""
    units = end = 0
    for inside, group in groupby([True] * carried + days):
        length = len(list(group))
        end += length
        if inside:
            units += max(0, min(length - most, end - carried))
            if end < carried + len(days):
                units += max(0, least - length)
    return units
