"""Make people and codes of a grid's rows, and list those that the ward does not know."""

from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from data.errors import WardError
from data.files.reading.grids.grid import Grid, Line
from data.files.reading.lists import no_rows, row_skipped
from data.files.reading.sheet import Cell
from data.i18n import _, format_date, format_span, ngettext
from data.records.codes import REST
from data.records.nurses import Nurse
from kiosk.files.importing.codes import CodeBook
from kiosk.files.importing.labels import peoples_lines
from kiosk.files.importing.legend import doubt_letters
from kiosk.files.importing.people import Directory, Names, who
from kiosk.files.importing.preview import (
    ADD,
    LEAVE_OUT,
    Choices,
    CodeUse,
    Preview,
    Stranger,
    UnresolvedError,
)
from kiosk.ward import Ward

_MOST_LISTED = 30


class Day(NamedTuple):
    cell: Cell
    code: str


@dataclass
class Person:
    nurse: Nurse | None
    names: Names
    days: dict[date, Day] = field(default_factory=dict)

    @property
    def codes(self) -> dict[date, str]:
        return {day: self.days[day].code for day in sorted(self.days)}


def people_of(ward: Ward, grid: Grid, choices: Choices, preview: Preview) -> list[Person]:
    book, directory = CodeBook(ward.settings, choices.codes), Directory(ward.nurses())
    people: dict[str, Person] = {}
    for line, nurse in peoples_lines(grid, book, directory, preview):
        name = who(line.names)
        if not nurse:
            decision = _decide(name, line, choices, preview)
            if decision == LEAVE_OUT:
                preview.skipped.append(row_skipped(line.label, _("not a nurse of the ward.")))
                continue
            nurse = ward.nurse(decision) if decision not in (None, ADD) else None
        person = people.setdefault(
            nurse.id if nurse else name.casefold(), Person(nurse, line.names)
        )
        _add_days(person, line, book, preview)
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
    doubt_letters(ward.settings, book, sum(len(it.days) for it in people.values()), preview)
    _require_resolved(preview)
    return list(people.values())


def _decide(name: str, line: Line, choices: Choices, preview: Preview) -> str | None:
    usual = ADD if choices.add_nurses else LEAVE_OUT if choices.partial else None
    stranger = Stranger(line.label, choices.people.get(name, usual))
    return preview.strangers.setdefault(name, stranger).decision


def _add_days(person: Person, line: Line, book: CodeBook, preview: Preview) -> None:
    for day, cell in line.days.items():
        code = _code(cell, book, preview) if cell.text else REST
        earlier = person.days.get(day)
        if earlier and earlier.cell.text and cell.text and earlier.code != code:
            raise _two_codes(cell, earlier.cell, day)
        if cell.text or not earlier:
            person.days[day] = Day(cell, code)


def _code(cell: Cell, book: CodeBook, preview: Preview) -> str:
    text = cell.text.upper() if book.find(cell.text.upper()) is book.find(cell.text) else cell.text
    if text not in preview.codes:
        code = book.find(text)
        preview.codes[text] = CodeUse(cell, code.id if code else None)
    preview.codes[text].count += 1
    return preview.codes[text].code_id or text


def _two_codes(cell: Cell, other: Cell, day: date) -> WardError:
    return cell.error(
        _(
            "she has “{text}” on {day}, but also “{other}” ({place}).",
            text=cell.text,
            day=format_date(day),
            other=other.text,
            place=other.place,
        )
    )


def _require_resolved(preview: Preview) -> None:
    codes = {text: use.first for text, use in preview.codes.items() if use.code_id is None}
    names = {name: it.first for name, it in preview.strangers.items() if it.decision is None}
    messages = []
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
