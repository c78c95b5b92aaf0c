"""The options of an import, as the choices that the screen makes by touch."""

import re

from data.errors import WardError
from data.files.reading import limits
from data.files.reading.headings import column_named
from data.files.reading.layout import Place, grid_layout, list_layout
from data.files.reading.sheet import Sheet, column_index
from data.i18n import _
from data.records.layouts import Layout
from kiosk.files.importing.layouts import columns_of
from kiosk.files.importing.preview import ADD, LEAVE_OUT
from kiosk.ward import Ward


def mapping(options: list[str]) -> dict[str, str]:
    found = {}
    for pair in filter(str.strip, ",".join(options).split(",")):
        text, equals, letter = pair.rpartition("=")
        if not (text.strip() and equals):
            raise WardError(_("--map: write “{text}” as U=C, the file's code first.", text=pair))
        found[text.strip()] = letter.strip()
    return found


def people(ward: Ward, options: list[str]) -> dict[str, str]:
    found = {}
    for pair in options:
        name, _equals, who = map(str.strip, pair.rpartition("="))
        if not name:
            raise _miswritten("--who", pair, "ROY Eve=ERO")
        found[name] = who if who in (ADD, LEAVE_OUT) else ward.nurse_by_initials(who).id
    return found


def grid(
    kind: str, sheet: Sheet, names: str | None, days: str | None, by_shift: bool
) -> Layout | None:
    if not (names or days or by_shift):
        return None
    if not (names and days) or kind == "staff":
        raise WardError(_("--names and --days go together, for a grid of days."))
    first, _colon, last = days.partition(":")
    end = _place(last, "--days") if last else None
    return grid_layout(sheet, _place(names, "--names"), _place(first, "--days"), end, by_shift)


def listing(kind: str, sheet: Sheet, columns: str | None, first_row: int | None) -> Layout | None:
    if not (columns or first_row):
        return None
    said, known = {}, columns_of(kind)
    for pair in filter(str.strip, (columns or "").split(",")):
        letters, equals, heading = map(str.strip, pair.partition("="))
        is_column = (
            re.fullmatch("[A-Za-z]{1,3}", letters) and column_index(letters) < limits.COLUMNS
        )
        if not (is_column and equals):
            raise _miswritten("--columns", pair, "A=name")
        if heading and column_named(heading) not in known:
            message = _(
                "A column cannot hold “{text}”. Choose from: {known}.",
                text=heading,
                known=", ".join(known),
            )
            raise WardError(message)
        said[column_index(letters)] = column_named(heading) or ""
    return list_layout(sheet, said, first_row - 1 if first_row else None)


def _place(text: str, option: str) -> Place:
    found = re.fullmatch(r"([A-Za-z]{1,3})([1-9][0-9]{0,6})", text.strip())
    if not found or column_index(found[1]) >= limits.COLUMNS:
        raise _miswritten(option, text, "C3")
    return int(found[2]) - 1, column_index(found[1])


def _miswritten(option: str, text: str, example: str) -> WardError:
    return WardError(
        _("{option}: write “{text}” like “{example}”.", option=option, text=text, example=example)
    )
