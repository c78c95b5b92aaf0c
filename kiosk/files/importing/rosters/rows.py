"""Make people and codes of a grid's rows, and list those that the ward does not know."""

from dataclasses import dataclass, field
from datetime import date
from difflib import get_close_matches
from typing import NamedTuple

from data.errors import WardError
from data.files.reading import limits
from data.files.reading.grids.lines import Grid, Line
from data.files.reading.lists import no_rows, row_skipped
from data.files.reading.sheet import Cell, fold
from data.i18n import _, format_date, format_span, ngettext
from data.records.codes import REST
from data.records.nurses import Nurse
from kiosk.files.importing.codes import CodeBook
from kiosk.files.importing.people import AmbiguousError, Directory, Names, identity, who
from kiosk.files.importing.preview import (
    ADD,
    LEAVE_OUT,
    Choices,
    CodeUse,
    Preview,
    Stranger,
    UnresolvedError,
)
from kiosk.files.importing.rosters.labels import peoples_lines
from kiosk.files.importing.rosters.legend import doubt_letters
from kiosk.files.importing.rosters.namesakes import Namesakes, numbered, same_person
from kiosk.files.importing.rosters.new_shifts import add_shifts
from kiosk.session import Session
from kiosk.ward import Ward

_MOST_LISTED = 30
_ALIKE = 0.88


class Day(NamedTuple):
    cell: Cell
    code: str
    line: Line


@dataclass
class Person:
    nurse: Nurse | None
    names: Names
    days: dict[date, Day] = field(default_factory=dict)
    profession: Cell | None = None

    @property
    def codes(self) -> dict[date, str]:
        return {day: self.days[day].code for day in sorted(self.days)}


def people_of(session: Session, grid: Grid, choices: Choices, preview: Preview) -> list[Person]:
    ward = session.ward
    book, directory = CodeBook(ward.settings, choices.codes), Directory(ward.nurses())
    people: dict[tuple[str, int], Person] = {}
    namesakes = Namesakes(preview.notes)
    lines = peoples_lines(grid, book, directory, preview)
    if choices.add_shifts:
        add_shifts(session, book, preview)
    for line in lines:
        try:
            nurse, doubt = directory.find(line.names), ""
        except AmbiguousError as error:
            nurse, doubt = None, str(error)
        key = nurse.id if nurse else identity(line.names)
        rank = 0 if nurse and who(line.names) == nurse.initials else namesakes.rank(key, line)
        warning = namesakes.warning(key, line) if rank else ""
        if rank or not nurse:
            doubt = doubt or (warning if nurse else "")
            decision = _decide(numbered(line, rank), line, doubt, choices, preview)
            if decision == LEAVE_OUT:
                preview.skipped.append(row_skipped(line.label, _("not a nurse of the ward.")))
                continue
            nurse = ward.nurse(decision) if decision not in (None, ADD) else None
            if warning and not nurse:
                preview.notes.append(warning)
        person = people.setdefault(
            (nurse.id, 0) if nurse else (key, rank), Person(nurse, line.names)
        )
        person.profession = line.profession or person.profession
        _add_days(person, line, book, preview)
    limits.check_nurses(len(people))
    _doubt_spellings(ward, [it.names for it in people.values() if not it.nurse], preview)
    preview.skipped += grid.skipped
    days = {day for person in people.values() for day in person.days}
    if not days:
        raise no_rows()
    preview.first_day = next(iter(grid.lines[0].days), None)
    preview.summary += [
        ngettext("{count} nurse", "{count} nurses", len(people)),
        ngettext("{count} day", "{count} days", len(days))
        + f" ({format_span(min(days), max(days))})",
    ]
    doubt_letters(book, sum(len(it.days) for it in people.values()), preview)
    require_resolved(preview)
    return list(people.values())


def _decide(name: str, line: Line, doubt: str, choices: Choices, preview: Preview) -> str | None:
    usual = None if doubt else ADD if choices.add_nurses else LEAVE_OUT if choices.partial else None
    stranger = Stranger(line.label, choices.people.get(name, usual), doubt)
    return preview.strangers.setdefault(name, stranger).decision


def _doubt_spellings(ward: Ward, strangers: list[Names], preview: Preview) -> None:
    """Adding a misspelt nurse would make two of her."""
    known = {fold(f"{it.last_name} {it.first_name}"): it for it in ward.nurses()}
    known |= {fold(it.name): it for it in ward.nurses()}
    for names in strangers[:_MOST_LISTED]:
        name = fold(who(names))
        if not any(map(str.isdigit, name)):
            for close in get_close_matches(name, known, n=1, cutoff=_ALIKE):
                message = _("“{text}” looks like {name}.", text=who(names), name=known[close].name)
                preview.notes.append(message)


def _add_days(person: Person, line: Line, book: CodeBook, preview: Preview) -> None:
    merged = None
    for day, cell in line.days.items():
        code = code_of(cell, book, preview) if cell.text else REST
        earlier = person.days.get(day)
        if earlier and earlier.cell.text and cell.text and earlier.code != code:
            raise two_codes(cell, earlier.cell, day)
        if earlier and earlier.code != code and line.under:
            merged = earlier.line
        if cell.text or not earlier:
            person.days[day] = Day(cell, code, line)
    if merged and not line.is_blank:
        preview.notes.append(same_person(line, merged))


def code_of(cell: Cell, book: CodeBook, preview: Preview) -> str:
    text = cell.text.upper() if book.find(cell.text.upper()) is book.find(cell.text) else cell.text
    if text not in preview.codes:
        preview.codes[text] = CodeUse(cell, book.find(text))
    preview.codes[text].count += 1
    return preview.codes[text].code_id or text


def two_codes(cell: Cell, other: Cell, day: date) -> WardError:
    return cell.error(
        _(
            "she has “{text}” on {day}, but also “{other}” ({place}).",
            text=cell.text,
            day=format_date(day),
            other=other.text,
            place=other.place,
        )
    )


def require_resolved(preview: Preview) -> None:
    codes = {text: use.first for text, use in preview.codes.items() if use.code_id is None}
    undecided = {name: it for name, it in preview.strangers.items() if it.decision is None}
    names = {name: it.first for name, it in undecided.items() if not it.doubt}
    messages = [it.doubt for it in undecided.values() if it.doubt][:_MOST_LISTED]
    if codes:
        message = _("unknown codes: {codes}.", codes=_listed(list(codes)))
        messages.append(next(iter(codes.values())).says(message))
    if names:
        message = _("unknown nurses: {names}.", names=_listed(list(names)))
        messages.append(next(iter(names.values())).says(message))
    if messages:
        raise UnresolvedError("\n".join(messages))


def _listed(texts: list[str]) -> str:
    return ", ".join(texts[:_MOST_LISTED]) + ("…" if len(texts) > _MOST_LISTED else "")
