"""Each rule of the rulebook, just met and just broken, in the ward's own terms."""

import pytest
from msgspec.structs import replace

from data.records.cover import Need, Skill
from data.records.rules import Level, Pair
from kiosk.rules.checks import check
from tests.kiosk.rules.small_ward import breaches, day, small_ward, write
from tests.wards import hire, need_seniors, set_settings

# preset, rule, figures, a row that meets it, one that does not, the words
ROWS = [
    ("fr-8h", "daily_rest", {}, "MS", "SM", "9 h 30 of rest between Mon 1 Feb and Tue 2 Feb"),
    ("fr-8h", "daily_rest", {"hours": 9.5}, "SM", "NS", "6 h 45 of rest"),
    ("fr-8h", "daily_rest", {}, "N-M", "NM", "no rest at all between the shifts of Mon 1 Feb"),
    ("fr-12h", "daily_rest", {}, "JJNN", "NJ", "no rest at all"),
    ("fr-12h", "rolling_week", {}, "JJ--JJ-J", "JJ--JJJ", "60 h worked in seven days from Mon 1"),
    ("fr-12h", "rolling_week", {}, "JJJ--J-J", "NNN--N-J", None),
    ("fr-8h", "weekly_rest", {}, "MMM-MMM M", "MMS-MMM M", "no unbroken rest of 36 h in the week"),
    (
        "fr-8h",
        "fortnight",
        {},
        "MMMMM-- MMM--MM",
        "MMMMM-- MMM-MMM",
        "fortnight of Mon 1 Feb: 3 of",
    ),
    ("fr-8h", "fortnight", {}, "MMM--M- -MMMMMM", "MMM--M- M-MMMMM", "including a Sunday"),
    ("fr-8h", "longest_run", {}, "MMMMMMM", "MMMMMMM M", "8 days running from Mon 1 Feb, for 7"),
    ("fr-8h", "no_day_after_night", {}, "MNN-M", "NS", "a day shift on Tue 2 Feb"),
    ("fr-8h", "forward_rotation", {}, "MSN-M", "SM", "an earlier shift on Tue 2 Feb"),
    ("fr-8h", "night_runs", {}, "-NN-NNNN", "-NNNNN", "5 nights running from Tue 2 Feb, for 4"),
    ("fr-8h", "night_runs", {}, "-NN", "-N", "too short a run of nights from Tue 2 Feb: 1 of 2"),
    ("fr-8h", "whole_weekends", {}, "-----MN", "-----M-", "a split weekend on Sat 6 Feb"),
    ("fr-8h", "lone_days", {}, "--MS--MM", "--M", "a lone working day on Wed 3 Feb"),
    ("fr-8h", "lone_days", {}, "MM-CMM", "MM-MM", "a lone day off on Wed 3 Feb"),
    (
        "fr-8h",
        "hours",
        {},
        "N" * 13,
        "N" * 12 + "M",
        "127 h 30 over the period, for 130 h at least",
    ),
    ("fr-8h", "hours", {}, "M" * 20, "M" * 19 + "N", "152 h 30 over the period, for 150 h at most"),
    ("fr-8h", "hours", {}, "N" * 12 + "EE", "N" * 12 + "E", "127 h over the period"),
]


@pytest.mark.parametrize(("preset", "rule", "figures", "met", "broken", "words"), ROWS)
def test_a_rule_on_her_days(preset, rule, figures, met, broken, words):
    session = small_ward(preset, cover={"N": 1}, **{rule: figures})
    nurse = hire(session, "ANN", session.ward.settings.shifts[0].id)
    write(session, nurse, met)
    assert breaches(session) == []
    write(session, nurse, broken.replace(" ", "").ljust(28, "-"))
    [found] = breaches(session)
    assert found.startswith("ANN: ") and (words or "worked in seven days") in found


@pytest.mark.parametrize(
    ("level", "hard"), [(Level.HARD, [True]), (Level.SOFT, [False]), (Level.OFF, [])]
)
def test_a_rule_is_hard_soft_or_off(level, hard):
    session = small_ward(daily_rest=level)
    write(session, hire(session, "ANN"), "SM")
    assert [found.hard for found in check(session, session.ward.planning(2))] == hard


@pytest.mark.parametrize("first", [-4, 24])
def test_rules_see_the_neighbouring_periods(first):
    session = small_ward(longest_run={})
    nurse = hire(session, "ANN")
    write(session, nurse, "M" * 7, first)
    assert breaches(session) == []
    write(session, nurse, "M" * 8, first)
    [found] = check(session, session.ward.planning(2))
    assert (len(found.days), len(found.cells)) == (8, 4)


