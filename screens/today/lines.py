"""Crews set out in lines, in the largest type that fits a panel."""

from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import groupby
from typing import Any, NamedTuple

from kivy.core.text import Label as CoreLabel
from kivy.metrics import dp

from data.i18n import _
from kiosk.today.roll import Crew, Person, Shortage
from screens.theme import BOARD_SIZES
from screens.widgets.textures import font_for

_MEASURED_AT = 64
_SLACK = 1.04  # Small type is not quite a scale model of large type.
_LEADING = 1.2


class Line(NamedTuple):
    text: str
    size: int  # Of its type, in dp.
    tone: str = "ink"
    label: str = ""  # A profession, in the margin.
    margin: float = 0
    heads: Crew | None = None

    @property
    def height(self) -> float:
        words = self.size * _LEADING
        return float(round(dp(max(words, 28) + 8 if self.heads else words)))


def smaller(size: int) -> int:
    """The type of the headings that go with names of that size."""
    return next((each for each in BOARD_SIZES if each <= 0.7 * size), BOARD_SIZES[-1])


def fitted(crews: Sequence[Crew], width: float, height: float, largest: int) -> list[Line]:
    """In the smallest type, the lines may be too many for `height`."""
    sizes = (size for size in BOARD_SIZES[:-1] if size <= largest)
    fitting = (size for size in sizes if _fits(_lines(crews, size, width), width, height))
    return list(_lines(crews, next(fitting, BOARD_SIZES[-1]), width))


def _fits(lines: Iterator[Line], width: float, height: float) -> bool:
    for line in lines:
        height -= line.height
        if height < 0 or line.margin + _width(line.text, line.size) > width:
            return False
    return True


def _lines(crews: Sequence[Crew], size: int, width: float) -> Iterator[Line]:
    """Shortages come first, so that none is scrolled out of sight."""
    shortages = dict.fromkeys(each for crew in crews for each in crew.shortages)
    for each in sorted(shortages, key=lambda each: not each.under_minimum):
        its_size, tone = (size, "danger") if each.under_minimum else (smaller(size), "warning")
        for text in _wrapped(_shortage_words(each).split(" "), its_size, width):
            yield Line(text, its_size, tone)
    labels = {person.profession for crew in crews for person in crew.people if person.profession}
    margin = max((_width(label, smaller(size)) + dp(10) for label in labels), default=0)
    for crew in crews:
        yield Line(str(crew.shift.label), smaller(size), margin=dp(40), heads=crew)
        if not crew.people:
            yield Line(_("Nobody"), size, "muted")
        for label, people in groupby(crew.people, key=lambda person: person.profession):
            names = [_name(crew, person) for person in people]
            names = [*(f"{name}," for name in names[:-1]), names[-1]]
            if margin > width / 4:
                yield Line(label, smaller(size), "muted")
                yield from (Line(text, size) for text in _wrapped(names, size, width))
                continue
            for place, text in enumerate(_wrapped(names, size, width - margin)):
                yield Line(text, size, label="" if place else label, margin=margin)


def _name(crew: Crew, person: Person) -> str:
    is_usual = person.hours.ranges == crew.shift.hours.ranges
    return person.name if is_usual else f"{person.name} ({person.hours})"


def _shortage_words(shortage: Shortage) -> str:
    count, what = shortage.missing, shortage.what
    if shortage.under_minimum:
        return _("{what}: {count} missing", what=what, count=count)
    return _("{what}: {count} under the desired number", what=what, count=count)


def _wrapped(parts: Sequence[str], size: int, width: float) -> Iterator[str]:
    """A part is broken only if it is wider than a line."""
    line: list[str] = []
    used, space = 0.0, _width(" ", size)
    for part in parts:
        for piece in part.split(" ") if _width(part, size) > width else [part]:
            if line and used + _width(piece, size) > width:
                yield " ".join(line)
                line, used = [], 0
            line.append(piece)
            used += _width(piece, size) + space
    yield " ".join(line)


def _width(text: str, size: int) -> float:
    return float(_measured(text) * dp(size) / _MEASURED_AT * _SLACK)


@lru_cache(maxsize=2048)
def _measured(text: str) -> int:
    return int(_ruler(font_for(text)).get_extents(text)[0])


@cache
def _ruler(font: str) -> Any:
    label = CoreLabel(font_size=_MEASURED_AT, bold=True, font_name=font)
    label.resolve_font_name()
    return label
