"""Each of the ward's own sentences, just kept and just broken. Day 0 is Monday 1 February."""

from datetime import date

import pytest
from msgspec.structs import replace

from data.records.groups import Days, Group
from data.records.own_rules import (
    Barred,
    Count,
    Never,
    OwnRule,
    Per,
    RestAfter,
    Run,
    SameWeekend,
    Share,
    Weekends,
)
from data.records.rules import Level
from kiosk.planning.drafts import pin
from kiosk.rules.checks import breaches_of, check
from kiosk.rules.fairness import shares
from kiosk.rules.sentences import COSTS
from tests.kiosk.rules.small_ward import breaches, day, small_ward, write
from tests.wards import hire, set_settings

WEEK = "MMMMM--"
ROWS = [
    (
        Run(id="r", codes=("night",), at_most=2),
        "NN-",
        "NNN-",
        "Nights: 3 days running from Mon 1 Feb, for 2 at most",
    ),
    (
        Run(id="r", codes=("N",), at_least=2),
        "-NN-",
        "-N-",
        "Night: too short a run from Tue 2 Feb, 1 of 2",
    ),
    (
        RestAfter(id="r", codes=("N",), days_off=2, run=2),
        "N-M NNC-M",
        "NN-M",
        "back at work on Thu 4 Feb, with 1 of the 2 days off due after Tue 2 Feb",
    ),
    (
        Never(id="r", sequence=(("N",), ("off",), ("M", "S"))),
        "N--M",
        "NCS",
        "from Mon 1 Feb to Wed 3 Feb, a sequence to avoid: Night, Days off, Morning / Evening",
    ),
    (
        Never(id="r", sequence=(("S",), ("M",)), days=Days((6,))),
        "SM",
        "------SM",
        "from Sun 7 Feb to Mon 8 Feb, a sequence to avoid: Evening, Morning",
    ),
    (
        Count(id="r", codes=("N",), at_most=2),
        "N-N",
        "N-N-N",
        "Night from Mon 1 Feb to Sun 28 Feb: 3, for 2 at most",
    ),
    (
        Count(id="r", codes=("N",), per=Per.WEEK, at_most=1),
        "------NN",
        "N-----N",
        "Night from Mon 1 Feb to Sun 7 Feb: 2, for 1 at most",
    ),
    (
        Count(id="r", codes=("N",), per=3, at_most=1),
        "N--N",
        "N-N",
        "Night from Mon 1 Feb to Wed 3 Feb: 2, for 1 at most",
    ),
    (
        Count(id="r", codes=("work",), per=Per.WEEK, at_least=5),
        "MMMMC--" + WEEK * 3,
        "MMMM---" + WEEK * 3,
        "Work from Mon 1 Feb to Sun 7 Feb: 4, for 5 at least",
    ),
    (
        Count(id="r", codes=("work",), days=Days((6,)), at_most=1),
        "MMMMMMM",
        "------M------M",
        "Work from Mon 1 Feb to Sun 28 Feb: 2, for 1 at most",
    ),
    (
        Weekends(id="r", at_most=1, in_any=2),
        "-----MM ------- ------M",
        "------M -----M-",
        "weekends worked from Sun 7 Feb to Sat 13 Feb: 2, for 1 at most in 2",
    ),
    (
        SameWeekend(id="r"),
        "-----MM -----S-",
        "-----MS",
        "two different shifts on Sat 6 Feb and Sun 7 Feb",
    ),
    (
        Barred(id="r", codes=("work",), days=Days((2,))),
        "MMCMM",
        "--M",
        "not allowed on Wed 3 Feb: Work",
    ),
    (
        Barred(id="r", codes=("N",), days=Days(dates=(day(1),))),
        "NMN",
        "-N",
        "not allowed on Tue 2 Feb: Night",
    ),
]


def ward_with(*rules, **fields):
    session = small_ward()
    set_settings(session, own_rules=rules)
    return session, hire(session, "ANN", **fields)


@pytest.mark.parametrize(("rule", "kept", "broken", "words"), ROWS)
def test_a_sentence_at_its_boundary(rule, kept, broken, words):
    session, ann = ward_with(rule)
    write(session, hire(session, "BEA"), "C" * 28)
    write(session, ann, "M", first=-3)
    write(session, ann, kept)
    assert breaches_but_rights(session) == []
    write(session, ann, broken.replace(" ", "").ljust(28, "-"))
    assert breaches_but_rights(session) == [f"ANN: {words}."]
    assert [each.rule for each in check(session, session.ward.planning(2))] == [rule.kind]
    set_settings(session, own_rules=())
    assert len(breaches_of(session, session.ward.planning(2), rule)) == 1