@pytest.mark.parametrize(
    ("fields", "most"),
    [({"fte": 0.5}, 8), ({"can_work": ("N",)}, 14), ({"start": day(14)}, 8), ({}, 15)],
)
def test_hours_follow_her_contract_and_her_dates(fields, most):
    session = small_ward(hours={})
    set_settings(session, hours=replace(session.ward.settings.hours, night_by_home_shift=False))
    nurse = hire(session, "ANN", "N", **fields)
    write(session, nurse, "N" * most, 28 - most)
    assert breaches(session) == []
    write(session, nurse, "N", 27 - most)
    assert len(breaches(session)) == 1


def test_leave_over_whole_weeks_and_illness_break_no_total():
    session = small_ward(hours={})
    write(session, hire(session, "ANN"), "E" * 21 + "MMMMM")
    write(session, hire(session, "BEA", "N"), "N" * 10 + "AAA")
    assert breaches(session) == []


def test_she_works_as_many_shifts_as_her_line():
    session = small_ward("grenoble-1987", line_shifts={})
    nurse = hire(session, "ANN")
    write(session, nurse, "M" * 20 + "-" * 8)
    assert breaches(session) == []
    write(session, nurse, "-")
    assert breaches(session) == ["ANN: fewer shifts than her line: 19 for 20."]
    write(session, nurse, "S" * 21)
    assert breaches(session) == ["ANN: more shifts than her line: 21 for 20."]


def test_a_shift_she_cannot_work():
    session = small_ward(can_work={})
    write(session, hire(session, "ANN", can_work=("M", "S")), "MSN")
    assert breaches(session) == ["ANN: a shift that she cannot work, on Wed 3 Feb."]


def test_the_night_quota_counts_the_year_so_far():
    session = small_ward(night_quota={})
    nurse = hire(session, "ANN", night_quota=5)
    write(session, nurse, "NNN NN", -3)
    assert breaches(session) == []
    write(session, nurse, "N", 9)
    assert "3 in this period, with 2 left" in breaches(session)[0]


def test_the_wards_night_quota_spares_night_staff():
    session = small_ward(night_quota={})
    set_settings(session, rights=replace(session.ward.settings.rights, night_quota=2))
    write(session, hire(session, "ANN", "N"), "NNN")
    write(session, hire(session, "BEA"), "NNN")
    assert [text[:3] for text in breaches(session)] == ["BEA"]


def test_a_day_that_is_not_earned():
    session = small_ward()
    write(session, hire(session, "ANN", recoveries_brought=1), "RR")
    assert breaches(session) == ["ANN: Recovery on Tue 2 Feb, with no such day left to her."]


def test_minimum_desired_and_maximum_cover():
    rules = {"cover_minimum": {}, "cover_desired": Level.SOFT, "cover_maximum": {}}
    session = small_ward(cover={"M": Need(1, 2, 2)}, **rules)
    for initials, row in (("ANN", "-MM"), ("BEA", "--M"), ("CLO", "--M")):
        write(session, hire(session, initials), row + ("-" if initials == "CLO" else "M") * 25)
    assert breaches(session) == [
        "Morning, Mon 1 Feb: 0 of the 1 needed.",
        "Morning, Wed 3 Feb: 3 nurses, for 2 at most.",
        "Morning, Mon 1 Feb: 0 of the 2 desired.",
        "Morning, Tue 2 Feb: 1 of the 2 desired.",
    ]


def test_a_student_does_not_count_and_a_stand_in_does():
    session = small_ward(cover={"M": 1}, cover_minimum={})
    skills = (*session.ward.settings.skills, Skill("head", "Head", stands_in_for=("senior",)))
    set_settings(session, skills=skills)
    need_seniors(session, "M")
    write(session, hire(session, "SEN", skills=("senior",)), "---" + "M" * 25)
    for initials, skill, row in (("HEA", "head", "M"), ("JUN", "", "-M"), ("ESI", "esi", "--M")):
        write(session, hire(session, initials, skills=(skill,)), row)
    assert breaches(session) == [
        "Morning, Tue 2 Feb: 0 of the 1 needed as Senior.",
        "Morning, Wed 3 Feb: 0 of the 1 needed.",
        "Morning, Wed 3 Feb: 0 of the 1 needed as Senior.",
    ]


@pytest.mark.parametrize(
    ("together", "expected"),
    [
        (False, "BEA: on the same shift as ANN on Mon 1 Feb."),
        (True, "BEA: without ANN on Tue 2 Feb."),
    ],
)
def test_a_pair(together, expected):
    session = small_ward()
    ann, bea = hire(session, "ANN"), hire(session, "BEA", fte=0.5)
    set_settings(session, pairs=(Pair(bea.id, ann.id, together, Level.HARD),))
    write(session, ann, "MMME")
    write(session, bea, "MS-M")
    assert breaches(session) == [expected]


def test_a_shortfall_is_told_once_where_no_more_than_the_minimum_is_desired():
    session = small_ward(cover={"M": 1}, cover_minimum={}, cover_desired=Level.SOFT)
    write(session, hire(session, "ANN"), "-" + "M" * 27)
    assert breaches(session) == ["Morning, Mon 1 Feb: 0 of the 1 needed."]
