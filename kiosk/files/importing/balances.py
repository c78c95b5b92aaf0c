"""Balances from a list: a ward's own opening figures, or what `export balances` wrote."""

from itertools import islice

from data.errors import WardError
from data.files.reading import limits
from data.files.reading.grids.name_columns import NAME_COLUMNS
from data.files.reading.lists import column_skipped, no_rows, read_list, row_skipped
from data.files.reading.numbers import number, read_minutes
from data.files.reading.sheet import Cell, Sheet, fold
from data.i18n import _, format_date, ngettext
from data.records.corrections import Counter
from data.records.nurses import Nurse
from kiosk.files.exporting.hours import hours_figures
from kiosk.files.importing.people import Directory, label_of, who
from kiosk.files.importing.preview import Choices, OutsideError, Preview, Source
from kiosk.rights.corrections import COUNTER_NAMES, in_figures
from kiosk.rights.counters import counters, current_year
from kiosk.session import Session
from kiosk.staff.opening_balances import (
    Balances,
    add_to_balances,
    by_counter,
    checked_balance,
    opening_balances,
    opening_year,
)

_HEADINGS = {
    Counter.LEAVE_LEFT: "leave left, leave, conges restants, solde conges, solde de conges, "
    "conges, ca, solde ca, ca restants, cp, solde cp",
    Counter.LEAVE_TAKEN: "leave taken, conges pris, ca pris",
    Counter.RECOVERY_DUE: "recovery due, recoveries due, recoveries, recuperations dues, "
    "recuperations, recup, feries a recuperer",
    Counter.HOUR_39_DUE: "hour 39 due, 39th hour days due, rtt, solde rtt, rtt restants",
    Counter.NIGHTS_DONE: "nights done, nights, nuits faites, nuits effectuees, nuits",
    Counter.NIGHTS_LEFT: "nights left, nuits restantes",
    Counter.SUNDAYS: "sundays, sundays worked, dimanches, dimanches travailles",
    Counter.SPECIAL_LEAVE: "special leave, conges exceptionnels, conge exceptionnel",
    Counter.SAVINGS: "savings, saved days, savings account, cet, solde cet, jours epargnes",
    Counter.HOURS: "hours balance, solde d heures, solde heures, compteur d heures",
}
_COUNTERS = {text: counter for counter, texts in _HEADINGS.items() for text in texts.split(", ")}


def import_balances(session: Session, source: Source, choices: Choices, preview: Preview) -> None:
    """An export counts planning 1, so it is read back the same way, and changes nothing."""
    ward, period = session.ward, session.ward.planning(1)
    sheet, columns = _find_columns(source.sheets)
    exported = columns.pop(Counter.NIGHTS_LEFT, None) is not None
    year = current_year(ward) if exported else opening_year(ward)
    changes = {}
    for nurse, row in _rows(session, sheet, columns, choices, preview).items():
        now = _as_exported(session, nurse, year) if exported else opening_balances(session, nurse)
        cells = {each: sheet.cell(row, heading.column) for each, heading in columns.items()}
        wanted = {c: _read(c, cell, now[c]) for c, cell in cells.items() if cell.text and c in now}
        if words := [_words(c, now[c], value) for c, value in wanted.items() if value != now[c]]:
            changes[nurse.id] = {each: value - now[each] for each, value in wanted.items()}
            preview.details.append((f"{nurse.initials} {nurse.name}", ", ".join(words)))
    add_to_balances(session, changes, year)
    preview.summary.append(
        ngettext(
            "Balances changed for {count} nurse",
            "Balances changed for {count} nurses",
            len(changes),
        )
    )
    preview.notes.append(
        _(
            "As in an export, these figures count the days up to {day}.",
            day=format_date(period.last),
        )
        if exported
        else _("As they stand on the morning of {day}", day=format_date(period.start))
    )


def _find_columns(sheets: list[Sheet]) -> tuple[Sheet, dict[Counter, Cell]]:
    candidates = [
        (sheet, [cell for cell in sheet.filled(row) if fold(cell.text) in _COUNTERS])
        for sheet in sheets
        for row in islice(sheet.rows, limits.HEADING_ROWS)
    ]
    sheet, headings = max(candidates, key=lambda each: len(each[1]))
    columns: dict[Counter, Cell] = {}
    for cell in headings:
        if (first := columns.setdefault(_COUNTERS[fold(cell.text)], cell)) is not cell:
            message = _("“{text}” repeats the column “{other}”.", text=cell.text, other=first.text)
            raise cell.error(message)
    if not columns.keys() - {Counter.NIGHTS_LEFT}:
        known = "leave_left, recovery_due, rtt, nights_done, hours_balance, savings"
        raise WardError(_("No column holds a balance. Head them: {known}.", known=known))
    return sheet, columns


def _rows(
    session: Session, sheet: Sheet, columns: dict[Counter, Cell], choices: Choices, preview: Preview
) -> dict[Nurse, int]:
    listing = read_list([sheet], NAME_COLUMNS, ["initials|name|last_name"], layout=choices.layout)
    read = set(map(column_skipped, columns.values()))
    preview.skipped += [line for line in listing.skipped if line not in read]
    if not listing.rows:
        raise no_rows()
    directory, rows = Directory(session.ward.nurses()), dict[Nurse, int]()
    for names in listing.rows:
        cell, nurse = label_of(names), directory.find(names)
        if nurse is None:
            unknown = _("“{name}” is not on the ward’s list.", name=who(names))
            if not choices.partial:
                raise OutsideError(cell.says(unknown))
            preview.skipped.append(row_skipped(cell, unknown))
        elif rows.setdefault(nurse, cell.row) != cell.row:
            raise cell.error(_("{name} has two rows.", name=nurse.name))
    return rows


def _as_exported(session: Session, nurse: Nurse, year: int) -> Balances:
    hours = hours_figures(session, nurse.id, year).get("hours_balance")
    return by_counter(counters(session, nurse.id, year), hours)


def _read(counter: Counter, cell: Cell, now: float) -> float:
    text = cell.text.replace("−", "-")
    value = number(text)
    if counter is Counter.HOURS and value is None:
        sign = -1 if text.startswith("-") else 1
        value = sign * read_minutes(cell._replace(value=text.lstrip("+- "))) / 60
    elif counter is not Counter.HOURS and value == now:
        return now
    with cell.blamed():
        return checked_balance(counter, value)


def _words(counter: Counter, old: float, new: float) -> str:
    return f"{_(COUNTER_NAMES[counter])} {in_figures(counter, old)} → {in_figures(counter, new)}"
