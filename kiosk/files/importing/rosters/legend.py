"""A file's letter may not mean what it means on the ward: `R` is often rest, `A` the afternoon."""

import re
from collections.abc import Iterable

from data.files.reading.grids.legend import Entry
from data.files.reading.sheet import fold
from data.i18n import _
from data.records.codes import Code, Kind
from kiosk.files.importing.codes import CodeBook
from kiosk.files.importing.preview import Preview

# More days away of one kind than this, annual leave aside, is unlikely of a whole ward.
_LIKELY_SHARE = 0.05
_LIKELY_DAYS = 10


def follow_legend(book: CodeBook, entries: Iterable[Entry], notes: list[str]) -> None:
    for entry in entries:
        cell, text, meaning = entry.cell, entry.code, entry.meaning
        own = book.find(text)
        if book.is_mapped(text) or (own and _is_called(own, meaning)):
            continue
        code = book.find(meaning) or book.find(re.split(r"[\d(]", meaning)[0].strip(" :-–"))
        code = code or (book.find(str(entry.hours)) if entry.hours else None)
        if code and code is not own:
            book.learn(text, code)
            message = _(
                "“{code}” is read as {label}, as the legend says.", code=text, label=code.label
            )
            notes.append(cell.says(message))
        elif own and own.is_away and entry.hours and not code:
            book.forget(text)  # It has hours, so it is not the ward's day away of that letter.
        elif own and own.is_away and not code:
            book.learn(text, own)
            notes.append(cell.says(_doubt(text, own)))


def doubt_letters(book: CodeBook, days: int, preview: Preview) -> None:
    for text, use in preview.codes.items():
        code = use.code
        unlikely = use.count > max(_LIKELY_DAYS, _LIKELY_SHARE * days) and len(text) == 1
        away = code and code.is_away and code.kind is not Kind.LEAVE
        if code and away and unlikely and not book.is_mapped(text):
            preview.notes.append(use.first.says(_doubt(text, code)))


def _is_called(code: Code, meaning: str) -> bool:
    names = (fold(code.label.fr), fold(code.label.en))
    return any(name and fold(meaning).startswith(name) for name in names)


def _doubt(text: str, code: Code) -> str:
    return _(
        "“{code}” is read as {label}, as on this ward. Check that the file means the same.",
        code=text,
        label=code.label,
    )