def breaches_but_rights(session, planning=2):
    return [each.text for each in check(session, session.ward.planning(planning))]


def test_every_sentence_has_a_cost_and_a_boundary():
    kinds = set(OwnRule.__args__)
    assert set(COSTS) == kinds == {type(row[0]) for row in ROWS} | {Share}


def test_a_sentence_binds_its_group_less_those_exempt():
    rule = Barred(
        id="r", codes=("N",), who=Group(skills=("senior",)), exempt=Group(initials=("BEA",))
    )
    session, ann = ward_with(rule, skills=("senior",))
    for nurse in (ann, hire(session, "BEA", skills=("senior",)), hire(session, "CAT")):
        write(session, nurse, "N")
    assert breaches(session) == ["ANN: not allowed on Mon 1 Feb: Night."]


def test_a_soft_sentence_costs_by_its_weight():
    session, ann = ward_with(Barred(id="r", codes=("N",), level=Level.SOFT, weight=30))
    write(session, ann, "N")
    [found] = check(session, session.ward.planning(2))
    assert (found.hard, found.cost) == (False, 300)


def test_a_sentence_sees_as_far_back_as_it_needs():
    session, ann = ward_with(Weekends(id="r", at_most=1, in_any=4))
    write(session, ann, "M", first=-16)
    write(session, ann, "-----M")
    assert len(breaches(session)) == 1
    set_settings(session, own_rules=(Weekends(id="r", at_most=1, in_any=3),))
    assert breaches(session) == []


def test_a_month_is_counted_across_two_periods():
    session, ann = ward_with(Count(id="r", codes=("N",), per=Per.MONTH, at_most=1))
    write(session, ann, "N", first=27)
    write(session, ann, "N", first=56)
    assert (day(27), day(56)) == (date(2027, 2, 28), date(2027, 3, 29))
    assert breaches(session) == breaches(session, planning=3) == []
    write(session, ann, "N", first=30)
    assert breaches(session, planning=3) == [
        "ANN: Night from Mon 1 Mar to Wed 31 Mar: 2, for 1 at most."
    ]


def test_leave_granted_in_a_blank_next_period_is_seen():
    session, ann = ward_with(Never(id="r", sequence=(("night",), ("C",))))
    write(session, ann, "NC", first=27)
    assert len(breaches_but_rights(session)) == 1


def test_a_lower_limit_waits_for_all_its_days():
    session, ann = ward_with(Count(id="r", codes=("work",), per=7, at_least=1))
    write(session, ann, "M------" * 4)
    pin(session, session.ward.planning(3), [(ann.id, day(30))])
    assert breaches(session) == []
    write(session, ann, "-M", first=28)
    assert len(breaches(session)) == 1


def test_nothing_is_asked_of_a_blank_planning_a_newcomer_or_an_agency():
    rules = (
        Run(id="a", codes=("off",), at_most=3),
        Count(id="b", codes=("work",), per=Per.WEEK, at_least=4),
    )
    session, ann = ward_with(*rules)
    assert breaches(session) == []
    write(session, ann, WEEK * 4)
    write(session, hire(session, "NEW", start=day(10)), "MM--" + WEEK * 2, first=10)
    hire(session, "TMP", agency=True)
    assert breaches(session) == []


def test_a_week_counts_from_the_wards_own_first_day():
    session, ann = ward_with(Count(id="r", codes=("N",), per=Per.WEEK, at_most=1))
    write(session, ann, "------NN")
    set_settings(session, week_starts=6)
    assert breaches(session) == ["ANN: Night from Sun 7 Feb to Sat 13 Feb: 2, for 1 at most."]


def test_a_share_is_counted_among_those_whom_it_binds():
    rule = Share(id="late", codes=("S",), exempt=Group(initials=("CAT",)))
    session, ann = ward_with(rule)
    bea, cat = hire(session, "BEA"), hire(session, "CAT")
    for nurse, row in ((ann, "SSS"), (bea, "SMM"), (cat, "SSS")):
        write(session, nurse, row)
    found = shares(session, session.ward.planning(2))["late"]
    assert [found[each.id].excess for each in (ann, bea, cat)] == [1, -1, 0]
    assert breaches_of(session, session.ward.planning(2), replace(rule, id="other")) == []
