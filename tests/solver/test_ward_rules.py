"""The rules of today's wards on both sides of their boundaries, with weekdays, hours and clocks."""

from dataclasses import replace

import numpy as np
import pytest

from solver import (
    HARD,
    UNKNOWN,
    CalendarWeek,
    ClockChange,
    Count,
    CountIn,
    DailyRest,
    Earned,
    Fortnight,
    Hours,
    Minutes,
    Never,
    Problem,
    RestAfter,
    RollingWeek,
    Row,
    Runs,
    SameWeekend,
    Shift,
    Weekends,
    WeekendsIn,
    WeeklyRest,
    WholeWeekends,
    Window,
)
from solver.model.rule import REST_PENALTY, TOTAL_PENALTY
from tests.solver.random_problems import modern_problem

LETTERS = "-LJNKO"  # rest, leave, 07-19, 19-07, a split day of 7 h 30, and J with 4 h of overtime
SPLIT = Hours((Shift(450, 750), Shift(1020, 1170)))
SHIFTS = None, None, Shift(420, 1140), Shift(1140, 1860), SPLIT, Hours((Shift(420, 1380),), 240)
REST, LEAVE, DAYS, NIGHTS = (frozenset({code}) for code in range(4))
WORK = frozenset(range(2, 6))
SUNDAY_AT_3 = 6 * 1440 + 180
AUTUMN, SPRING = [ClockChange(SUNDAY_AT_3, -60)], [ClockChange(SUNDAY_AT_3 - 60, 60)]


def codes(text):
    return [LETTERS.index(letter) for letter in text.replace(" ", "")]


def breaches(rule, text, **more):
    """`text` is the period, or before|period|after. Each is (days, cost, found, limit)."""
    parts = text.split("|") if "|" in text else ("", text, "")
    found = rule.breaches(Row(0, SHIFTS, *map(codes, parts), **more))
    return [(each.days, each.cost, each.found, each.limit) for each in found]


def days(first, last):
    return tuple(range(first, last + 1))


def count(*window, days=None):
    return CountIn("", 7, DAYS, (Window(*window),), days)


@pytest.mark.parametrize(
    ("rule", "fine", "broken", "breach"),
    [
        (RestAfter("", 7, NIGHTS, 2), "NN--J", "NN-J", (days(1, 3), 7, 1, 2)),
        (RestAfter("", 7, NIGHTS, 2, run=2), "N-J", "N|NJ|", (days(0, 1), 14, 0, 2)),
        (RestAfter("", 7, NIGHTS, 2), "N-J|--|N-J", "|-N|-N", (days(1, 3), 7, 1, 2)),
        (Never("", 7, (NIGHTS, REST, DAYS)), "N-J|N--J|", "N-|J|", (days(-2, 0), 7, 1, 0)),
        (Never("", 7, (NIGHTS, LEAVE)), "-N", "|-N|L", (days(1, 2), 7, 1, 0)),
        (Never("", 7, (WORK,), frozenset({1})), "J-J", "JNJ", ((1,), 7, 1, 0)),
        (count(-2, 2, 0, 3), "JJ|J--J|", "JJ|J-J-|", (days(-2, 2), 7, 4, 3)),
        (count(-3, 1, 0, 1), "JJJ|--|", "JJJ|-J|", (days(-3, 1), 7, 4, 1)),
        (count(-1, 2, 2), "-J-", "-|-J-|", (days(-1, 2), 7, 1, 2)),
        (count(-3, 0, 3), "---|J|", "---|-|", (days(-3, 0), 7, 0, 3)),
        (count(0, 2, 0, 1, days=frozenset({0, 2})), "JJ-", "J-J", (days(0, 2), 7, 2, 1)),
        (WeekendsIn("", 7, 1, 2), "J-|------- -----JJ|", "J-|------J|", ((-2, 6), 7, 2, 1)),
        (WeekendsIn("", 7, 1, 3), "J- -----J-|-------|", "J-|-----J-|", ((-2, 5), 14, 2, 1)),
        (SameWeekend("", 7, WORK), "-----J- -----NN", "|-----J|N", ((5, 6), 7, 2, 1)),
        (WholeWeekends("", 7), "-----J", "|-----J|-", ((5, 6), 7, 1, 2)),
        (CalendarWeek("", 7, 2460), "JJJ---N", "JJJ--N-", (days(0, 6), 49, 2880, 2460)),
        (CalendarWeek("", 7, 2520), "OOO----", "N|JJJ----|", (days(0, 6), 7, 2580, 2520)),
        (CalendarWeek("", 7, 2250), "KKKKK--", "KKKKKK-", (days(0, 6), 56, 2700, 2250)),
        (CalendarWeek("", 7, 2160, -4), "JJJJ|---J|", "JJJ-|--J|", (days(-4, 2), 84, 2880, 2160)),
        (RollingWeek("", 7, 2880), "OOO----", "OOO-K--", ((0, 1, 2, 4), 56, 3330, 2880)),
        (RollingWeek("", 7, 720), "K-------J", "K------J", ((0, 7), 7, 750, 720)),
        (WeeklyRest("", 7, start=-2), "JJ|J-JJJ|", "JJ|JJJJJ|", (days(-2, 4), 7, 0, 2160)),
        (WeeklyRest("", 7, start=-6), "JJJJJN|J|", "JJJJJJ|J|", (days(-6, 0), 7, 0, 2160)),
        (
            Fortnight("", 7, 2, 0, True),
            "JJJJN--- JJJJJJ",
            "JJJJN--J JJJJJJ",
            (days(0, 13), 7, 1, 2),
        ),
        (Fortnight("", 7, rest=REST), "JJJJJLL --JJJ--", "JJJJJLL J-JJJ--", (days(0, 13), 7, 3, 4)),
        (
            Fortnight("", 7, 2, rest=REST),
            "--JJJLL JJJJJ--",
            "--JJJLL JJJJJ-L",
            (days(0, 13), 7, 1, 2),
        ),
        (
            Fortnight("", 7, 2, rest=REST, as_rest=frozenset({5, 6})),
            "--JJJLL JJJJJJJ",
            "--JJJJL JJJJJLL",
            (days(0, 13), 7, 1, 2),
        ),
        (Fortnight("", 7, 4, -13), "J" * 13 + "|-|", "J" * 13 + "|J|", (days(-13, 0), 7, 0, 4)),
        (
            Minutes("", 1, (0, 0, 720), ((1, 2, 365),), maximum=1080),
            "J-",
            "JJ",
            ((0, 1), 5, 1085, 1080),
        ),
    ],
    ids=lambda value: type(value).__name__ if hasattr(value, "weight") else "",
)
def test_a_rule_at_its_boundary(rule, fine, broken, breach):
    assert breaches(rule, fine) == []
    assert breaches(rule, broken) == [breach]


