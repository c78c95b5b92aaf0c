import pytest

from data.errors import AccessError, WardError
from data.records.cover import Skill, SkillNeed
from data.records.rules import Pair
from kiosk.access import has_pin, sign_in
from kiosk.settings import skills, supervisors
from tests.wards import hire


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
    skills.set_skill_need(session, SkillNeed("M", "junior", 2))
    skills.delete_skill(session, ward.settings.skills[0])
    assert (ward.settings.skills, ward.settings.skill_needs) == ((Skill("senior", "Senior"),), ())
    hire(session, "ONE", skills=("senior",))
    with pytest.raises(WardError, match="ONE"):
        skills.delete_skill(session, ward.settings.skills[0])


def test_a_shift_has_one_need_per_skill_and_zero_removes_it(session):
    skills.save_skill(session, Skill("", "Senior"))
    for minimum in (1, 2):
        skills.set_skill_need(session, SkillNeed("M", "senior", minimum))
    assert session.ward.settings.skill_needs == (SkillNeed("M", "senior", 2),)
    skills.set_skill_need(session, SkillNeed("M", "senior", 0))
    assert session.ward.settings.skill_needs == ()


def test_two_nurses_form_one_pair_at_most(session, refused):
    hire(session, "ONE"), hire(session, "TWO")
    together, apart = Pair("one", "two", together=True), Pair("two", "one", together=False)
    skills.save_pair(session, together)
    for pair in (apart, Pair("one", "one", together=True), Pair("one", "", together=True)):
        with refused("second"):
            skills.save_pair(session, pair)
    skills.save_pair(session, apart, replacing=together)
    assert session.ward.settings.pairs == (apart,)
