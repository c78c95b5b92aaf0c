"""Reads the shift scheduling format of Curtois and Qu into a problem."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from pathlib import Path

import numpy as np

from solver.model.columns import Cover
from solver.model.patterns import Runs, Succession
from solver.model.problem import MOST_CODES, Problem
from solver.model.rule import HARD, RowRule, Shift
from solver.model.totals import Count, Minutes, Weekends

OFF = 0
REQUIRED = ("HORIZON", "SHIFTS", "STAFF", "COVER")
OPTIONAL = ("DAYS_OFF", "SHIFT_ON_REQUESTS", "SHIFT_OFF_REQUESTS")
MOST_DAYS = 3660
MOST_CELLS = 20_000_000
LARGEST_NUMBER = 10**7


class Cause(Enum):
    UNKNOWN_SECTION = auto()
    MISSING_SECTION = auto()
    OUTSIDE_SECTION = auto()
    FIELD_COUNT = auto()
    NOT_A_NUMBER = auto()
    OUT_OF_RANGE = auto()
    UNKNOWN_SHIFT = auto()
    UNKNOWN_NURSE = auto()
    DUPLICATE = auto()
    TOO_LARGE = auto()


class FormatError(ValueError):
    """A malformed file: the `line` number, the `cause`, and the `text` at fault."""

    def __init__(self, line: int, cause: Cause, text: object) -> None:
        super().__init__(f"line {line}: {cause.name.lower().replace('_', ' ')}: {text}")
        self.line, self.cause, self.text = line, cause, str(text)


@dataclass(frozen=True)
class Instance:
    """A problem with the file's names. Code 0 is a day off, and its name is empty."""

    problem: Problem
    nurses: tuple[str, ...]
    codes: tuple[str, ...]


@dataclass(frozen=True)
class _Line:
    number: int
    text: str

    def fields(self, count: int | None = None) -> list[str]:
        fields = [field.strip() for field in self.text.split(",")]
        if count is not None and len(fields) != count:
            raise FormatError(self.number, Cause.FIELD_COUNT, count)
        return fields

    def integer(self, text: str, least: int = 0, most: int = LARGEST_NUMBER) -> int:
        try:
            value = int(text)
        except ValueError:
            raise FormatError(self.number, Cause.NOT_A_NUMBER, text) from None
        if not least <= value <= most:
            raise FormatError(self.number, Cause.OUT_OF_RANGE, text)
        return value

    def look_up(self, name: str, known: dict[str, int], cause: Cause) -> int:
        if name.strip() not in known:
            raise FormatError(self.number, cause, name)
        return known[name.strip()]


def read_instance(path: Path) -> Instance:
    return parse_instance(path.read_text(encoding="utf-8-sig", errors="replace"))


def parse_instance(text: str) -> Instance:
    return _Reader(_sections(text)).instance()


def _sections(text: str) -> dict[str, list[_Line]]:
    sections: dict[str, list[_Line]] = {}
    current = None
    number = 1
    for number, raw in enumerate(text.splitlines(), start=1):
        line = raw.strip()
        if line.startswith("SECTION_"):
            name = line.removeprefix("SECTION_")
            if name not in REQUIRED + OPTIONAL:
                raise FormatError(number, Cause.UNKNOWN_SECTION, line)
            if name in sections:
                raise FormatError(number, Cause.DUPLICATE, line)
            current = sections[name] = []
        elif line and not line.startswith("#"):
            if current is None:
                raise FormatError(number, Cause.OUTSIDE_SECTION, line[:40])
            current.append(_Line(number, line))
    for name in REQUIRED:
        if not sections.get(name):
            raise FormatError(number, Cause.MISSING_SECTION, f"SECTION_{name}")
    return {name: [] for name in OPTIONAL} | sections


def _names(lines: list[_Line], start: int) -> dict[str, int]:
    names: dict[str, int] = {}
    for index, line in enumerate(lines, start):
        name = line.fields()[0]
        if not name or name in names:
            raise FormatError(line.number, Cause.DUPLICATE, name)
        names[name] = index
    return names


