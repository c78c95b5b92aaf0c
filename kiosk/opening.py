"""Opening a ward's folder, and creating a new ward in it."""

from contextlib import suppress
from datetime import date
from pathlib import Path

from msgspec.structs import replace

from data.errors import FormError, WardError
from data.i18n import N_, _, format_date
from data.records.access import SUPERVISORS, Role, Supervisor
from data.records.periods import PERIODS, Stage
from data.records.settings import SETTINGS, Settings
from data.store.folder import Folder, write_error
from data.store.lock import lock_ward
from data.store.migrations import FORMAT
from data.store.storage import DamagedFileError, Database, upgraded_files
from data.store.store import Store
from data.store.tables import WARD_FILE, new_id
from kiosk.access import set_pin
from kiosk.backups import BEFORE_UPGRADE, keep_backup
from kiosk.calendar import YEARS, monday_of
from kiosk.clock import Clock
from kiosk.planning.lines import open_period
from kiosk.session import COMMAND_LINE, Actor, Session
from kiosk.ward import OPEN_PLANNINGS, Ward


def ward_exists(folder: Path) -> bool:
    """Month files without the ward file are a damaged ward, never a place for a new one."""
    return bool(Folder(folder).names())


def no_ward(folder: Path) -> WardError:
    return WardError(
        _("There is no ward in {path}. Create one with “roulement init”.", path=folder)
    )


def hold_folder(folder: Path, clock: Clock) -> Ward:
    """Take the writer's lock, whatever the folder holds. The caller closes the ward."""
    files = Folder(folder)
    with suppress(DamagedFileError):
        Database(WARD_FILE, files.read(WARD_FILE))  # Refuses a newer format, touching nothing.
    lock = lock_ward(folder)
    try:
        files.recover()
    except OSError as error:
        lock.release()
        raise write_error(folder, error) from error
    return Ward(Store(files), clock, folder, lock.release)


def open_ward(folder: Path, clock: Clock, writable: bool = True) -> Ward:
    """Without `writable`: a copy in memory, which needs no lock and whose changes are not kept."""
    if not ward_exists(folder):
        raise no_ward(folder)
    ward = (
        hold_folder(folder, clock)
        if writable
        else Ward(Store(Folder(folder).snapshot()), clock, folder)
    )
    try:
        ward.settings  # noqa: B018
        if writable:
            _upgrade(ward, folder)
    except BaseException:
        ward.close()
        raise
    return ward


def _upgrade(ward: Ward, folder: Path) -> None:
    """Rewrite a ward of an older format, after a backup. Like any change, it is whole or absent."""
    files = ward.store.files
    if ward.store.stored_format < FORMAT:
        contents = files.snapshot().contents
        keep_backup(folder, BEFORE_UPGRADE, ward.clock.now(), contents)
        files.commit(upgraded_files(contents))


def create_ward(
    ward: Ward, settings: Settings, start: date, supervisor: tuple[str, str] | None = None
) -> Session:
    """Fill an empty ward: its settings, three plannings, and a supervisor's name and PIN."""
    require_empty(ward)
    check_start(start, settings)
    actor = Actor(Role.SUPERVISOR, new_id(), supervisor[0]) if supervisor else COMMAND_LINE
    session = Session(ward, actor)
    with session.change(N_("Created the ward"), undoable=False) as edit:
        edit.put(SETTINGS, settings)
        edit.put(PERIODS, replace(open_period(ward, edit, start), stage=Stage.WISHES_CLOSED))
        for _later in range(OPEN_PLANNINGS - 1):
            open_period(ward, edit)
        if supervisor:
            edit.put(SUPERVISORS, Supervisor(actor.id, actor.name))
            set_pin(session, actor.id, supervisor[1])
    return session


def require_empty(ward: Ward) -> None:
    if ward.store.files.names():
        raise WardError(_("There is already a ward in {path}.", path=ward.folder))


def check_start(start: date, settings: Settings) -> None:
    if start.year not in YEARS:
        message = _("The year must be from {first} to {last}.", first=YEARS[0], last=YEARS[-1])
        raise FormError({"start": message})
    if settings.monthly and start.day != 1:
        message = _(
            "This ward plans by calendar month, and {day} is not a 1st. Start on {first}.",
            day=format_date(start),
            first=start.replace(day=1).isoformat(),
        )
        raise FormError({"start": message})


def check_monday(start: date) -> None:
    if start.weekday():
        message = _(
            "A planning starts on a Monday, and {day} is not one. The Monday before is {monday}.",
            day=format_date(start),
            monday=monday_of(start).isoformat(),
        )
        raise FormError({"start": message})
