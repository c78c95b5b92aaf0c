"""A grid that has a line for each shift, and people's names in its days."""

import re
from datetime import date

from data.files.reading import limits
from data.files.reading.grids.lines import Line
from data.files.reading.sheet import Cell, fold
from data.files.reading.words import names_a_shift
from data.i18n import _

_BETWEEN_NAMES = re.compile(r"[,;/+&]| - | et | and ")
_PLACE_IN_SHIFT = re.compile(r"(?<=[^\W\d]{3}) \d$")


def are_shifts(lines: list[Line]) -> bool:
    lines = [line for line in lines if not line.is_counts and not line.is_blank]
    texts = [cell.text for line in lines for cell in line.days.values() if fold(cell.text)]
    shifts = sum(len(it.label.text) == 1 or names_a_shift(it.label.text) for it in lines)
    if shifts * 2 <= len(lines):
        return False
    return sum(len(text) >= 3 and not names_a_shift(text) for text in texts) * 4 >= len(texts) * 3


def by_person(lines: list[Line], skipped: list[str]) -> list[Line]:
    """Whoever is named on no shift of a day rests on it."""
    blank: dict[date, Cell] = {}
    people: dict[str, Cell] = {}
    worked: list[Line] = []
    for line in lines:
        if line.is_counts:
            skipped.append(line.label.says(_("a heading, a total or a note.")))
            continue
        shift = _PLACE_IN_SHIFT.sub("", line.label.text)
        for day, cell in line.days.items():
            blank[day] = cell._replace(value="")
            for name in filter(fold, map(str.strip, _BETWEEN_NAMES.split(cell.text))):
                first = people.setdefault(fold(name), cell._replace(value=name))
                worked.append(Line({"name": first}, {day: cell._replace(value=shift)}))
    limits.check_nurses(len(people))
    named = {name: dict(blank) for name in people.values()}
    twice = []
    for line in worked:
        [(day, cell)] = line.days.items()
        if named[line.label][day].text:
            twice.append(line)
        else:
            named[line.label][day] = cell
    return [*(Line({"name": name}, days) for name, days in named.items()), *twice]
