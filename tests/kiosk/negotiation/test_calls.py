"""Call lists, open shifts, and the repair that waits for everyone's consent."""

from datetime import datetime, timedelta

import pytest

from data.errors import AccessError, WardError
from data.records.calls import Move, RepairPlan, Reply
from kiosk.negotiation import inbox
from kiosk.negotiation.calls import consent, open_shifts
from kiosk.negotiation.calls.call_list import accept, answers, call_list, note_answer
from kiosk.negotiation.calls.vacancies import dismiss, sick_call, vacancies
from kiosk.negotiation.news import news
from kiosk.negotiation.repair import RepairSearch
from kiosk.planning import drafts
from tests.kiosk.negotiation.conftest import At
from tests.wards import START, as_nurse

MONDAY, TUESDAY, WEDNESDAY = (START + timedelta(n) for n in range(3))


def row(boss, nurse_id):
    return "".join(boss.ward.days(boss.ward.nurse(nurse_id), MONDAY, WEDNESDAY).values())


def saved(boss, nurse_id, day, code):
    drafts.paint(boss, boss.ward.planning(1), {(nurse_id, day): code})
    drafts.save(boss, boss.ward.planning(1))


def her(boss, nurse_id):
    return as_nurse(boss, boss.ward.nurse(nurse_id))


@pytest.fixture
def boss(drawn):
    """DOT's nights cannot be spared, and EVE works only nights."""
    nurses = {"BEA": {"phone": "06 39 98 00 01"}, "EVE": {"can_work": ("N",)}}
    return drawn(
        {"M": 1, "N": 1}, nurses=nurses, ANN="MMM", BEA="---", CAT="---", DOT="NNN", EVE="---"
    )


@pytest.fixture
def vacancy(boss):
    [opened] = sick_call(boss, "ann", TUESDAY, TUESDAY)
    return opened


def test_a_shift_goes_to_nobody_until_she_accepts(boss, vacancy):
    bea, cat = call_list(boss, vacancy)
    assert (bea.nurse_id, bea.phone, cat.nurse_id) == ("bea", "06 39 98 00 01", "cat")
    note_answer(boss, vacancy, "bea", Reply.NO_ANSWER)
    note_answer(boss, vacancy, "bea", Reply.DECLINED)
    assert {key: call.reply for key, call in answers(boss, vacancy).items()} == {"bea": "declined"}
    assert [row(boss, each) for each in ("ann", "bea", "cat")] == ["MAM", "---", "---"]
    accept(boss, vacancy, "cat", cat.cells)
    assert (row(boss, "cat"), vacancies(boss)) == ("-M-", [])
    with pytest.raises(WardError, match="no longer needs"):
        accept(boss, vacancy, "bea", bea.cells)


def test_acceptance_checks_the_rules_as_they_stand_then(boss, vacancy):
    bea, _cat = call_list(boss, vacancy)
    note_answer(boss, vacancy, "bea", Reply.NO_ANSWER)
    saved(boss, "bea", MONDAY, "N")
    drafts.pin(boss, boss.ward.planning(1), [("bea", MONDAY)])
    for nurse_id, cells in (("bea", bea.cells), ("cat", {("cat", WEDNESDAY): "M"})):
        with pytest.raises(WardError, match="can no longer take"):
            accept(boss, vacancy, nurse_id, cells)
    assert [(each.nurse_id, bool(each.cells)) for each in call_list(boss, vacancy)] == [
        ("cat", True),
        ("bea", False),
    ]


def test_two_sick_calls_on_one_shift_need_two_people(drawn):
    boss = drawn({"M": 2}, ANN="MMM", BEA="MMM", CAT="---", DOT="---")
    [first], [second] = (sick_call(boss, each, TUESDAY, TUESDAY) for each in ("ann", "bea"))
    accept(boss, second, "cat", {("cat", TUESDAY): "M"})
    assert vacancies(boss) == [first]
    saved(boss, "dot", TUESDAY, "M")
    assert vacancies(boss) == []


def test_a_longer_absence_keeps_the_calls_already_made(boss, vacancy):
    note_answer(boss, vacancy, "bea", Reply.DECLINED)
    same, _wednesday = sick_call(boss, "ann", TUESDAY, WEDNESDAY)
    assert list(answers(boss, same)) == ["bea"]


