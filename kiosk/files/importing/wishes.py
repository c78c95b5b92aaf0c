"""Wishes from a list of initials, dates, wishes and points."""

import re
from collections import Counter
from contextlib import ExitStack
from datetime import date

from data.files.reading.lists import no_rows, row_skipped
from data.files.reading.numbers import read_whole
from data.files.reading.sheet import Cell, fold
from data.i18n import _, format_date, ngettext
from data.records.codes import Kind
from data.records.nurses import Nurse
from data.records.periods import days_between
from data.records.wishes import WISHES, Wish, WishKind
from kiosk.files.importing.codes import CodeBook
from kiosk.files.importing.people import Directory, label_of, who
from kiosk.files.importing.preview import (
    ADD,
    LEAVE_OUT,
    Choices,
    OutsideError,
    Preview,
    Source,
    outside_service,
)
from kiosk.files.importing.wish_rows import Row, wish_dates, wish_rows
from kiosk.session import Session
from kiosk.wishes.asked import period_wishes
from kiosk.wishes.entry import checked_shift
from kiosk.wishes.points import within_budget

_NOT = re.compile(
    r"(?:(?:not|no|non|pas de|pas du|pas le|pas la|pas|sauf|avoid|[ée]viter)[ _-]+|!\s*)(.+)", re.I
)
_OFF = {"off", "libre", "jour de repos", "jour off", "free"}
# To ask for one of these is to ask for the day off.
_DAYS_OFF = (Kind.REST, Kind.LEAVE, Kind.RECOVERY, Kind.HOUR_39)


def import_wishes(session: Session, source: Source, choices: Choices, preview: Preview) -> None:
    ward = session.ward
    rows = wish_rows(ward, source, choices, preview)
    if not rows:
        raise no_rows()
    wishes = _read(session, rows, choices, preview)
    known = {
        wish
        for it in ward.plannings
        for days in period_wishes(ward, it).values()
        for wish in days.values()
    }
    new = {wish: row for wish, row in wishes.items() if wish not in known}
    counts = Counter(wish.nurse_id for wish in wishes)
    _store(session, new)
    preview.summary = [
        _count(len(wishes)),
        ngettext("{count} new or changed", "{count} new or changed", len(new)),
    ]
    for nurse in map(ward.nurse, counts):
        preview.details.append((f"{nurse.initials} {nurse.name}", _count(counts[nurse.id])))


def _store(session: Session, wishes: dict[Wish, Row]) -> None:
    """Budgets are checked once, at the end: a wish that is replaced gives its points back."""
    ward, last_rows = session.ward, {wish.nurse_id: row for wish, row in wishes.items()}
    with session.change("") as edit, ExitStack() as stack:
        budgets = {nurse_id: stack.enter_context(ExitStack()) for nurse_id in last_rows}
        for nurse_id, budget in budgets.items():
            budget.enter_context(within_budget(session, nurse_id))
        for wish, row in wishes.items():
            with row["wish"].blamed():
                nurse = ward.nurse(wish.nurse_id)
                checked_shift(ward.settings, nurse, wish.kind, wish.shift, wish.points)
            edit.put(WISHES, wish)
        for nurse_id, row in last_rows.items():
            with row.get("points", row["wish"]).blamed():
                budgets[nurse_id].close()


def _count(count: int) -> str:
    return ngettext("{count} wish", "{count} wishes", count)


def _read(session: Session, rows: list[Row], choices: Choices, preview: Preview) -> dict[Wish, Row]:
    ward = session.ward
    codes, directory = CodeBook(ward.settings, choices.codes), Directory(ward.nurses())
    dates = wish_dates(ward, rows, choices, preview)
    preview.notes += _leave_asked(rows, codes)
    found: dict[str, tuple[Wish, Row]] = {}
    for row in rows:
        try:
            said = choices.people.get(who(row), ADD)
            if said == LEAVE_OUT:
                preview.skipped.append(row_skipped(label_of(row), _("not a nurse of the ward.")))
                continue
            nurse = directory.find(row) if said == ADD else ward.nurse(said)
            if nurse is None:
                message = _("no nurse of the ward is “{name}”.", name=who(row))
                raise OutsideError(label_of(row).says(message))
            days = _days(session, nurse, row, dates)
        except OutsideError as error:
            if not choices.partial:
                raise
            preview.skipped.append(str(error))
            continue
        points = read_whole(row["points"]) if "points" in row and row["points"].text else 1
        for day in days:
            wish = Wish(nurse.id, day, *_meaning(row["wish"], codes), points)
            other, other_row = found.setdefault(wish.id, (wish, row))
            if other != wish:
                message = _(
                    "row {row} gives her another wish that day.", row=other_row["wish"].row + 1
                )
                raise row["wish"].error(message)
            if other_row is not row:
                preview.skipped.append(row_skipped(label_of(row), _("a repeated row.")))
    return dict(found.values())


def _leave_asked(rows: list[Row], codes: CodeBook) -> list[str]:
    cells = {row["wish"].text: row["wish"] for row in reversed(rows)}
    return [
        cell.says(_("“{text}” is read as a wish for a day off. It grants no leave.", text=text))
        for text, cell in cells.items()
        if (code := codes.find(text)) and code.is_away
    ]


def _days(session: Session, nurse: Nurse, row: Row, dates: dict[Cell, date]) -> list[date]:
    cell = row.get("date") or row["start"]
    if cell not in dates:
        raise cell.error(_("the date is missing."))
    first = dates[cell]
    last = dates.get(row.get("end", cell), first)
    if last < first:
        raise row["end"].error(_("the end comes before the start."))
    for day in (first, last):
        if not any(day in planning for planning in session.ward.plannings):
            message = _("{day} is in none of the three plannings.", day=format_date(day))
            raise OutsideError(cell.says(message))
        if not nurse.serves(day):
            raise outside_service(cell, nurse)
    return days_between(first, last)


def _meaning(cell: Cell, codes: CodeBook) -> tuple[WishKind, str | None]:
    if not cell.text:
        raise cell.error(_("the wish is missing."))
    code, negated = codes.find(cell.text), _NOT.fullmatch(cell.text)
    if fold(cell.text) in _OFF or (code and code.kind in _DAYS_OFF):
        return WishKind.OFF, None
    if shift := codes.find_shift(cell.text):
        return WishKind.WANT, shift.id
    if negated and (shift := codes.find_shift(negated[1])):
        return WishKind.AVOID, shift.id
    raise cell.error(
        _(
            "“{text}” is not a wish. Write “off”, a shift ({shifts}), or “not” and a shift.",
            text=cell.text,
            shifts=codes.letters(shifts_only=True),
        )
    )
