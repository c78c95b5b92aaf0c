"""The rules and the balance read one person's own hours, her overtime, and the clock changes."""

from datetime import date

import pytest
from msgspec.structs import replace

from data.records.codes import Code, Kind, Label
from data.records.days import DAY_DETAILS, DayDetails
from data.records.hours import hours_from
from kiosk.planning.drafts import paint
from kiosk.rights.corrections import set_overtime
from kiosk.rules.checks import check
from kiosk.rules.hours import balance
from kiosk.rules.rulebook import RULEBOOK
from tests.kiosk.rules.small_ward import breaches, day, small_ward, write
from tests.wards import empty_ward, hire, set_settings


def add_code(session, letter, kind, *ranges, **more):
    code = Code(
        letter,
        kind,
        Label(letter, letter),
        letter,
        letter,
        "",
        "#ffffff",
        hours_from(*ranges, **more),
    )
    set_settings(session, codes=(*session.ward.settings.codes, code))


def give(session, nurse, number, code, *ranges, half=None):
    with session.change("Hours") as edit:
        edit.put(DAY_DETAILS, DayDetails(nurse.id, day(number), code, hours_from(*ranges), half))


def test_every_rule_has_constraints_unless_it_is_an_aim():
    for rule in RULEBOOK.values():
        parts = [rule.common, rule.personal, rule.staffing]
        assert sum(map(bool, parts)) == (len(rule.levels) == 3), rule.id


def test_staying_on_shortens_her_rest_while_the_day_keeps_its_code():
    session = small_ward(daily_rest={"hours": 12})
    ann = hire(session, "ANN")
    write(session, ann, "MM")
    give(session, ann, 0, "M", "06:45-18:45")
    assert breaches(session) == []
    give(session, ann, 0, "M", "06:45-19:00")
    assert breaches(session) == [
        "ANN: 11 h 45 of rest between Mon 1 Feb and Tue 2 Feb, for 12 h required."
    ]
    write(session, ann, "-")
    assert breaches(session) == []


def test_overtime_counts_in_the_rolling_week():
    session = small_ward("fr-12h", rolling_week={"hours": 48})
    ann = hire(session, "ANN", "J")
    write(session, ann, "JJ-JJ--")
    assert breaches(session) == []
    for number in (0, 1, 3, 4):
        set_overtime(session, ann.id, day(number), 240)
    assert breaches(session) == ["ANN: 64 h worked in seven days from Mon 1 Feb, for 48 h at most."]


def test_training_is_work_but_not_cover():
    session = small_ward(cover={"M": 1}, daily_rest={"hours": 12}, cover_minimum={})
    add_code(session, "F", Kind.DUTY, "09:00-17:00")
    write(session, hire(session, "ANN"), "NNF" + "M" * 25)
    write(session, hire(session, "BEA"), "MM")
    assert breaches(session) == [
        "ANN: 2 h of rest between Tue 2 Feb and Wed 3 Feb, for 12 h required.",
        "Morning, Wed 3 Feb: 0 of the 1 needed.",
    ]


def test_the_balance_counts_ranges_breaks_own_hours_and_half_days():
    session = small_ward(hours={"week": 35})
    add_code(session, "K", Kind.WORK, "07:30-12:30", "17:30-20:00", break_minutes=30)
    ann = hire(session, "ANN")
    write(session, ann, "KKKKK-- " * 4)
    assert balance(session.ward, ann, session.ward.planning(3)) == 0
    give(session, ann, 0, "K", "07:30-10:30", half="C")
    assert balance(session.ward, ann, session.ward.planning(3)) == -30
    set_settings(
        session,
        rules=session.ward.settings.rules
        | {"hours": replace(session.ward.settings.rules["hours"], values={"within": 0.25})},
    )
    assert breaches(session) == ["ANN: 139 h 30 over the period, for 139 h 45 at least."]


def test_a_code_that_is_not_in_use_widens_no_leeway():
    session = small_ward("fr-12h", cover={"J": 1}, hours={"week": 35})
    write(session, hire(session, "ANN", "J"), "J-" * 10)
    before = breaches(session)
    add_code(session, "G", Kind.WORK, "08:00-08:00")
    assert breaches(session) == before == ["ANN: 120 h over the period, for 128 h at least."]


@pytest.mark.parametrize(
    ("monday", "row", "words"),
    [
        (date(2027, 10, 25), "-N-N-NN", "49 h worked in seven days from Tue 26 Oct"),
        (date(2027, 3, 22), "-----JJ", "11 h of rest between Sat 27 Mar and Sun 28 Mar"),
    ],
)
def test_a_clock_change_adds_or_takes_its_hour(monday, row, words):
    session = empty_ward("fr-12h", start=monday)
    ann, period = hire(session, "ANN", "J"), session.ward.planning(1)
    paint(
        session,
        period,
        {(ann.id, each): code for each, code in zip(period.days, row, strict=False)},
    )
    assert any(words in each.text and each.hard for each in check(session, period))