def test_an_open_shift_shows_only_to_those_it_fits(boss, vacancy):
    assert open_shifts.open_shifts(boss.ward) == []
    open_shifts.post(boss, vacancy)
    [(shift, fits)] = open_shifts.open_shifts(boss.ward)
    assert (shift.day, shift.shift.id, [n.id for n in fits]) == (TUESDAY, "M", ["bea", "cat"])
    assert "ann" not in repr(shift)
    for unfit in ("ann", "dot", "eve"):
        assert open_shifts.open_to(her(boss, unfit), unfit) == []
        with pytest.raises(WardError, match="no longer open"):
            open_shifts.volunteer(her(boss, unfit), unfit, shift)
    with pytest.raises(AccessError):
        open_shifts.volunteer(boss, "bea", shift)


def test_a_volunteer_is_confirmed_and_the_other_is_told(boss, vacancy):
    open_shifts.post(boss, vacancy)
    [(shift, _fits)] = open_shifts.open_shifts(boss.ward)
    with pytest.raises(WardError, match="no longer volunteers"):
        open_shifts.confirm(boss, vacancy, "bea")
    for each in ("bea", "cat"):
        open_shifts.volunteer(her(boss, each), each, shift)
    assert (row(boss, "bea"), inbox.waiting_count(boss)) == ("---", 1)
    open_shifts.confirm(boss, vacancy, "bea")
    assert (row(boss, "bea"), inbox.waiting_count(boss)) == ("-M-", 0)
    told = [news(her(boss, each), each).passed_over for each in ("bea", "cat")]
    assert told == [[], [shift]]


@pytest.mark.parametrize("end", ["covered", "begun", "withdrawn", "dismissed", "recovered"])
def test_an_open_shift_closes_by_itself(boss, vacancy, end):
    open_shifts.post(boss, vacancy)
    {
        "covered": lambda: saved(boss, "cat", TUESDAY, "M"),
        "begun": lambda: setattr(boss.ward, "clock", At(datetime(2027, 1, 5, 8))),
        "withdrawn": lambda: open_shifts.withdraw(boss, vacancy),
        "dismissed": lambda: dismiss(boss, vacancy),
        "recovered": lambda: saved(boss, "ann", TUESDAY, "M"),
    }[end]()
    assert open_shifts.open_shifts(boss.ward) == []
    assert bool(vacancies(boss)) == (end in ("begun", "withdrawn"))


def test_a_short_total_stays_open_until_it_is_made_up(drawn):
    boss = drawn({"M": 2}, ANN="M-M", BEA="M-M", CAT="---")
    [total] = open_shifts.short_totals(boss)
    vacancy = open_shifts.post_total(boss, total)
    assert open_shifts.short_totals(boss) == []
    for each in ("cat", "ann"):
        [(shift, _offered)] = open_shifts.open_to(her(boss, each), each)
        open_shifts.volunteer(her(boss, each), each, shift)
        open_shifts.confirm(boss, vacancy, each)
    assert open_shifts.open_shifts(boss.ward) == []


PLAN = RepairPlan("ann", (Move("bea", TUESDAY, "-", "M"), Move("cat", WEDNESDAY, "-", "M")))


def test_a_repair_waits_for_everyone_in_it(boss):
    sick_call(boss, "ann", TUESDAY, WEDNESDAY)
    consent.note_reply(boss, PLAN, "bea", Reply.ACCEPTED)
    consent.note_reply(boss, PLAN, "cat", Reply.NO_ANSWER)
    with pytest.raises(WardError, match="accepted yet: Ann Cat"):
        consent.apply(boss, PLAN)
    assert (row(boss, "bea"), consent.plan_under_way(boss, "ann")) == ("---", PLAN)
    other = RepairPlan("ann", (Move("bea", WEDNESDAY, "-", "M"),))
    assert consent.awaited(boss, other) == {"bea"}
    consent.note_reply(boss, PLAN, "cat", Reply.ACCEPTED)
    consent.apply(boss, PLAN)
    assert (row(boss, "bea"), row(boss, "cat"), vacancies(boss)) == ("-M-", "--M", [])


def test_an_accepted_repair_is_checked_again(boss):
    sick_call(boss, "ann", TUESDAY, WEDNESDAY)
    for each in ("bea", "cat"):
        consent.note_reply(boss, PLAN, each, Reply.ACCEPTED)
    saved(boss, "bea", MONDAY, "N")
    with pytest.raises(WardError, match="not possible"):
        consent.apply(boss, PLAN)
    assert row(boss, "cat") == "---"


def test_a_repair_leaves_out_those_who_declined(boss, vacancy):
    note_answer(boss, vacancy, "bea", Reply.DECLINED)
    search = RepairSearch(boss, consent.left_to_mend(boss, "ann"), consent.unwilling(boss, "ann"))
    assert search.poll().cells == {("cat", TUESDAY): "M"}
