"""What a ward's past plannings say of it, before there is a ward to import them into."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import date
from itertools import islice

from data.errors import WardError
from data.files.reading import limits
from data.files.reading.grids.dating import UndatedError
from data.files.reading.grids.lines import Line
from data.files.reading.grids.roster import read_grid
from data.files.reading.headings import column_named
from data.files.reading.layout import LayoutError
from data.files.reading.lists import no_rows
from data.files.reading.sheet import Sheet, fold
from data.records.hours import Hours
from kiosk.files.importing.codes import CodeBook
from kiosk.files.importing.people import Directory, identity, split_name, text_of
from kiosk.files.importing.preview import Choices, Preview, Source
from kiosk.files.importing.rosters.labels import peoples_lines
from kiosk.files.importing.rosters.namesakes import Namesakes, numbered, same_person
from kiosk.files.importing.rosters.rows import two_codes


@dataclass
class PastPerson:
    # As the file writes it, with a number for a namesake: the key of `Choices.people`.
    name: str
    last_name: str
    first_name: str
    initials: str = ""
    staff_number: str = ""
    profession: str = ""
    # The word in each of her cells, in capitals; "" for a blank.
    days: dict[date, str] = field(default_factory=dict)


@dataclass
class PastCode:
    count: int
    label: str = ""
    hours: Hours = field(default_factory=Hours)


@dataclass
class PastPlannings:
    people: list[PastPerson] = field(default_factory=list)
    # By word, the most used first.
    codes: dict[str, PastCode] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)
    problem: WardError | None = None

    @property
    def needs_layout(self) -> bool:
        """Read again with `Choices.layout`."""
        return isinstance(self.problem, LayoutError)

    @property
    def needs_start(self) -> bool:
        """Read again with `Choices.start`."""
        return isinstance(self.problem, UndatedError)


def read_past(source: Source, today: date, choices: Choices | None = None) -> PastPlannings:
    """Every sheet that is a planning. Touches no ward, so it may run in the background."""
    try:
        return _read(source, today, choices or Choices())
    except WardError as error:
        return PastPlannings(problem=error)


def _read(source: Source, today: date, choices: Choices) -> PastPlannings:
    grid = read_grid(
        source.only(choices.sheet).sheets,
        source.name,
        today,
        choices.start,
        layout=choices.layout,
        month_first=choices.month_first,
    )
    preview = Preview(notes=grid.notes)
    namesakes = Namesakes(preview.notes)
    lines: dict[tuple[str, int], list[Line]] = {}
    for line in peoples_lines(grid, CodeBook(None), Directory(()), preview):
        if rank := namesakes.rank(identity(line.names), line):
            preview.notes.append(namesakes.warning(identity(line.names), line))
        lines.setdefault((identity(line.names), rank), []).append(line)
    if not lines:
        raise no_rows()
    limits.check_nurses(len(lines))
    people = [_person(hers, rank, preview.notes) for (_name, rank), hers in lines.items()]
    listed = _listed_professions(source.sheets)
    for person in people:
        person.profession = person.profession or listed.get(_words(person.name), "")
    counts = Counter(word for person in people for word in person.days.values() if word)
    codes = {word: PastCode(count) for word, count in counts.most_common()}
    for word, entry in preview.legend.items():
        if word in codes:
            codes[word].label, codes[word].hours = entry.label, entry.hours
    notes = list(dict.fromkeys(preview.notes))
    return PastPlannings(people, codes, notes, preview.skipped + grid.skipped)


def _person(lines: list[Line], rank: int, notes: list[str]) -> PastPerson:
    names = lines[0].names
    person = PastPerson(numbered(lines[0], rank), *split_name(names))
    person.initials, person.staff_number = (
        text_of(names, it) for it in ("initials", "staff_number")
    )
    holder: dict[date, Line] = {}
    for line in lines:
        person.profession = line.profession.text if line.profession else person.profession
        merged = None
        for day, cell in line.days.items():
            word, before = cell.text.upper(), person.days.get(day)
            if word and before and word != before:
                raise two_codes(cell, holder[day].days[day], day)
            if word and before == "":
                merged = holder[day]
            if word or before is None:
                person.days[day], holder[day] = word, line
        if merged and line.under:
            notes.append(same_person(line, merged))
    person.days = dict(sorted(person.days.items()))
    return person


def _listed_professions(sheets: list[Sheet]) -> dict[str, str]:
    """By name, from a sheet that lists the staff: the name is in the first cell or two."""
    found = {}
    for sheet in sheets:
        tops = (
            cell for row in islice(sheet.rows, limits.HEADING_ROWS) for cell in sheet.filled(row)
        )
        heading = next((cell for cell in tops if column_named(cell.text) == "profession"), None)
        for row in sheet.rows if heading else ():
            texts = [cell.text for cell in sheet.filled(row)[:3]]
            profession = sheet.cell(row, heading.column).text if heading else ""
            for first in range(len(texts)):
                found[_words(texts[first])] = profession
                found[_words(" ".join(texts[first : first + 2]))] = profession
    return found


def _words(name: str) -> str:
    return " ".join(sorted(fold(name).split()))
