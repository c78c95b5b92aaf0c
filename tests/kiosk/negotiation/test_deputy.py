"""A deputy takes sick calls in her hours, and can do nothing else of the supervisor's."""

from datetime import datetime, time, timedelta
from pathlib import Path

import pytest
from msgspec.structs import replace

import kiosk
from data.errors import AccessError, WardError
from data.records.calls import Reply
from data.records.history import LOG
from data.records.nurses import NURSES
from kiosk.negotiation.absence import plan_absence
from kiosk.negotiation.calls import call_list, consent, deputies, open_shifts, vacancies
from kiosk.planning import drafts
from kiosk.planning.sheet import AWAY, sheet
from kiosk.session import Session
from tests.kiosk.negotiation.conftest import At
from tests.kiosk.negotiation.test_calls import PLAN
from tests.kiosk.negotiation.test_roles import calls, is_refused
from tests.wards import START, as_nurse

TUESDAY, WEDNESDAY, THURSDAY = (START + timedelta(n) for n in (1, 2, 3))
NIGHT, NOON = datetime(2027, 1, 4, 22), datetime(2027, 1, 4, 12)


@pytest.fixture
def boss(drawn):
    session = drawn({"M": 1}, ANN="MMCA", BEA="----", CAT="----")
    deputies.set_deputy(session, "cat")
    session.ward.clock = At(NIGHT)
    return session


@pytest.fixture
def deputy(boss):
    return as_nurse(boss, boss.ward.nurse("cat"))


@pytest.mark.parametrize(
    ("moment", "on_duty"),
    [
        ("2027-01-04 18:59", False),
        ("2027-01-04 19:00", True),
        ("2027-01-05 06:59", True),
        ("2027-01-05 07:00", False),
        ("2027-01-09 12:00", True),
        ("2027-01-10 12:00", True),
        ("2027-07-14 12:00", True),
    ],
)
def test_her_hours_are_nights_weekends_and_holidays(deputy, moment, on_duty):
    deputy.ward.clock = At(datetime.fromisoformat(moment))
    assert deputy.is_deputy == on_duty


def test_the_supervisor_sets_the_night_and_takes_the_role_back(boss, deputy):
    deputies.set_night(boss, time(0), time(6))
    assert not deputy.is_deputy
    deputies.set_night(boss, time(21), time(6))
    assert deputy.is_deputy
    deputies.set_deputy(boss, "cat", named=False)
    assert not deputy.is_deputy


def test_she_is_no_deputy_once_she_has_left(boss, deputy):
    with boss.change("Left") as edit:
        edit.put(NURSES, replace(boss.ward.nurse("cat"), end=START))
    boss.ward.clock = At(NIGHT + timedelta(1))
    assert not deputy.is_deputy


def test_she_runs_a_sick_call_under_her_own_name(boss, deputy):
    [vacancy] = vacancies.sick_call(deputy, "ann", TUESDAY, TUESDAY)
    bea = call_list.call_list(deputy, vacancy)[0]
    assert bea.reasons == ["At rest that day"]
    assert len(call_list.call_list(boss, vacancy)[0].reasons) > 1
    call_list.accept(deputy, vacancy, "bea", bea.cells)
    log = [(e.who, str(e.what)) for e in boss.ward.store.between(LOG, START, START)][-2:]
    assert [who for who, _what in log] == ["Ann Cat"] * 2
    assert log[1][1] == "Ann Bea accepted Morning on 5 Jan 2027"
    boss.ward.clock = At(NOON)
    with pytest.raises(AccessError):
        deputy.undo()


def test_she_learns_no_kind_of_absence_and_sees_no_draft(boss, deputy):
    for day in (WEDNESDAY, THURSDAY):  # Leave, then illness.
        told = plan_absence(deputy, "ann", day, day)
        assert (told.cells, told.missed, told.leave, told.recorded) == ({}, {}, (), True)
    vacancies.sick_call(boss, "ann", TUESDAY, TUESDAY)
    assert [each.absent_id for each in vacancies.vacancies(deputy)] == [""]
    drafts.paint(boss, boss.ward.planning(1), {("bea", TUESDAY): "N"})
    seen = sheet(deputy, boss.ward.planning(1))
    assert [seen.code_at((n, TUESDAY)) for n in ("ann", "bea")] == [AWAY.id, "-"]
    for day in (boss.ward.planning(2).start, START):
        boss.ward.clock = At(NIGHT + timedelta(1))
        with pytest.raises(WardError, match="from today on, in a published"):
            plan_absence(deputy, "ann", day, day)


def hers(boss):
    """What a deputy may do in her hours."""
    [vacancy] = vacancies.sick_call(boss, "ann", TUESDAY, TUESDAY)
    about = (call_list.call_list, call_list.answers, vacancies.dismiss, open_shifts.post)
    return {
        **dict.fromkeys((*about, open_shifts.withdraw, open_shifts.volunteers), (vacancy,)),
        **dict.fromkeys((plan_absence, vacancies.sick_call), ("bea", TUESDAY, TUESDAY)),
        vacancies.vacancies: (),
        call_list.note_answer: (vacancy, "bea", Reply.DECLINED),
        call_list.accept: (vacancy, "bea", {("bea", TUESDAY): "M"}),
        open_shifts.confirm: (vacancy, "bea"),
    }


def test_nobody_else_takes_a_sick_call_nor_she_by_day(boss, deputy):
    tried = hers(boss).items()
    colleague = as_nurse(boss, boss.ward.nurse("bea"))
    for moment, session in ((NIGHT, Session(boss.ward)), (NIGHT, colleague), (NOON, deputy)):
        boss.ward.clock = At(moment)
        assert [f.__name__ for f, given in tried if not is_refused(f, session, given)] == []


def test_the_rest_of_negotiation_and_auto_fill_refuses_her(boss, deputy):
    tried = calls(boss)
    del tried[plan_absence]
    total = open_shifts.short_totals(boss)[0]
    posted = open_shifts.post_total(boss, total)
    about_ann = consent.left_to_mend, consent.unwilling, consent.plan_under_way, open_shifts.open_to
    about_a_plan = consent.unmet, consent.changes_of, consent.replies, consent.apply
    tried |= {
        **dict.fromkeys((*about_ann, open_shifts.passed_over, deputies.set_deputy), ("ann",)),
        **dict.fromkeys((*about_a_plan, consent.awaited, consent.obstacle), (PLAN,)),
        **dict.fromkeys((open_shifts.short_totals, deputies.deputies), ()),
        **dict.fromkeys((open_shifts.withdraw, vacancies.dismiss), (posted,)),
        open_shifts.post_total: (total,),
        consent.note_reply: (PLAN, "bea", Reply.ACCEPTED),
        deputies.set_night: (time(0), time(23)),
    }
    assert [f.__name__ for f, given in tried.items() if not is_refused(f, deputy, given)] == []
    assert deputy.last_done() is None


def test_no_other_part_of_the_kiosk_lets_a_deputy_in():
    """Everywhere else she is a plain nurse, whom each part's own role test tries."""
    marks = "is_deputy", "require_caller", "deputy="
    files = Path(kiosk.__file__).parent.rglob("*.py")
    aware = {path.stem for path in files if any(m in path.read_text("utf-8") for m in marks)}
    assert aware == {"session", "absence", "call_list", "vacancies"}
