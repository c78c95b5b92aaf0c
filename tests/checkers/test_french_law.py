"""The checker of French law, on days that lie on each side of a rule's boundary."""

from datetime import date

import pytest

from tests.checkers.dates import days_from
from tests.checkers.french_law import Day, Terms, breaches

MONDAY = date(2027, 1, 4)
CODES = {
    "-": ("rest",),
    "C": ("leave",),
    "A": ("absence",),
    "M": ("work", ["07:00-15:00"]),
    "S": ("work", ["12:00-20:00"]),
    "J": ("work", ["07:00-19:00"]),
    "N": ("night", ["21:00-07:00"]),
    "F": ("training", ["09:00-16:00"]),
    "m": ("work", ["07:00-15:00"], ["15:00-19:00"]),
    "j": ("work", ["07:00-19:00"], ["19:00-19:15"]),
    "n": ("night", ["21:00-07:00"], ["07:00-09:15"]),
}


def broken(line, start=MONDAY, **terms):
    letters = line.replace(" ", "")
    dates = days_from(start, len(letters))
    days = [Day(day, *CODES[letter]) for day, letter in zip(dates, letters, strict=True)]
    return {breach.rule for breach in breaches(days, MONDAY, Terms(**terms))}


@pytest.mark.parametrize(
    ("rule", "kept", "breaking"),
    [
        ("daily_rest", "JJ", "SM"),
        ("daily_rest", "NN", "nN"),
        ("daily_rest", "N-F", "NF"),
        ("daily_rest", "mM", "jM"),
        ("weekly_rest", "JJJ-JJJ J", "JJS-JJJ J"),
        ("any_seven_days", "JJ-JJ--JJ", "JJ-Jj"),
        ("any_seven_days", "----JJJ J---F", "----JJJ J--F"),
        ("calendar_week", "mMMMJ--", "MMFFFM-"),
        ("calendar_week", "MMMMM-N", "MMMMMN-"),
        ("cycle_average", "mMMMF-- " * 4, "MMMMF-- " * 3 + "MMMMM--"),
        ("fortnight_rest", "MMMMM-- M-M-MMM", "MMMMM-- M-MFMMM"),
        ("fortnight_rest", "CCCCC-- MM--MMM", "CCCCC-- MMM-MMM"),
        ("fortnight_rest", "AAAAAAA MM--MMM", "AAAAAAA MMM-MMM"),
        ("fortnight_sunday", "MMM-MM- -MM-MMM", "MMM-MN- -MM-MMM"),
        ("fortnight_sunday", "MMMN--- MMM-MMM", "MM--N-- MMM-MMM"),
        ("fortnight_sunday", "CCCCCCC MM--MMM", "MM--MCC MM--MMM"),
        ("fortnight_sunday", "MM--MMM MM-MMM- -", "MM--MMM MM-MMM- M"),
        ("day_length", "MmN", "J"),
        ("overtime", "m-" * 5, "m-" * 5 + "j"),
        ("days_away", "CCCCC-- " * 4 + "CCC--", "CCCCC-- " * 4 + "CCCC"),
        ("days_away", "A" * 40, "C" * 32),
    ],
)
def test_a_rule_on_each_side_of_its_boundary(rule, kept, breaking):
    assert rule not in broken(kept)
    assert rule in broken(breaking)


def test_an_ordinary_month_breaks_nothing():
    assert broken("MMMMF-- SS--SSS --NNN-- CCCCC--") == set()


@pytest.mark.parametrize(
    ("ranges", "rules"),
    [
        (["07:00-16:00"], set()),
        (["07:00-16:01"], {"day_length"}),
        (["07:00-10:00", "14:30-17:30"], set()),
        (["07:00-09:59", "14:30-17:30"], {"split_day"}),
        (["07:00-10:00", "14:30-17:31"], {"split_day"}),
        (["07:00-10:00", "10:30-13:30", "14:00-17:00"], {"split_day"}),
    ],
)
def test_the_shape_of_a_day(ranges, rules):
    assert {breach.rule for breach in breaches([Day(MONDAY, "work", ranges)], MONDAY)} == rules


def test_a_wards_own_terms():
    assert broken("J", twelve_hour_days=True) == set()
    assert broken("SM", daily_rest=11) == set()
    assert broken("MMMMM--", cycle_weeks=1) == {"cycle_average"}
    assert broken("CCCCC-- MMM-MMF") >= {"fortnight_rest"}
    assert "fortnight_rest" not in broken("CCCCC-- MMM-MMF", prorated_rest=True)
    assert "fortnight_sunday" not in broken("MM--MCC MM--MMM", prorated_rest=True)


def test_clock_changes_alter_rest_but_not_a_nights_length():
    assert broken("JJ", date(2027, 3, 27), twelve_hour_days=True) == {"daily_rest"}
    assert broken("N", date(2027, 10, 30)) == set()


def test_days_that_make_no_sense_are_refused():
    with pytest.raises(ValueError, match="work"):
        Day(MONDAY, "work")
    with pytest.raises(ValueError, match="do not follow"):
        breaches([Day(MONDAY, "rest"), Day(MONDAY, "rest")], MONDAY)
