"""The layouts that the ward remembers, and what a column of each kind of list may hold."""

from dataclasses import replace

from data.files.reading.grids.name_columns import NAME_COLUMNS
from data.files.reading.grids.roster import LIST_COLUMNS
from data.files.reading.headings import LABELS
from data.files.reading.layout import suits
from data.i18n import _
from data.records.layouts import LAYOUTS, KnownLayout
from data.store.tables import new_id
from kiosk.files.importing import staff, wish_rows
from kiosk.files.importing.preview import Choices, Preview, Source
from kiosk.session import Session

_MOST_KEPT = 30
_COLUMNS = {
    "staff": (*staff.COLUMNS, "name"),
    "wishes": wish_rows.COLUMNS,
    "roster": LIST_COLUMNS,
    "balances": NAME_COLUMNS,
}


def columns_of(kind: str) -> list[str]:
    return [column for column in LABELS if column in _COLUMNS[kind]]


def with_layout(
    session: Session, kind: str, source: Source, choices: Choices, preview: Preview
) -> Choices:
    """Remember the layout that she shows, or recall the one that suits the file."""
    known = session.ward.store.all(LAYOUTS)
    suited = [
        it
        for it in known
        if it.kind == kind and any(suits(it.layout, sheet) for sheet in source.sheets)
    ]
    if choices.layout or choices.afresh:
        with session.change("") as edit:
            for old in {*suited, *known[:-_MOST_KEPT]}:
                edit.remove(LAYOUTS, old)
            if choices.layout:
                edit.put(LAYOUTS, KnownLayout(new_id(), kind, choices.layout))
    elif suited:
        choices = replace(choices, layout=suited[-1].layout)
        preview.notes.append(_("The file is read as you showed for an earlier one of this shape."))
    preview.layout = choices.layout
    return choices
