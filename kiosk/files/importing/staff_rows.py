"""Whom each row of a staff list is about: by staff number, else initials, else name."""

import re
from collections.abc import Callable, Iterator, Sequence

from data.files.reading.lists import row_skipped
from data.files.reading.sheet import Cell
from data.i18n import _
from data.records.nurses import Nurse
from kiosk.files.importing.people import (
    Directory,
    Names,
    check_initials,
    full_name,
    identity,
    is_her_whole_name,
    label_of,
    number_key,
    number_of,
    text_of,
    who,
)
from kiosk.ward import Ward


def initials_of(row: Names) -> str:
    text = text_of(row, "initials")
    return re.sub(r"[. ]", "", text).upper() or text


def known_nurses(ward: Ward, rows: Sequence[Names], notes: list[str]) -> Iterator[Nurse | None]:
    """For each row, the nurse whom it updates, if any. No two rows update the same."""
    if twice := _repeated(rows, initials_of):
        above, cell = (row["initials"] for row in twice)
        raise cell.error(_("“{text}” is also on row {row}.", text=cell.text, row=above.row + 1))
    if twice := _repeated(rows, number_of):
        message = _("{name} already has this staff number.", name=full_name(twice[0]))
        raise twice[1]["staff_number"].error(message)
    nurses = ward.nurses()
    directory, by_initials = Directory(nurses), {it.initials: it for it in nurses}
    seen: dict[str, Cell] = {}
    for row in rows:
        names = {name: cell for name, cell in row.items() if name != "initials"}
        if initials_of(row):
            nurse = directory.numbered(names) or by_initials.get(initials_of(row))
            if nurse and nurse.initials == initials_of(row):
                check_initials(row, nurse)
        else:
            nurse = directory.find(names)
        first = seen.setdefault(nurse.id if nurse else identity(row), label_of(row))
        if first != label_of(row) and nurse:
            message = _(
                "{name} is also on row {row}. Give each person a staff number or initials.",
                name=nurse.name,
                row=first.row + 1,
            )
            raise label_of(row).error(message)
        if first != label_of(row):
            reason = _("this name is also at {place}. They may be two people.", place=first.place)
            notes.append(row_skipped(label_of(row), reason))
        if nurse and names_her_in_part(row, nurse):
            notes.append(_("“{text}” is read as {name}.", text=who(row), name=nurse.name))
        yield nurse


def names_her_in_part(row: Names, nurse: Nurse) -> bool:
    """`Roux M.` finds Maud Roux, and must not rename her."""
    return not (
        initials_of(row)
        or number_of(row) == number_key(nurse.staff_number) != ""
        or is_her_whole_name(row, nurse)
    )


def _repeated(rows: Sequence[Names], key: Callable[[Names], str]) -> tuple[Names, Names] | None:
    seen: dict[str, Names] = {}
    for row in filter(key, rows):
        if (first := seen.setdefault(key(row), row)) is not row:
            return first, row
    return None
