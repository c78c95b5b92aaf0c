"""The staff list: a row adds a nurse, or updates the one that it names."""

import re
from collections import Counter
from datetime import date
from functools import partial
from typing import Any

from msgspec.structs import replace

from data.errors import FormError
from data.files.reading import limits
from data.files.reading.dates import read_dates
from data.files.reading.lists import Reader, no_rows, read_list
from data.files.reading.numbers import as_identifier, read_fraction, read_minutes, refuse_hours
from data.files.reading.sheet import Cell, fold
from data.i18n import _, format_date, format_number, ngettext
from data.records.nurses import Nurse
from kiosk.files.importing.codes import CodeBook
from kiosk.files.importing.people import (
    Names,
    full_name,
    is_her_whole_name,
    label_of,
    split_name,
    text_of,
)
from kiosk.files.importing.preview import Choices, Preview, Source
from kiosk.files.importing.staff_rows import initials_of, known_nurses, names_her_in_part
from kiosk.files.importing.staff_words import LIST_MARKS, is_agency, read_profession, read_skills
from kiosk.rights.leave.entitlement import entitlement
from kiosk.rights.ledger import Ledger
from kiosk.session import Session
from kiosk.staff.closed_days import ClosedDaysError
from kiosk.staff.identity import new_nurse, suggest_initials
from kiosk.staff.nurses import add_nurse, update_nurse
from kiosk.staff.spells import spells_words, with_spell
from kiosk.staff.words import contract_words, profession_words
from kiosk.ward import Ward

COLUMNS = (
    "initials",
    "last_name",
    "first_name",
    "shift",
    "fte",
    "can_work",
    "skills",
    "start",
    "end",
    "profession",
    "staff_number",
    "phone",
    "email",
    "weekly_hours",
    "status",
)
_EVERY_SHIFT = {"all", "any", "tous", "tout", "toutes"}
_NO_END = re.compile(r"|cdi|titulaire|permanent|n ?a|en cours|aucune|31 12 [29]999|[29]999 12 31")

Row = dict[str, Cell]


def import_staff(session: Session, source: Source, choices: Choices, preview: Preview) -> None:
    ward = session.ward
    codes = CodeBook(ward.settings, choices.codes)
    readers: dict[str, Reader] = {
        "shift": partial(_shifts, codes=codes),
        "fte": read_fraction,
        "status": is_agency,
    }
    listing = read_list(
        source.sheets,
        (*COLUMNS, "name"),
        ["name|last_name"],
        readers,
        layout=choices.layout,
        lone_names=True,
    )
    preview.skipped += listing.skipped
    if not listing.rows:
        raise no_rows()
    limits.check_nurses(len(listing.rows))
    known = list(known_nurses(ward, listing.rows, preview.notes))
    refuse_hours([row["fte"] for row in listing.rows if "fte" in row])
    cells = (row[name] for row in listing.rows for name in ("start", "end") if name in row)
    dates = read_dates(
        (cell for cell in cells if not _NO_END.fullmatch(fold(cell.text))),
        preview.notes,
        month_first=choices.month_first,
    )
    taken = {*map(initials_of, listing.rows), *(nurse.initials for nurse in ward.nurses())}
    counts: Counter[str] = Counter()
    read = [_fields(row, codes, dates) for row in listing.rows]
    for row, fields, before in zip(listing.rows, read, known, strict=True):
        if before and (names_her_in_part(row, before) or _keeps_her_name(row, before)):
            del fields["last_name"], fields["first_name"]
        if not (before or "initials" in fields):
            fields["initials"] = suggest_initials(fields["first_name"], fields["last_name"], taken)
            taken.add(fields["initials"])
        if "skills" in row:
            fields["skills"] = read_skills(session, row["skills"], preview)
        if "profession" in row:
            fields["profession"] = read_profession(session, row["profession"], preview)
        if "shift" in row and (shifts := _shifts(row["shift"], codes)):
            fields["shift"] = _home_shift(shifts, before, fields.get("can_work", ()))
        nurse = _store(session, row, before, fields)
        counts["added" if not before else "updated" if nurse != before else "same"] += 1
        preview.details.append((f"{nurse.initials} {nurse.name}", _describe(ward, nurse)))
        if before and len(nurse.gaps) > len(before.gaps):
            back = format_date(fields["start"])
            preview.notes.append(_("{name} comes back on {day}", name=nurse.name, day=back) + ".")
    preview.summary = [
        ngettext("{count} nurse added", "{count} nurses added", counts["added"]),
        ngettext("{count} updated", "{count} updated", counts["updated"]),
        ngettext("{count} unchanged", "{count} unchanged", counts["same"]),
    ]


def add_from_roster(
    session: Session,
    names: Names,
    codes: dict[date, str],
    begin: date | None = None,
    preview: Preview | None = None,
) -> Nurse:
    """Her home shift is the one that she works most. She arrives with her first day, if that is
    after the ward's records `begin`.
    """
    ward = session.ward
    last, first = split_name(names)
    taken = {nurse.initials for nurse in ward.nurses()}
    initials = text_of(names, "initials")
    if len(initials) != 3:
        last = last or initials
        is_initials = len(last) == 3 and last.isupper() and not first and last not in taken
        initials = last if is_initials else suggest_initials(first, last, taken)
    nurse = new_nurse(ward, initials=initials, last_name=last or initials, first_name=first)
    worked = Counter(codes.values())
    shift = max((each.id for each in ward.settings.shifts), key=worked.__getitem__, default="")
    joins_later = min(codes) > (begin or ward.periods[0].start)
    start = min(codes) if joins_later else min(nurse.start, *codes)
    with label_of(names).blamed():
        nurse = add_nurse(session, replace(nurse, shift=shift, start=start))
    if joins_later and preview:
        preview.notes.append(
            _(
                "{name} is taken to arrive on {day}. Her days of annual leave for that year: "
                "{days}. If she was there before, change her first day.",
                name=nurse.name,
                day=format_date(start),
                days=format_number(entitlement(Ledger(ward, nurse), start.year).base),
            )
        )
    return nurse


