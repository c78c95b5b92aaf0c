"""Writing a nurse's days and a ward's rights, briefly."""

from datetime import timedelta

from msgspec.structs import replace

from kiosk.periods.closing import close
from kiosk.planning.drafts import set_days
from tests.wards import set_settings


def cells(nurse, first, letters):
    """One letter a day from `first`; a space skips a day."""
    return {(nurse.id, first + timedelta(n)): code for n, code in enumerate(letters) if code != " "}


def write(session, nurse, first, letters):
    with session.change("Wrote") as edit:
        set_days(edit, cells(nurse, first, letters))


def close_through(session, day):
    """Until planning 1 holds `day`."""
    while session.ward.planning(1).last < day:
        close(session)


def set_rights(session, **changes):
    set_settings(session, rights=replace(session.ward.settings.rights, **changes))
