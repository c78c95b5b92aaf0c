"""The ward that the answers make. It is built in memory, then written whole."""

from dataclasses import replace as with_fields

from msgspec.structs import replace

from data.i18n import language
from data.store.folder import Memory
from data.store.store import Store
from kiosk.clock import Clock
from kiosk.files.importing.preview import Choices
from kiosk.files.importing.run import open_source, run_import
from kiosk.first_start.answers import Answers, settings_of
from kiosk.first_start.clashes import Clash, clashes
from kiosk.launch import Launch
from kiosk.opening import create_ward, hold_folder, require_empty
from kiosk.session import Session
from kiosk.ward import Ward


def in_memory(answers: Answers, clock: Clock, supervisor: tuple[str, str] | None = None) -> Session:
    """In the current language. It writes nothing, so it may run in the background."""
    past, file = answers.past, answers.file
    settings, letters = (
        past.settings(settings_of(answers.model)) if past else (answers.settings(), {})
    )
    settings = replace(settings, language=language(), **answers.identity())
    session = create_ward(Ward(Store(Memory()), clock), settings, answers.start, supervisor)
    if past:
        past.import_into(session, letters)
    elif file and file.staff and answers.with_staff:
        run_import(session, "staff", open_source(file.staff), Choices())
    return session


def clashes_of(answers: Answers, clock: Clock) -> list[Clash]:
    """On a trial of the whole import, whatever she has chosen of them so far."""
    trial = with_fields(answers, past=with_fields(answers.own_past, rules={}))
    return clashes(in_memory(trial, clock).ward, answers.own_past.days)


def write(launch: Launch, built: Session) -> Session:
    """The same ward in the data folder, with the same person signed in."""
    ward = hold_folder(launch.folder, launch.clock)
    try:
        require_empty(ward)
        ward.store.replace_all(built.ward.store.files.snapshot().contents)
    except BaseException:
        ward.close()
        raise
    return Session(ward, built.actor)
