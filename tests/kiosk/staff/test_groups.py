"""People, and the cycles, rules and cover that are meant for them."""

from datetime import timedelta

import pytest
from msgspec.structs import replace

from data.errors import FormError
from data.records.codes import Kind, Label
from data.records.cover import Cover, Need
from data.records.cycles import Cycle
from data.records.groups import Group, Profession
from data.records.hours import hours_from
from data.records.nurses import NURSES
from data.records.own_rules import Barred
from kiosk.planning import drafts
from kiosk.settings.codes import new_code, save_code
from kiosk.staff.identity import new_nurse
from kiosk.staff.nurses import add_nurse, delete_nurse, find_nurses, update_nurse
from kiosk.staff.outlook import outlook
from tests.wards import START, empty_ward, set_settings

CYCLES = (
    Cycle("ide", "IDE", tuple("MMSS---"), Group(("ide",))),
    Cycle("as", "AS", tuple("---NNN-"), Group(("as",))),
    Cycle("own", "Own", tuple("S-S-S--"), Group(initials=("ZOE",))),
)


@pytest.fixture
def session():
    session = empty_ward()
    professions = Profession("ide", "IDE"), Profession("as", "AS")
    set_settings(session, professions=professions, cycles=CYCLES)
    return session


def add(session, initials, **fields):
    nurse = new_nurse(session.ward, initials=initials, last_name=initials.title(), **fields)
    return add_nurse(session, nurse)


def week(session, nurse, planning=1):
    ward = session.ward
    start = ward.planning(planning).start
    return "".join(ward.days(nurse, start, start + timedelta(6), draft=True).values())


def test_a_new_profession_brings_its_cycle_from_its_date(session):
    nurse = add(session, "ANN", profession="as")
    nurse = update_nurse(session, replace(nurse, profession="ide"), from_planning=2)
    assert (week(session, nurse), week(session, nurse, 2)) == ("---NNN-", "MMSS---")
    assert nurse.as_on(START).profession == "as"
    assert find_nurses(session, "ide") == [nurse]


def test_a_new_home_shift_in_the_same_cycle_keeps_her_days(session):
    nurse, later = add(session, "ANN", profession="ide"), session.ward.planning(3)
    drafts.paint(session, later, {(nurse.id, later.start): "N"})
    nurse = update_nurse(session, replace(nurse, shift="S"))
    assert (week(session, nurse, 3), nurse.line_on(later.start).shift) == ("NMSS---", "S")


def test_awaited_initials_are_bound_and_outlast_a_correction(session):
    awaited = Group(initials=("ZOE", "BOB"))
    set_settings(session, own_rules=(Barred(id="rule", codes=("N",), exempt=awaited),))
    nurse = add(session, "ZOE", profession="ide")
    nurse = update_nurse(session, replace(nurse, initials="ZOA"))
    settings = session.ward.settings
    assert settings.own_rules[0].exempt == Group(nurses=(nurse.id,), initials=("BOB",))
    assert settings.cycle("own").who == Group(nurses=(nurse.id,))
    assert week(session, nurse, 3) == "S-S-S--"


def test_what_was_hers_alone_goes_with_her_and_nothing_widens(session):
    nurse = add(session, "ZOE")
    her, shared = Group(nurses=(nurse.id,)), Group(("as",), nurses=(nurse.id,))
    rules = [Barred(id=str(n), codes=("N",), who=who) for n, who in enumerate((her, shared))]
    rules.append(Barred(id="all", codes=("S",), exempt=her))
    set_settings(session, own_rules=tuple(rules), cover=(Cover(("M",), Need(1, 1), her),))
    before = session.ward.settings
    delete_nurse(session, nurse.id)
    after = session.ward.settings
    assert (after.cover, after.cycles) == ((), CYCLES[:2])
    assert [(r.who, r.exempt) for r in after.own_rules] == [
        (Group(("as",)), Group()),
        (Group(),) * 2,
    ]
    session.undo()
    assert session.ward.settings == before


def test_her_own_cycle_stays_with_whoever_took_it_over(session):
    nurse, other = add(session, "ZOE"), add(session, "ANN")
    with session.change("Permuted") as edit:
        edit.put(NURSES, replace(other, lines=nurse.lines))
    delete_nurse(session, nurse.id)
    assert session.ward.settings.cycle("own").who == Group(nurses=(other.id,))


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("staff_number", " a12"),
        ("staff_number", "1" * 41),
        ("phone", "none"),
        ("email", "ann.example.org"),
        ("email", "a@example.org, b@example.org"),
        ("weekly_minutes", 59),
        ("weekly_minutes", 80 * 60 + 1),
        ("profession", "ash"),
    ],
)
def test_a_bad_detail_is_named(session, field, value):
    add(session, "ANN", staff_number="A12")
    with pytest.raises(FormError) as error:
        add(session, "BEA", **{field: value})
    assert list(error.value.fields) == [field]


def test_agency_staff_and_duties_give_the_outlook_nothing(session):
    nurse = add(session, "ANN", profession="ide")
    add(session, "TMP", profession="ide", agency=True)
    training = replace(new_code(Kind.DUTY), label=Label("", "Training"), letter="TRAIN")
    save_code(session, replace(training, hours=hours_from("09:00-16:00")))
    with session.change("Set") as edit:
        drafts.set_days(edit, {(nurse.id, START): training.id})
    assert [(w.nurses, w.available, w.away) for w in outlook(session, 2)] == [
        (1, 3, {}),
        (1, 4, {}),
    ]
