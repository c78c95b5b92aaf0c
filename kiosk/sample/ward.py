"""Puts a sample ward together: staff, a past, three plannings and wishes."""

from datetime import date, timedelta
from random import Random

from msgspec.structs import replace

from data.i18n import N_, language
from data.records.cover import Cover, Need
from data.records.days import PERMUTED, PUBLISHED, ROSTER
from data.records.groups import Group
from data.records.nurses import NURSES, Nurse
from data.records.periods import PERIODS, Period, Stage, days_between
from data.records.rules import Level
from data.records.settings import FROZEN_SETTINGS, SETTINGS, FrozenSettings, Settings
from data.store.edit import Edit
from data.store.folder import Memory
from data.store.store import Store
from kiosk.clock import Clock
from kiosk.opening import check_monday, check_start
from kiosk.planning.lines import base_days
from kiosk.sample.fortnights import work_fortnights
from kiosk.sample.leave import Absences, Days
from kiosk.sample.nights import take_night_turns
from kiosk.sample.people import put_pins, put_wishes
from kiosk.sample.staff import invent_staff
from kiosk.session import COMMAND_LINE, Session
from kiosk.ward import OPEN_PLANNINGS, Ward
from kiosk.wardfile.reading import preset_settings


def sample_files(
    preset: str, start: date, clock: Clock, *, closed: int = 13, scale: int = 1, seed: int = 1987
) -> dict[str, bytes]:
    """A ward's files, with planning 1 at `start`. `scale` multiplies the staff and the cover."""
    rng = Random(seed)
    settings = _settings(preset, scale)
    check_start(start, settings)
    check_monday(start)
    periods = [_period(start, number) for number in range(-closed, OPEN_PLANNINGS)]
    nurses = invent_staff(settings, periods[0].start, scale, rng)
    files = Memory()
    session = Session(Ward(Store(files), clock), COMMAND_LINE)
    with session.change(N_("Created the sample ward"), undoable=False) as edit:
        edit.put(SETTINGS, settings)
        for period in periods:
            edit.put(PERIODS, period)
            if period.closed:
                edit.put(FROZEN_SETTINGS, FrozenSettings(period.start, settings))
        _put_days(edit, settings, nurses, periods, rng)
        put_wishes(edit, settings, nurses, periods[-4:], rng)
        put_pins(edit, nurses)
    return files.contents


def _settings(preset: str, scale: int) -> Settings:
    settings = replace(preset_settings(preset, "Réanimation"), language=language())
    cover = [
        replace(entry, need=Need(entry.need.minimum * scale, entry.need.desired * scale))
        for entry in settings.cover
    ]
    if settings.skills:
        seniors = Need(scale, scale), Group(skills=("senior",))
        cover += [Cover((shift.id,), *seniors, level=Level.SOFT) for shift in settings.shifts]
    return replace(settings, cover=tuple(cover))


def _period(start: date, number: int) -> Period:
    first = start + timedelta(28 * number)
    if number > 0:
        return Period(first, 28)
    stage = Stage.CLOSED if number else Stage.PUBLISHED
    return Period(first, 28, stage, published_on=first - timedelta(15))


def _put_days(
    edit: Edit, settings: Settings, nurses: list[Nurse], periods: list[Period], rng: Random
) -> None:
    first, current = periods[0].start, periods[-OPEN_PLANNINGS]
    marks: Days = {}
    if settings.cycles:
        nurses, marks = take_night_turns(settings, nurses, periods[:-OPEN_PLANNINGS], rng)
    roster = {nurse.id: base_days(settings, nurse, first, periods[-1].last) for nurse in nurses}
    if settings.cycles:
        Absences(settings, roster, current.last, rng).scatter()
    else:
        _work_without_cycle(settings, nurses, roster, days_between(first, current.last), rng)
    for nurse in nurses:
        edit.put(NURSES, nurse)
        edit.set_cells(ROSTER, nurse.id, roster[nurse.id])
        edit.set_cells(PUBLISHED, nurse.id, {day: roster[nurse.id][day] for day in current.days})
        edit.set_cells(PERMUTED, nurse.id, marks.get(nurse.id, {}))


def _work_without_cycle(
    settings: Settings, nurses: list[Nurse], roster: Days, days: list[date], rng: Random
) -> None:
    """Days away come first, on weekdays, since each is worth a fifth of her week."""
    for nurse in nurses:
        roster[nurse.id] |= {day: nurse.shift for day in days if day.weekday() < 5}
    Absences(settings, roster, days[-1], rng).scatter()
    for shift in settings.shifts:
        team = [nurse for nurse in nurses if nurse.shift == shift.id]
        work_fortnights(settings, shift, team, roster, days, rng.getrandbits(32))
