import pytest
from msgspec.structs import replace

from data.errors import AccessError, WardError
from data.records.cover import Cover, Need, Skill
from data.records.cycles import Cycle
from data.records.groups import Days, Group, Profession
from data.records.own_rules import SameWeekend
from data.records.rules import Pair
from kiosk.access import has_pin, sign_in
from kiosk.settings import professions, skills, supervisors
from kiosk.staff.nurses import update_nurse
from tests.wards import hire, set_settings

PROFESSIONS = (Profession("ide", "IDE"), Profession("as", "AS"))
AS = Group(("as",))


def test_supervisors_come_and_go_but_never_the_last(session):
    ward = session.ward
    first = supervisors.appoint_first(ward, " Ana  Lys ", "1111", "1111")
    assert first.actor.name == "Ana Lys"
    with pytest.raises(AccessError):
        supervisors.appoint_first(ward, "Eve", "3333", "3333")
    second = supervisors.add_supervisor(first, "Bo", "2222", "2222")
    supervisors.reset_pin(first, second, "4444", "4444")
    supervisors.rename_supervisor(first, second, "Bea")
    bea = sign_in(ward, second.id, "4444")
    assert bea.actor.name == "Bea"
    ana = supervisors.supervisors(ward)[0]
    supervisors.remove_supervisor(first, ana)
    assert not first.is_supervisor and not has_pin(ward, ana.id)
    with pytest.raises(WardError, match="last supervisor"):
        supervisors.remove_supervisor(bea, second)


def test_each_bad_field_of_a_supervisor_is_named(session, refused):
    supervisors.add_supervisor(session, "Ana", "1111", "1111")
    with refused("name", "pin", "again"):
        supervisors.add_supervisor(session, "ana", "12", "13")


def test_a_skill_gets_one_word_for_files_which_outlives_a_new_label(session, refused):
    skills.save_skill(session, Skill("", "Référente de nuit"))
    skills.save_skill(session, Skill("referente-de-nuit", "Senior"))
    assert session.ward.settings.skills == (Skill("referente-de-nuit", "Senior"),)
    for label in ("senior", "?!", ""):
        with refused("label"):
            skills.save_skill(session, Skill("", label))


def test_a_deleted_skill_leaves_no_trace_and_one_in_use_stays(session):
    ward = session.ward
    skills.save_skill(session, Skill("", "Junior"))
    skills.save_skill(session, Skill("", "Senior", stands_in_for=("junior",)))
    need = Cover(("M",), Need(2, 2), Group(skills=("junior",)))
    set_settings(session, cover=(need,))
    with pytest.raises(WardError, match=r"cover of “Morning”.*everybody"):
        skills.delete_skill(session, ward.settings.skills[0])
    set_settings(session, cover=(replace(need, who=Group(skills=("junior", "senior"))),))
    skills.delete_skill(session, ward.settings.skills[0])
    assert ward.settings.skills == (Skill("senior", "Senior"),)
    assert ward.settings.cover == (replace(need, who=Group(skills=("senior",))),)
    hire(session, "ONE", skills=("senior",))
    with pytest.raises(WardError, match="ONE"):
        skills.delete_skill(session, ward.settings.skills[0])


def test_no_two_words_of_a_who_read_the_same(session, refused):
    hire(session, "ONE")
    skills.save_skill(session, Skill("", "Chef de nuit"))
    aide = professions.save_profession(session, Profession("", " AS "))
    set_settings(session, cover=(Cover(("M",), Need(1, 1), Group(initials=("ZED",))),))
    for label in ("as", "one", "Zéd", "chef de nuit", "chef-de-nuit", ""):
        with refused("label"):
            professions.save_profession(session, Profession("", label))
        with refused("label"):
            skills.save_skill(session, Skill("", label))
    professions.save_profession(session, replace(aide, label="as"))
    assert session.ward.settings.professions == (Profession(aide.id, "as"),)


def test_a_profession_is_given_to_many_in_one_step(session):
    ward = session.ward
    hire(session, "ONE"), hire(session, "SIX"), hire(session, "TWO")
    professions.add_usual_professions(session)
    ide, aide, _ash = ward.settings.professions
    professions.give_profession(session, ide, ["one", "six"])
    professions.give_profession(session, aide, ["six", "two"])
    professions.give_profession(session, aide, ["six"])
    assert [nurse.profession for nurse in ward.nurses()] == [ide.id, aide.id, ""]
    session.undo()
    assert [nurse.profession for nurse in ward.nurses()] == [ide.id, aide.id, aide.id]


def test_a_profession_stays_while_an_open_planning_has_it(session):
    nurse = hire(session, "ONE")
    ide = professions.save_profession(session, Profession("", "IDE"))
    professions.give_profession(session, ide, ["one"])
    update_nurse(session, nurse, from_planning=2)
    with pytest.raises(WardError, match="ONE"):
        professions.delete_profession(session, ide)


@pytest.mark.parametrize(
    ("named", "changes"),
    [
        ("cover of “Night”", {"cover": (Cover(("N",), Need(0, 0, 1), AS),)}),
        ("cycle “Days”", {"cycles": (Cycle("c", "Days", ("M",) * 7, AS),)}),
        ("rule “Alike”", {"own_rules": (SameWeekend(id="r", name="Alike", who=AS),)}),
    ],
)
def test_deleting_a_profession_widens_nothing_to_everybody(session, named, changes):
    set_settings(session, professions=PROFESSIONS, **changes)
    with pytest.raises(WardError, match=named):
        professions.delete_profession(session, PROFESSIONS[1])


def test_a_deleted_profession_leaves_the_rest_of_each_group(session):
    ide, both = Group(("ide",)), Group(("ide", "as"))
    cover = (
        Cover(("M",), Need(1, 1), ide, Days((0,))),
        Cover(("M",), Need(3, 3), both),
        Cover(("S",), Need(0, 0), AS),
    )
    rule = SameWeekend(id="r", who=both, exempt=AS)
    set_settings(session, professions=PROFESSIONS, cover=cover, own_rules=(rule,))
    professions.delete_profession(session, PROFESSIONS[1])
    assert session.ward.settings.cover == (Cover(("M",), Need(3, 3), ide),)
    assert session.ward.settings.own_rules == (SameWeekend(id="r", who=ide),)


def test_two_nurses_form_one_pair_at_most(session, refused):
    hire(session, "ONE"), hire(session, "TWO")
    together, apart = Pair("one", "two", together=True), Pair("two", "one", together=False)
    skills.save_pair(session, together)
    for pair in (apart, Pair("one", "one", together=True), Pair("one", "", together=True)):
        with refused("second"):
            skills.save_pair(session, pair)
    skills.save_pair(session, apart, replacing=together)
    assert session.ward.settings.pairs == (apart,)
