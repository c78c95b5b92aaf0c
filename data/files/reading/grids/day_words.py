"""The words of a row of days. A word means a weekday only if the whole row is of one language."""

import re
from itertools import pairwise

from data.files.reading.calendar_words import Language, home, key, languages_with
from data.files.reading.dates import Written, written
from data.files.reading.sheet import Cell

LONGEST_GAP = 7
_FEWEST_WORDS = 4
_SHARE_IN_ORDER = 0.78
_LONGEST_HEADING = 40

Weekdays = frozenset[int]


def gap(before: Written, day: Written) -> int:
    """In days; across the end of a month, the fewest that it can be."""
    return day.day - before.day + (max(before.day, 28) if day.day < before.day else 0)


def days_written(cells: list[Cell]) -> dict[Cell, Written]:
    """`Lu 1`, `2 mar`, `Mi 3`, `4. März`."""
    found = {cell: day for cell in cells if (day := written(cell))}
    joined = [cell for cell in cells if _is_joined(cell)]
    numbers = {tuple(re.findall(r"\d+", cell.text)) for cell in joined}
    if len(numbers) < max(_FEWEST_WORDS, len(cells) / 2):
        return found
    if read := _in_language(joined, home()):
        return found | read
    words = {word for cell in joined for word in _words(cell)}
    readings = [_in_language(joined, it) for it in languages_with(words, max(len(words) - 3, 1))]
    best = max(readings, key=len, default={})
    if len(best) < max(_FEWEST_WORDS, sum(cell in found for cell in joined)):
        return found
    others = {cell: day for cell, day in found.items() if cell not in joined}
    return dict(sorted((others | best).items(), key=lambda item: item[0].column))


def weekdays_in(cells: list[Cell], days: list[Written] | None = None) -> dict[int, Weekdays]:
    """By column. A nurse's `M M S` could be weekdays too, but not for a whole week and in order."""
    days = days or [Written(number + 1) for number in range(len(cells))]
    named = [(cell, day) for cell, day in zip(cells, days, strict=True) if key(cell.text)]
    words = [key(cell.text) for cell, _day in named]
    spelt = bool(words) and min(map(len, words)) >= 3
    if len(words) < (3 if spelt else 5) or len(set(words)) < (2 if spelt else 4):
        return {}
    if any(map(str.isdigit, words)):
        return {}

    def read(language: Language) -> list[Written]:
        pairs = zip(named, words, strict=True)
        return [day._replace(weekdays=language.weekdays_of(word)) for (_cell, day), word in pairs]

    readings = [it for it in [read(home())] if _in_order(it, _SHARE_IN_ORDER) or _in_turn(it)]
    repeats = (
        len(words) >= 7 and len(set(words)) >= 4 and words[7:14] == words[: len(words) - 7][:7]
    )
    if not readings and (repeats or (len(set(words)) <= 7 and min(map(len, words)) >= 2)):
        languages = languages_with(set(words), len(set(words)))
        readings = [it for it in map(read, languages) if _in_order(it, 1)]
    return {
        cell.column: frozenset().union(*(reading[place].weekdays for reading in readings))
        for place, (cell, _day) in enumerate(named)
        if readings
    }


def _is_joined(cell: Cell) -> bool:
    text = cell.text
    short = isinstance(cell.value, str) and len(text) <= _LONGEST_HEADING
    return short and any(map(str.isdigit, text)) and any(map(str.isalpha, text))


def _words(cell: Cell) -> list[str]:
    return [word for part in re.split(r"\d+", cell.text) if (word := key(part))]


def _in_language(cells: list[Cell], language: Language) -> dict[Cell, Written]:
    """Nothing, unless nearly every cell is read and the weekdays follow the numbers."""
    for weekday_first in (False, True):
        found = {it: day for it in cells if (day := written(it, language, weekday_first))}
        days = list(found.values())
        if len(found) < max(len(cells) * 0.9, 1) and len(found) < len(cells) - 1:
            continue
        if all(day.month and not day.weekdays for day in days) or _in_order(days, 1):
            return found
    return {}


def _in_order(days: list[Written], share: float) -> bool:
    def follows(a: Written, b: Written) -> bool:
        gaps = [gap(a, b)] if b.day > a.day else range(gap(a, b), b.day + 32 - a.day)
        return any((weekday + step) % 7 in b.weekdays for weekday in a.weekdays for step in gaps)

    steps = [follows(a, b) for a, b in pairwise(days)]
    return all(day.weekdays for day in days) and sum(steps) >= share * len(steps)


def _in_turn(days: list[Written]) -> bool:
    """Whatever the numbers above them say."""
    renumbered = [day._replace(day=place + 1) for place, day in enumerate(days)]
    return _in_order(renumbered, _SHARE_IN_ORDER)
