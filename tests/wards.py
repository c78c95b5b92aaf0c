"""Wards for tests: in memory unless a folder is given."""

from datetime import date
from functools import cache

from msgspec.structs import replace

from data.records.access import Role
from data.records.cover import Cover, Need
from data.records.groups import Group
from data.records.nurses import NURSES, Nurse
from data.records.rules import Level
from data.records.settings import SETTINGS
from data.store.folder import Folder, Memory
from data.store.store import Store
from kiosk.clock import Clock
from kiosk.opening import create_ward
from kiosk.planning.lines import best_line, lay_out
from kiosk.sample import sample_files
from kiosk.session import COMMAND_LINE, Actor, Session
from kiosk.ward import Ward
from kiosk.wardfile.reading import preset_settings

START = date(2027, 1, 4)
TODAY = date(2027, 1, 6)


@cache
def _sample(preset, closed):
    return sample_files(preset, START, Clock(TODAY), closed=closed)


def sample_ward(preset="grenoble-1987", closed=13, today=TODAY):
    """A supervisor's session on a fresh copy of a sample ward."""
    return Session(Ward(Store(Memory(_sample(preset, closed))), Clock(today)), COMMAND_LINE)


def empty_ward(preset="grenoble-1987", start=START, today=None):
    ward = Ward(Store(Memory()), Clock(today or start))
    return create_ward(ward, replace(preset_settings(preset, "Test"), language="en"), start)


def write_ward(session, folder):
    """Copy a ward to disk, for the command line or the app."""
    folder.mkdir(parents=True, exist_ok=True)
    Folder(folder).commit(session.ward.store.files.contents)
    return folder


def hire(session, initials, shift="M", **fields):
    """Put a nurse on a line, without the checks of the staff form."""
    ward = session.ward
    fields = {"start": ward.periods[0].start} | fields
    nurse = Nurse(initials.lower(), initials, initials.title(), "Ann", shift, **fields)
    nurse = replace(nurse, lines=(best_line(ward.settings, nurse, nurse.start, ward.nurses()),))
    with session.change("Hired") as edit:
        edit.put(NURSES, nurse)
        lay_out(ward, edit, nurse, ward.planning(1).start, ward.planning(3).last)
    return nurse


def set_settings(session, **changes):
    with session.change("Set") as edit:
        edit.put(SETTINGS, replace(session.ward.settings, **changes))


def everyday_cover(**needs):
    """By shift: its minimum and desired cover, and perhaps its maximum."""
    return tuple(Cover((shift,), Need(*need)) for shift, need in needs.items())


def need_seniors(session, shift, level=Level.HARD):
    """One on that shift, beside the cover that the ward has."""
    seniors = Cover((shift,), Need(1, 1), Group(skills=("senior",)), level=level)
    set_settings(session, cover=(*session.ward.settings.cover, seniors))


def as_nurse(session, nurse):
    return Session(session.ward, Actor(Role.NURSE, nurse.id, nurse.name))