def _keeps_her_name(row: Row, nurse: Nurse) -> bool:
    """One cell cannot tell surname from first name better than her record does."""
    if "first_name" in row:
        return False
    if initials_of(row):  # Beside her initials, another spelling corrects her name.
        last, first = nurse.last_name, nurse.first_name
        return full_name(row) in (f"{last} {first}", f"{first} {last}")
    return is_her_whole_name(row, nurse)


def _fields(row: Row, codes: CodeBook, dates: dict[Cell, date]) -> dict[str, Any]:
    """A column that the file lacks changes nothing, nor does a blank where a value is needed."""
    apart = "last_name" in row and "first_name" in row
    last, first = (row["last_name"].text, row["first_name"].text) if apart else split_name(row)
    fields: dict[str, Any] = {"last_name": last, "first_name": first}
    if initials := initials_of(row):
        fields["initials"] = initials
    if text_of(row, "fte"):
        fields["fte"] = read_fraction(row["fte"])
    if "can_work" in row:
        fields["can_work"] = _shifts(row["can_work"], codes)
    if row.get("start") in dates:
        fields["start"] = dates[row["start"]]
    if "end" in row:
        fields["end"] = dates.get(row["end"])
    for name in ("staff_number", "phone", "email"):
        if name in row:
            fields[name] = row[name].text if fold(row[name].text) else ""
    if "staff_number" in row:
        fields["staff_number"] = as_identifier(fields["staff_number"])
    if cell := row.get("weekly_hours"):
        fields["weekly_minutes"] = read_minutes(cell) if fold(cell.text) else None
    if fold(text_of(row, "status")):
        fields["agency"] = is_agency(row["status"])
    return fields


def _store(session: Session, row: Row, before: Nurse | None, fields: dict[str, Any]) -> Nurse:
    try:
        if before:
            return update_nurse(session, _updated(before, fields))
        nurse = new_nurse(session.ward, **fields)
        if "start" not in fields and nurse.end and nurse.end < nurse.start:
            nurse = replace(nurse, start=nurse.end.replace(month=1, day=1))
        return add_nurse(session, nurse)
    except FormError as error:
        name, message = next(iter(error.fields.items()))
        cell = row.get("weekly_hours" if name == "weekly_minutes" else name, label_of(row))
        raise cell.error(f"“{cell.text}”. {message}" if cell.text else message) from None
    except ClosedDaysError as error:
        advice = _("If that is right, change her dates in her record.")
        raise row.get("start", row.get("end", label_of(row))).error(f"{error} {advice}") from None


def _updated(before: Nurse, fields: dict[str, Any]) -> Nurse:
    """A first day after her last one opens a new spell of service."""
    if "start" not in fields:
        return replace(before, **fields)
    start = fields["start"]
    end = fields.get("end", None if before.end and before.end < start else before.end)
    if end and end < before.start:  # Dates wholly before hers are a correction.
        return replace(before, **fields)
    others = {name: value for name, value in fields.items() if name not in ("start", "end")}
    return with_spell(replace(before, **others), start, end)


def _home_shift(named: tuple[str, ...], before: Nurse | None, can_work: tuple[str, ...]) -> str:
    """`Jour` may name two shifts: she keeps hers if it is one of them."""
    possible = [shift for shift in named if shift in can_work] or named
    return before.shift if before and before.shift in possible else possible[0]


def _shifts(cell: Cell, codes: CodeBook) -> tuple[str, ...]:
    if not fold(cell.text) or fold(cell.text) in _EVERY_SHIFT:
        return ()
    whole = codes.find_shift(cell.text)
    words: list[str] = []
    for part in [cell.text] if whole else re.split(rf"{LIST_MARKS}| et | and ", cell.text):
        for word in [part.strip()] if codes.find_shifts(part.strip()) else part.split():
            run_together = not codes.find_shifts(word) and all(map(codes.find_shift, word))
            words += list(word) if run_together else [word]
    if unknown := next((word for word in words if not codes.find_shifts(word)), None):
        known = codes.letters(shifts_only=True)
        raise cell.error(
            _("“{text}” is not a shift. The ward has: {known}.", text=unknown, known=known)
        )
    return tuple(dict.fromkeys(code.id for word in words for code in codes.find_shifts(word)))


def _describe(ward: Ward, nurse: Nurse) -> str:
    codes = ward.settings.codes_by_id
    dates = ", ".join(spells_words(nurse))
    parts = (
        profession_words(ward.settings, nurse),
        str(codes[nurse.shift].label),
        contract_words(nurse),
        " ".join(codes[shift].letter for shift in nurse.can_work),
        " ".join(nurse.skills),
        dates,
        nurse.staff_number,
        nurse.phone,
        nurse.email,
    )
    return " · ".join(filter(None, parts))
