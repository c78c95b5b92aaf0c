"""A ward of today, around the clock's date: a past, this month published, and the next to fill."""

from datetime import date, timedelta
from random import Random

from dateutil.relativedelta import relativedelta
from msgspec.structs import replace

from data.i18n import N_, language
from data.presets import SHOWCASE
from data.records.codes import Kind
from data.records.corrections import Counter
from data.records.days import PUBLISHED, ROSTER
from data.records.groups import Days, Group
from data.records.nurses import NURSES, Nurse
from data.records.own_rules import Barred, CodeWord
from data.records.periods import PERIODS, Period, Stage
from data.records.settings import FROZEN_SETTINGS, SETTINGS, FrozenSettings, Settings
from data.store.edit import Edit
from data.store.folder import Memory
from data.store.store import Store
from kiosk.clock import Clock
from kiosk.planning.lines import fill_blanks
from kiosk.rights.counters import counters
from kiosk.rights.leave import requests
from kiosk.sample.people import put_pins, put_wishes
from kiosk.sample.showcase_staff import PART_TIME, invent_rows
from kiosk.session import COMMAND_LINE, Session
from kiosk.staff.opening_balances import add_to_balances
from kiosk.ward import OPEN_PLANNINGS, Ward
from kiosk.wardfile.reading import read_for_new_ward
from kiosk.wardfile.source import open_file

CLOSED_MONTHS = 3
WEDNESDAY = 2


def showcase_files(clock: Clock, seed: int = 2027) -> dict[str, bytes]:
    rng, files = Random(seed), Memory()
    settings = replace(read_for_new_ward(open_file(SHOWCASE)).settings, language=language())
    periods = [_month(settings, clock.today(), n) for n in range(-CLOSED_MONTHS, OPEN_PLANNINGS)]
    current = periods[CLOSED_MONTHS]
    rows = invent_rows(settings, periods[0].start, current.last, rng)
    nurses = list(rows)
    part_timers = [nurse for nurse in nurses if nurse.fte == PART_TIME.fte]
    settings = _with_wednesdays_off(settings, part_timers[0])
    session = Session(Ward(Store(files), clock), COMMAND_LINE)
    with session.change(N_("Created the sample ward"), undoable=False) as edit:
        edit.put(SETTINGS, settings)
        for period in periods:
            edit.put(PERIODS, period)
            if period.closed:
                edit.put(FROZEN_SETTINGS, FrozenSettings(period.start, settings))
        _put_rows(edit, rows, current)
        fill_blanks(session.ward, edit, current.last + timedelta(1), periods[-1].last)
        put_wishes(edit, settings, nurses, periods[-4:], rng)
        put_pins(edit, nurses)
        _count_earlier_leave(session, nurses)
        _ask_for_leave(session, part_timers)
    return files.contents


def _month(settings: Settings, today: date, number: int) -> Period:
    """Number 0 is this month. The next takes wishes until today at least."""
    period = settings.period_from(today + relativedelta(months=number, day=1))
    if number > 0:
        late = period.start - timedelta(settings.wishes.deadline_days) < today
        return replace(period, wish_deadline=today if late else None)
    published_on = period.start - timedelta(settings.wishes.notice_days)
    return replace(
        period, stage=Stage.CLOSED if number else Stage.PUBLISHED, published_on=published_on
    )


def _with_wednesdays_off(settings: Settings, nurse: Nurse) -> Settings:
    rule = Barred(
        id="wednesdays",
        who=Group(nurses=(nurse.id,)),
        codes=(CodeWord.WORK,),
        days=Days((WEDNESDAY,)),
    )
    return replace(settings, own_rules=(*settings.own_rules, rule))


def _put_rows(edit: Edit, rows: dict[Nurse, dict[date, str]], current: Period) -> None:
    for nurse, row in rows.items():
        edit.put(NURSES, nurse)
        edit.set_cells(ROSTER, nurse.id, row)
        edit.set_cells(PUBLISHED, nurse.id, {day: row[day] for day in current.days})


def _count_earlier_leave(session: Session, nurses: list[Nurse]) -> None:
    """As much of the year's leave as is in step with the months before the records."""
    first = session.ward.periods[0].start
    days = session.ward.settings.rights.annual_leave * (first.month - 1) // 12
    left = {nurse.id: counters(session, nurse.id, first.year).leave_left for nurse in nurses}
    taken = {each: {Counter.LEAVE_TAKEN: min(days, most)} for each, most in left.items()}
    add_to_balances(session, taken, first.year)


def _ask_for_leave(session: Session, nurses: list[Nurse]) -> None:
    """Each for a Thursday and a Friday of next month."""
    ward = session.ward
    code = next(code for code in ward.settings.codes if code.kind is Kind.LEAVE)
    thursdays = [day for day in ward.planning(2).days if day.weekday() == WEDNESDAY + 1]
    for nurse, first in zip(nurses, thursdays[1:], strict=False):
        requests.ask(session, nurse.id, first, first + timedelta(1), code.id)