class _Reader:
    def __init__(self, sections: dict[str, list[_Line]]) -> None:
        self.sections = sections
        horizon, *others = sections["HORIZON"]
        if others:
            raise FormatError(others[0].number, Cause.DUPLICATE, "SECTION_HORIZON")
        self.days = horizon.integer(horizon.text, 1, MOST_DAYS)
        self.codes = _names(sections["SHIFTS"], start=OFF + 1)
        self.nurses = _names(sections["STAFF"], start=0)
        shape = len(self.nurses), self.days, len(self.codes) + 1
        if shape[2] > MOST_CODES or np.prod(shape) > MOST_CELLS:
            raise FormatError(horizon.number, Cause.TOO_LARGE, " × ".join(map(str, shape)))
        self.cell_cost = np.zeros(shape, np.int64)
        self.allowed = np.ones(shape, bool)

    def instance(self) -> Instance:
        lengths, succession = self._shifts()
        rules = [(succession, *self._contract(line, lengths)) for line in self.sections["STAFF"]]
        self._days_off()
        self._requests()
        shifts = (None, *(Shift(0, length) for length in lengths[1:]))
        problem = Problem(shifts, self.cell_cost, self.allowed, rules, tuple(self._cover()))
        return Instance(problem, tuple(self.nurses), ("", *self.codes))

    def _code(self, line: _Line, name: str) -> int:
        return line.look_up(name, self.codes, Cause.UNKNOWN_SHIFT)

    def _nurse(self, line: _Line, name: str) -> int:
        return line.look_up(name, self.nurses, Cause.UNKNOWN_NURSE)

    def _day(self, line: _Line, text: str) -> int:
        return line.integer(text, most=self.days - 1)

    def _shifts(self) -> tuple[tuple[int, ...], Succession]:
        lengths, pairs = [0], set()
        for line in self.sections["SHIFTS"]:
            name, length, banned = line.fields(3)
            lengths.append(line.integer(length, 1, 2 * 24 * 60))
            pairs |= {(self.codes[name], self._code(line, b)) for b in banned.split("|") if b}
        return tuple(lengths), Succession("succession", HARD, frozenset(pairs))

    def _contract(self, line: _Line, lengths: tuple[int, ...]) -> Iterator[RowRule]:
        name, caps, *numbers = line.fields(8)
        most, least, longest, shortest, rest, weekends = map(line.integer, numbers)
        work = frozenset(self.codes.values())
        yield Runs("work run", HARD, work, shortest, longest)
        yield Runs("rest run", HARD, frozenset({OFF}), rest)
        yield Minutes("minutes", HARD, lengths, minimum=least, maximum=most, unit=60)
        yield Weekends("weekends", HARD, maximum=weekends)
        for cap in filter(None, caps.split("|")):
            shift, _, count = cap.partition("=")
            code, maximum = self._code(line, shift), line.integer(count)
            if maximum == 0:
                self.allowed[self.nurses[name], :, code] = False
            elif maximum < self.days:
                yield Count(f"cap {shift}", HARD, frozenset({code}), maximum=maximum)

    def _days_off(self) -> None:
        for line in self.sections["DAYS_OFF"]:
            name, *days = line.fields()
            nurse = self._nurse(line, name)
            for day in filter(None, days):
                self.allowed[nurse, self._day(line, day), OFF + 1 :] = False

    def _requests(self) -> None:
        codes = np.arange(len(self.codes) + 1)
        for section, unmet in (
            ("SHIFT_ON_REQUESTS", np.not_equal),
            ("SHIFT_OFF_REQUESTS", np.equal),
        ):
            for line in self.sections[section]:
                name, day, shift, weight = line.fields(4)
                cell = self.cell_cost[self._nurse(line, name), self._day(line, day)]
                cell[unmet(codes, self._code(line, shift))] += line.integer(weight)

    def _cover(self) -> Iterator[Cover]:
        table = np.zeros((len(self.codes) + 1, self.days, 3), np.int64)
        seen = set()
        for line in self.sections["COVER"]:
            day, shift, *numbers = line.fields(5)
            place = self._code(line, shift), self._day(line, day)
            if place in seen:
                raise FormatError(line.number, Cause.DUPLICATE, f"{day},{shift}")
            seen.add(place)
            table[place] = [line.integer(number) for number in numbers]
        for shift, code in self.codes.items():
            wanted, under, over = map(tuple, table[code].T.tolist())
            yield Cover(f"under {shift}", 1, frozenset({code}), minimum=wanted, factors=under)
            yield Cover(f"over {shift}", 1, frozenset({code}), maximum=wanted, factors=over)