def test_a_weekend_astride_the_start_is_judged_and_counted_once():
    assert breaches(WholeWeekends("", 7), "J|-J|", weekday=6) == [((-1, 0), 7, 1, 2)]
    assert breaches(WholeWeekends("", 7), "-J", weekday=6) == []
    assert breaches(Weekends("", 7, maximum=0), "J|J-|", weekday=6) == []
    assert breaches(Weekends("", 7, maximum=0), "-|J-|", weekday=6) == [((0,), 7, 1, 0)]


def test_the_sunday_pair_follows_the_weekday():
    rule, row = Fortnight("", 7, 2), "--JJJJJ JJJJJJJ"
    assert [weekday for weekday in range(7) if not breaches(rule, row, weekday=weekday)] == [5, 6]


def test_an_autumn_night_lasts_thirteen_hours():
    rolling, calendar = RollingWeek("", 7, 48 * 60), CalendarWeek("", 7, 48 * 60)
    for rule in (rolling, calendar):
        assert breaches(rule, "NN--NN-") == []
        assert [each[2] for each in breaches(rule, "NN--NN-", clock_changes=AUTUMN)] == [49 * 60]


def test_a_spring_night_gives_eleven_hours_of_rest():
    rule = DailyRest("", 7, 720)
    assert breaches(rule, "-----JJ") == []
    assert breaches(rule, "-----JJ", clock_changes=SPRING) == [((5, 6), 7, 660, 720)]
    assert breaches(WeeklyRest("", 7), "|JJJJJJ-|J") == []
    assert breaches(WeeklyRest("", 7, inside=600), "|JJJJJJ-|J", clock_changes=SPRING) != []


def test_own_hours_replace_those_of_one_cell():
    stayed_on = {(-1, 2): Hours((Shift(420, 1200),))}
    assert breaches(DailyRest("", 7, 720), "J|JJ|", own_hours=stayed_on) == [((-1, 0), 7, 660, 720)]
    assert breaches(DailyRest("", 7, 720), "-|JJ|", own_hours=stayed_on) == []


def problem(rules, days, **more):
    shape = len(rules), days, len(SHIFTS)
    return Problem(SHIFTS, np.zeros(shape, int), np.ones(shape, bool), rules, **more)


def test_each_nurse_has_her_own_known_days():
    before = np.array([[UNKNOWN, 2], [0, 2]])
    ward = problem([[Runs("", 7, DAYS, shortest=2)]] * 2, 1, before=before)
    assert [each.nurse for each in ward.score(np.zeros((2, 1), int)).breaches] == [1]


def test_only_hard_patterns_and_windows_see_the_look_ahead():
    rules = [
        Runs("hard", HARD, WORK, longest=3),
        Runs("soft", 7, WORK, longest=1),
        Count("total", HARD, WORK, maximum=2),
        Earned("earned", HARD, WORK, (2, 2)),
        CountIn("window", HARD, WORK, (Window(1, 3, 0, 2),)),
    ]
    score = problem([rules], 4, ahead=2).score(np.array([codes("JJJJ")]))
    assert {each.rule: each.cost for each in score.breaches} == {
        "hard": REST_PENALTY,
        "soft": 7,
        "window": TOTAL_PENALTY,
    }


@pytest.mark.parametrize("seed", range(20))
def test_soft_rules_cost_what_they_would_without_the_look_ahead(seed):
    whole = modern_problem(seed, nurses=1, hard=0, share=1)
    days = whole.days - whole.ahead
    cut = {"cell_cost": whole.cell_cost[:, :days], "allowed": whole.allowed[:, :days]}
    short = replace(whole, **cut, after=None if whole.ahead else whole.after, ahead=0)
    row = np.random.default_rng(seed).integers(whole.codes, size=whole.days)
    assert list(whole.row_breaches(0, row)) == list(short.row_breaches(0, row[:days])) != []


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ({"weekday": 7}, "weekday"),
        ({"ahead": 3}, "look-ahead"),
        ({"own_hours": {(0, 1, 99): SPLIT}}, "a nurse and a code"),
        ({"before": np.array([[2, UNKNOWN]])}, "far ends"),
        ({"after": np.array([[UNKNOWN, 2]])}, "far ends"),
    ],
)
def test_a_malformed_problem_is_refused(more, cause):
    with pytest.raises(ValueError, match=cause):
        problem([[]], 3, **more)


def test_malformed_rules_and_hours_are_refused():
    with pytest.raises(ValueError, match="in order"):
        Hours((Shift(600, 700), Shift(650, 800)))
    with pytest.raises(ValueError, match="day 0 is upside down"):
        count(0, 6, 3, 2)
    with pytest.raises(ValueError, match="one step"):
        Never("", HARD, ())
