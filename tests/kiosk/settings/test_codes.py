import pytest
from msgspec.structs import replace

from data.errors import WardError
from data.records.codes import Kind, Label
from data.records.cover import Cover, Need
from data.records.cycles import Cycle
from data.records.days import DAY_DETAILS, DayDetails
from data.records.hours import Hours, hours_from
from data.records.own_rules import Barred, Never
from data.records.wishes import WishKind
from kiosk.hours import days_as_worked
from kiosk.periods.closing import close
from kiosk.planning import drafts
from kiosk.planning.cover import Post
from kiosk.planning.sheet import sheet
from kiosk.settings.codes import delete_code, new_code, save_code
from kiosk.wishes.entry import set_wish
from tests.wards import START, hire, set_settings


def long_day(**changes):
    hours = {"hours": hours_from("08:00-20:00")}
    return replace(new_code(), **{"label": Label("Long", ""), "letter": "l", **hours, **changes})


def test_a_new_shift_joins_the_others_with_a_total_and_can_be_deleted(session):
    ward, code = session.ward, long_day()
    before = ward.settings
    save_code(session, code)
    assert [each.letter for each in ward.settings.codes[:5]] == ["M", "S", "N", "L", "-"]
    assert sheet(session, ward.planning(1)).totals[Post(code.id)][0].need.minimum == 0
    set_settings(session, cover=(*before.cover, Cover((code.id,), Need(1, 1))))
    delete_code(session, code.id)
    assert ward.settings == before


def test_a_day_away_has_no_hours(session):
    code = long_day(kind=Kind.OTHER, night=True)
    save_code(session, code)
    saved = session.ward.settings.codes_by_id[code.id]
    assert (saved.hours.minutes, saved.night, saved.short) == (0, False, "L")


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("letter", " "),
        ("letter", "m"),
        ("letter", "LONGER"),
        ("letter", "A,B"),
        ("label", Label(" ", "")),
        ("key", "x"),
        ("key", "1"),
        ("key", "AB"),
        ("colour", "blue"),
        ("hours", Hours()),
        ("hours", hours_from("07:00-13:00", "12:00-15:00")),
        ("hours", hours_from(*(f"0{hour}:00-0{hour}:30" for hour in range(5)))),
        ("hours", hours_from("07:00-09:00", "12:00-13:00", break_minutes=120)),
        ("hours", hours_from("07:00-09:00", break_minutes=-1)),
        ("kind", Kind.REST),
    ],
)
def test_a_bad_field_is_named(session, refused, field, value):
    with refused(field):
        save_code(session, long_day(**{field: value}))


USES = {
    "draft": lambda s, n, code: drafts.paint(s, s.ward.planning(1), {(n.id, START): code}),
    "wish": lambda s, n, code: set_wish(s, n.id, [s.ward.planning(3).last], WishKind.AVOID, code),
    "record": lambda s, n, code: hire(s, "TWO", can_work=("M", code)),
}


@pytest.mark.parametrize("use", USES)
def test_a_code_in_use_keeps_its_kind_and_cannot_be_deleted(session, refused, use):
    code = long_day()
    save_code(session, code)
    USES[use](session, hire(session, "ONE"), code.id)
    with pytest.raises(WardError, match="cannot be deleted"):
        delete_code(session, code.id)
    with refused("kind"):
        save_code(session, replace(code, kind=Kind.OTHER))


@pytest.mark.parametrize("code", "-CA")
def test_the_codes_that_every_ward_needs_stay(session, code):
    with pytest.raises(WardError, match="at least one code"):
        delete_code(session, code)


def test_a_deleted_code_cannot_come_back_by_redo(session):
    nurse, period = hire(session, "ONE"), session.ward.planning(1)
    drafts.paint(session, period, {(nurse.id, START): "E"})
    session.undo()
    delete_code(session, "E")
    assert session.last_undone() is None


@pytest.mark.parametrize(
    ("hours", "minutes"),
    [
        (hours_from("07:30-12:30", "17:00-19:30", break_minutes=299), 151),
        (hours_from("20:00-23:00", "01:00-05:00", "06:00-07:00", "19:00-20:00"), 540),
    ],
)
def test_hours_at_their_limits_and_a_letter_of_five(session, hours, minutes):
    code = long_day(letter="coupé", hours=hours)
    save_code(session, code)
    saved = session.ward.settings.codes_by_id[code.id]
    assert (saved.letter, saved.short, saved.hours.minutes) == ("COUPÉ", "COUPÉ", minutes)


SETTINGS_THAT_NAME = {
    "cover": lambda code: Cover(("M", code), Need(1, 1)),
    "cycles": lambda code: Cycle("mixed", "Mixed", ("M", code, *"-----")),
    "own_rules": lambda code: Never(id="never", sequence=(("N",), ("M", code))),
}


@pytest.mark.parametrize("setting", SETTINGS_THAT_NAME)
def test_a_shift_stays_while_a_setting_would_change_without_it(session, refused, setting):
    code = long_day()
    save_code(session, code)
    set_settings(session, **{setting: (SETTINGS_THAT_NAME[setting](code.id),)})
    with pytest.raises(WardError, match="cannot be deleted"):
        delete_code(session, code.id)
    with refused("kind"):
        save_code(session, replace(code, kind=Kind.DUTY))


def test_a_day_away_in_use_becomes_a_duty_and_the_past_stays(session):
    ward, nurse, code = session.ward, hire(session, "ONE"), long_day(kind=Kind.OTHER)
    save_code(session, code)
    set_settings(session, own_rules=(Barred(id="barred", codes=(code.id,)),))
    later = ward.planning(2).start
    with session.change("Set") as edit:
        drafts.set_days(edit, {(nurse.id, day): code.id for day in (START, later)})
    close(session)
    save_code(session, replace(code, kind=Kind.DUTY))
    worked = days_as_worked(ward, nurse, START, later)
    assert (worked[START].minutes, worked[later].minutes) == (0, 720)


def test_a_code_taken_for_half_a_day_stays_a_day_away(session, refused):
    nurse, code = hire(session, "ONE"), long_day(kind=Kind.OTHER)
    save_code(session, code)
    with session.change("Set") as edit:
        edit.put(DAY_DETAILS, DayDetails(nurse.id, START, "M", half=code.id))
    with pytest.raises(WardError, match="Ann One has it on"):
        delete_code(session, code.id)
    with refused("kind"):
        save_code(session, replace(code, kind=Kind.DUTY))


def test_a_duty_cannot_be_wished_for(session):
    nurse, code = hire(session, "ONE"), long_day(kind=Kind.DUTY)
    save_code(session, code)
    with pytest.raises(WardError, match="one of the ward's shifts"):
        set_wish(session, nurse.id, [START], WishKind.WANT, code.id)
