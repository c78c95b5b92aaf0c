"""The shifts that a file's legend describes, and that the ward lacks."""

from itertools import count

from msgspec.structs import replace

from data.files.reading.grids.legend import Entry
from data.i18n import _
from data.records.codes import Code, Label
from data.records.hours import DAY_MINUTES
from kiosk.files.importing.codes import CodeBook
from kiosk.files.importing.preview import Preview
from kiosk.session import Session
from kiosk.settings.codes import LONGEST_LETTER, new_code, save_code
from kiosk.wardfile.keys.codes import spare_colour


def add_shifts(session: Session, book: CodeBook, preview: Preview) -> None:
    for word, entry in preview.legend.items():
        if entry.hours and not book.find(word):
            code = _shift(session, word, entry)
            with entry.cell.blamed():
                save_code(session, code)
            book.learn(word, code)
            meaning = f"{code.letter} {preview.meaning_of(word)}"
            preview.notes.append(_("“{text}” becomes a shift of the ward.", text=meaning))


def _shift(session: Session, word: str, entry: Entry) -> Code:
    """A letter that is taken gets a figure after it."""
    settings = session.ward.settings
    taken = {code.letter for code in settings.codes}
    spares = (f"{word[: LONGEST_LETTER - 2]}{number}" for number in count(2))
    letter = next(it for it in spares if it not in taken) if word in taken else word
    night = entry.hours.end_minute > DAY_MINUTES
    label = Label(entry.label or word, entry.label or word)
    colour = spare_colour(settings, night)
    return replace(
        new_code(), label=label, letter=letter, hours=entry.hours, night=night, colour=colour
    )
