from datetime import date

import pytest
from msgspec.structs import replace

from data.errors import AccessError, FormError
from data.records.cycles import Cycle
from data.records.rules import Pair
from kiosk import access
from kiosk.cycles.drawing import Drawing, save_drawing
from kiosk.periods.closing import close
from kiosk.planning.sheet import sheet
from kiosk.staff import nurses
from kiosk.staff.identity import new_nurse, nurse_errors, suggest_initials
from tests.kiosk.rights.days import write
from tests.wards import START, as_nurse, empty_ward, hire, sample_ward, set_settings


@pytest.fixture
def session():
    return empty_ward()


def add(session, initials="ele", pin="", **fields):
    fields = {"last_name": " Lefèvre ", "first_name": "Élise"} | fields
    return nurses.add_nurse(session, new_nurse(session.ward, initials=initials, **fields), pin)


def days(session, nurse, number=1):
    period = session.ward.planning(number)
    return "".join(session.ward.days(nurse, period.start, period.last).values())


def test_a_new_nurse_gets_a_line_unlike_the_others_and_a_pin(session):
    first, second = add(session, pin="4321"), add(session, "ELF")
    assert (first.initials, first.name) == ("ELE", "Élise Lefèvre")
    assert days(session, first, 3).count("M") == 20 and days(session, first) != days(
        session, second
    )
    assert access.sign_in(session.ward, first.id, "4321").actor.id == first.id


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("initials", "AB"),
        ("initials", "A B"),
        ("initials", "ann"),
        ("last_name", " "),
        ("first_name", "x" * 61),
        ("first_name", "a\0"),
        ("end", date(2026, 12, 31)),
        ("start", date(27, 1, 1)),
        ("fte", 1.2),
        ("fte", float("nan")),
        ("shift", "C"),
        ("can_work", ("N",)),
        ("skills", ("pilot",)),
        ("night_quota", -1),
        ("recoveries_brought", 400),
    ],
)
def test_each_field_has_its_own_error(session, field, value):
    hire(session, "ANN")
    nurse = replace(new_nurse(session.ward, initials="BEA", last_name="Bea"), **{field: value})
    assert list(nurse_errors(session.ward, nurse)) == [field]


def test_a_bad_pin_adds_nobody(session):
    with pytest.raises(FormError, match="PIN"):
        add(session, pin="12")
    assert not session.ward.nurses()


def test_initials_are_suggested_from_any_name():
    assert suggest_initials("Élise", "Lefèvre", {"ELE"}) == "ELF"
    assert suggest_initials("", "Lefèvre", ()) == "LEF"
    assert suggest_initials("美", "李", {"AAA"}) == "AAB"


def test_search_ignores_case_and_accents_and_is_the_supervisors(session):
    nurse, other = add(session), hire(session, "ANN")
    assert nurses.find_nurses(session, "lefev ELISE") == [nurse]
    with pytest.raises(AccessError):
        nurses.find_nurses(as_nurse(session, other))
    with pytest.raises(AccessError):
        nurses.update_nurse(as_nurse(session, other), replace(other, night_quota=0))


def test_a_nurse_who_leaves_stays_in_the_history(session):
    nurse = add(session)
    nurses.leave_ward(session, nurse.id, date(2027, 1, 20))
    closed = close(session)
    assert [max(row.codes) for row in sheet(session, closed).rows] == [date(2027, 1, 20)]
    assert not sheet(session, session.ward.planning(1)).rows


def test_mending_a_wrong_date_brings_her_days_back(session):
    nurse = add(session, start=date(2027, 1, 18))
    write(session, nurse, date(2027, 1, 25), "C")
    nurses.leave_ward(session, nurse.id, date(2027, 1, 20))
    nurse = nurses.update_nurse(session, replace(nurse, start=START))
    assert len(days(session, nurse)) == 28 and "C" in days(session, nurse)


def test_a_new_home_shift_spares_a_planning_in_use(session):
    slip = nurses.update_nurse(session, replace(add(session), shift="S"))
    assert set(days(session, slip)) == {"S", "-"}
    write(session, slip, START, "C")
    moved = nurses.update_nurse(session, replace(slip, shift="N"))
    assert (set(days(session, moved)), set(days(session, moved, 2))) == (set("CS-"), set("N-"))


def test_deleting_leaves_only_the_log_and_can_be_undone():
    session = sample_ward(closed=2)
    ward = session.ward
    nurse, other = ward.nurses()[:2]
    set_settings(session, pairs=(Pair(nurse.id, other.id, True),))
    before = sheet(session, ward.periods[0])
    nurses.delete_nurse(session, nurse.id, confirmed=True)
    kept = (data for name, data in ward.store.files.contents.items() if name != "undo")
    assert not any(nurse.id.encode() in data for data in kept)
    session.undo()
    assert sheet(session, ward.periods[0]) == before and ward.settings.pairs


def test_a_ligature_is_found_and_abbreviated_by_its_two_letters(session):
    nurse = add(session, last_name="Œuvrard")
    assert nurses.find_nurses(session, "oeuv") == [nurse]
    assert suggest_initials("Élise", "Œuvrard", ()) == "EOE"


def test_nurses_added_before_a_new_cycle_starts_are_staggered_on_it():
    session = empty_ward("fr-12h")
    cycle = Cycle("days", "Days", tuple("JJJJJ--" + "-----JJ"), shift="J")
    save_drawing(session, Drawing((cycle,), session.ward.planning(2).start))
    one, two = add(session, "ONE"), add(session, "TWO")
    pairs = zip(days(session, one, 2), days(session, two, 2), strict=True)
    assert all(sorted(pair) == ["-", "J"] for pair in pairs)
