"""Two rows with one name may be one person or two: neither is assumed in silence."""

from collections import defaultdict
from collections.abc import Hashable

from data.files.reading.grids.lines import Line
from data.files.reading.lists import row_skipped
from data.i18n import _
from kiosk.files.importing.people import number_of, text_of, who


class Namesakes:
    def __init__(self, notes: list[str]) -> None:
        self._notes = notes
        self._lines: dict[Hashable, list[Line]] = defaultdict(list)

    def rank(self, person: str, line: Line) -> int:
        """0 for the first row that names her under a row of days, 1 for the second, and so on.

        Initials or a staff number leave no doubt, and a blank or repeated row adds nobody.
        """
        if line.under is None or number_of(line.names) or text_of(line.names, "initials"):
            return 0
        earlier = self._lines[person, line.under]
        if earlier and line.is_blank:
            return 0
        for rank, other in enumerate(earlier):
            if _texts(other) == _texts(line):
                self._notes.append(same_person(line, other))
                return rank
        earlier.append(line)
        return len(earlier) - 1

    def warning(self, person: str, line: Line) -> str:
        first = self._lines[person, line.under][0].label
        reason = _("this name is also at {place}. They may be two people.", place=first.place)
        return row_skipped(line.label, reason)


def numbered(line: Line, rank: int) -> str:
    return f"{who(line.names)} ({rank + 1})" if rank else who(line.names)


def same_person(line: Line, other: Line) -> str:
    reason = _("read as the same person as at {place}.", place=other.label.place)
    return row_skipped(line.label, reason)


def _texts(line: Line) -> list[str]:
    return [cell.text for cell in line.days.values()]
