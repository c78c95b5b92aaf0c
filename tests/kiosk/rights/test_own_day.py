from datetime import date

import pytest

from data.errors import FormError, WardError
from data.records.days import DAY_DETAILS
from data.records.history import LOG
from data.records.hours import Hours, hours_from
from kiosk.hours import days_as_worked
from kiosk.planning import drafts
from kiosk.planning.day_details import halves
from kiosk.planning.sheet import AWAY, sheet
from kiosk.rights.own_day import OwnDay, own_day, set_own_day
from kiosk.session import Session
from tests.kiosk.files.ward_files import put_days
from tests.mixed_ward import SPLIT, mixed_ward
from tests.wards import as_nurse, sample_ward

DAY = date(2027, 1, 5)
LATE = hours_from("09:00-14:15")


@pytest.fixture
def session():
    return mixed_ward()


def worked(session, nurse_id="ide0", day=DAY):
    return days_as_worked(session.ward, session.ward.nurse(nurse_id), day, day)[day]


def logged(session):
    today = session.ward.today
    return [str(entry.what) for entry in session.ward.store.between(LOG, today, today)]


@pytest.mark.parametrize(
    ("hours", "first", "second"),
    [
        (hours_from("21:00-07:00"), "21:00–02:00", "02:00–07:00"),
        (hours_from("08:00-16:00", break_minutes=30), "08:00–11:45", "12:15–16:00"),
        (SPLIT, "07:30–11:15", "11:15–12:30, 17:30–20:00"),
    ],
)
def test_the_halves_share_the_time_worked(hours, first, second):
    assert tuple(map(str, halves(hours))) == (first, second)


def test_it_is_all_one_step_and_the_log_keeps_no_secret(session):
    assert set_own_day(session, "ide0", DAY, OwnDay(None, "C", " Dentist ", 30))
    day = worked(session)
    assert (day.minutes, day.half.id, day.overtime) == (225, "C", 30)
    assert own_day(session, "ide0", DAY).note == "Dentist"
    [entry] = [text for text in logged(session) if "Changed the day" in text]
    assert entry.endswith("06:45–14:15 > 06:45–10:30 ½; 30 min of overtime; private note")
    session.undo()
    assert own_day(session, "ide0", DAY) == OwnDay()


def test_overtime_alone_keeps_its_own_log_entry(session):
    set_own_day(session, "ide0", DAY, OwnDay(overtime=45))
    assert str(session.undoable()).startswith("Set 45 min of overtime")


def test_the_usual_hours_store_nothing(session):
    usual = OwnDay(worked(session).hours)
    assert not set_own_day(session, "ide0", DAY, usual)
    set_own_day(session, "ide0", DAY, OwnDay(LATE))
    assert set_own_day(session, "ide0", DAY, usual)
    assert not session.ward.store.between(DAY_DETAILS, DAY, DAY)


@pytest.mark.parametrize(
    ("nurse_id", "wanted", "field"),
    [
        ("ide3", OwnDay(LATE), "hours"),
        ("ide3", OwnDay(half="C"), "half"),
        ("ide0", OwnDay(half="N"), "half"),
        ("ide0", OwnDay(half="nothing"), "half"),
        ("ide0", OwnDay(Hours()), "hours"),
        ("ide0", OwnDay(hours_from("07:00-19:00"), "C"), "hours"),
        ("ide0", OwnDay(hours_from("07:00-08:00", break_minutes=60)), "hours"),
        ("ide0", OwnDay(note="x" * 201), "note"),
        ("ide0", OwnDay(LATE, overtime=-1), "minutes"),
    ],
)
def test_a_refusal_names_its_field_and_writes_nothing(session, nurse_id, wanted, field):
    with pytest.raises(FormError) as refusal:
        set_own_day(session, nurse_id, DAY, wanted)
    assert list(refusal.value.fields) == [field]
    assert own_day(session, nurse_id, DAY) == OwnDay()


def test_a_day_outside_her_service_is_refused(session):
    with pytest.raises(WardError, match="dates of service"):
        set_own_day(session, "ide0", date(2026, 12, 31), OwnDay(note="Early"))


def test_others_see_her_hours_but_neither_note_nor_kind(session):
    ward, period = session.ward, session.ward.planning(1)
    set_own_day(session, "ide0", DAY, OwnDay(LATE, "C", "Dentist"))
    set_own_day(session, "ide0", period.last, OwnDay(note="To be asked"))
    for shown in (
        sheet(Session(ward), period),
        sheet(as_nurse(session, ward.nurse("ide1")), period),
        sheet(session, period, discreet=True),
    ):
        [details] = shown.row_of("ide0").details.values()
        assert (details.hours, details.half, details.note) == (LATE, AWAY.id, "")
    hers = sheet(as_nurse(session, ward.nurse("ide0")), period).row_of("ide0").details_on(DAY)
    assert (hers.half, hers.note) == ("C", "Dentist")


def test_only_the_note_outlives_a_change_of_code(session):
    set_own_day(session, "ide0", DAY, OwnDay(LATE, note="Dentist"))
    put_days(session, session.ward.nurse("ide0"), {DAY: "S"})
    assert own_day(session, "ide0", DAY) == OwnDay(note="Dentist")


def test_a_note_on_a_drafted_day_leaves_the_saved_hours(session):
    set_own_day(session, "ide0", DAY, OwnDay(LATE))
    drafts.paint(session, session.ward.planning(1), {("ide0", DAY): "S"})
    set_own_day(session, "ide0", DAY, OwnDay(note="To be asked"))
    drafts.discard(session, session.ward.planning(1))
    assert own_day(session, "ide0", DAY) == OwnDay(LATE, note="To be asked")


def test_a_closed_period_can_be_corrected():
    session = sample_ward()
    nurse, closed = session.ward.nurses()[0], session.ward.periods[5]
    days = days_as_worked(session.ward, nurse, closed.start, closed.last).values()
    day = next(each.day for each in days if each.code.is_work)
    set_own_day(session, nurse.id, day, OwnDay(LATE))
    assert worked(session, nurse.id, day).hours == LATE
    assert "in a closed period" in str(session.undoable())
