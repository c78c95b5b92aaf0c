"""Reads the shift scheduling format of Curtois and Qu into a problem."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from solver.bench.lines import Cause, FormatError, Line, decode, number_names, read_sections
from solver.model.columns import Cover
from solver.model.hours import DAY, Shift
from solver.model.patterns import Runs, Succession
from solver.model.problem import MOST_CODES, Problem
from solver.model.rule import HARD, RowRule
from solver.model.totals import Count, Minutes, Weekends

OFF = 0
MOST_DAYS = 3660
MOST_CELLS = 20_000_000
LARGEST_WEIGHT = 100_000


@dataclass(frozen=True)
class Instance:
    """A problem with the file's names. Code 0 is a day off, and its name is empty."""

    problem: Problem
    nurses: tuple[str, ...]
    codes: tuple[str, ...]
    unstated: int  # shifts of some day with no line of cover, as in a file cut short


def read_instance(path: Path) -> Instance:
    return parse_instance(decode(path.read_bytes()))


def parse_instance(text: str) -> Instance:
    return _Reader(read_sections(text)).instance()


class _Reader:
    def __init__(self, sections: dict[str, list[Line]]) -> None:
        self.sections = sections
        horizon, *others = sections["HORIZON"]
        if others:
            raise FormatError(others[0].number, Cause.DUPLICATE, "SECTION_HORIZON")
        self.days = horizon.integer(horizon.text, 1, MOST_DAYS)
        self.codes = number_names(sections["SHIFTS"], start=OFF + 1)
        self.nurses = number_names(sections["STAFF"], start=0)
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
        unstated = self.days * len(self.codes) - len(self.sections["COVER"])
        return Instance(problem, tuple(self.nurses), ("", *self.codes), unstated)

    def _code(self, line: Line, name: str) -> int:
        return line.look_up(name, self.codes, Cause.UNKNOWN_SHIFT)

    def _nurse(self, line: Line, name: str) -> int:
        return line.look_up(name, self.nurses, Cause.UNKNOWN_NURSE)

    def _day(self, line: Line, text: str) -> int:
        return line.integer(text, most=self.days - 1)

    def _shifts(self) -> tuple[tuple[int, ...], Succession]:
        lengths, pairs = [0], set()
        for line in self.sections["SHIFTS"]:
            name, length, banned = line.fields(3, optional=1)
            lengths.append(line.integer(length, 1, 2 * DAY))
            pairs |= {(self.codes[name], self._code(line, b)) for b in banned.split("|") if b}
        return tuple(lengths), Succession("succession", HARD, frozenset(pairs))

    def _contract(self, line: Line, lengths: tuple[int, ...]) -> Iterator[RowRule]:
        name, caps, *numbers = line.fields(8)
        most, least, longest, shortest, rest, weekends = map(line.integer, numbers)
        work = frozenset(self.codes.values())
        yield Runs("work run", HARD, work, shortest, longest)
        yield Runs("rest run", HARD, frozenset({OFF}), rest)
        yield Minutes("minutes", HARD, lengths, minimum=least, maximum=most, unit=60)
        yield Weekends("weekends", HARD, maximum=weekends)
        for cap in filter(None, caps.split("|")):
            shift, equals, count = cap.partition("=")
            if not equals:
                raise FormatError(line.number, Cause.NOT_A_CAP, cap)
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
                cell[unmet(codes, self._code(line, shift))] += line.integer(
                    weight, most=LARGEST_WEIGHT
                )

    def _cover(self) -> Iterator[Cover]:
        table = np.zeros((len(self.codes) + 1, self.days, 3), np.int64)
        seen = set()
        for line in self.sections["COVER"]:
            day, shift, *numbers = line.fields(5)
            place = self._code(line, shift), self._day(line, day)
            if place in seen:
                raise FormatError(line.number, Cause.DUPLICATE, f"{day},{shift}")
            seen.add(place)
            table[place] = [line.integer(number, most=LARGEST_WEIGHT) for number in numbers]
        for shift, code in self.codes.items():
            wanted, under, over = map(tuple, table[code].T.tolist())
            yield Cover(f"under {shift}", 1, frozenset({code}), minimum=wanted, factors=under)
            yield Cover(f"over {shift}", 1, frozenset({code}), maximum=wanted, factors=over)
