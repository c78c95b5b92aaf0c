"""The ward-file checker, on tiny rosters that lie on each side of a rule's boundary."""

from datetime import date

import pytest

from tests.checkers.dates import DAY, days_from
from tests.checkers.ward_file import breaches, check_files, read_roster, read_staff, read_ward

MONDAY = date(2027, 1, 4)
WARD = """
base = "blank"
country = "FR"
time_zone = "Europe/Paris"
code = [
    {letter = "M", hours = ["07:00-15:00"]},
    {letter = "S", hours = ["13:00-21:00"]},
    {letter = "J", hours = ["07:00-19:00"]},
    {letter = "K", hours = ["07:00-10:00", "14:00-20:00"], break_minutes = 60},
    {letter = "N", hours = ["21:00-07:00"], night = true},
    {letter = "F", hours = ["09:00-16:00"], kind = "duty"},
]
"""
TEAM = "initials,profession,skills\nAAA,IDE,senior\nBBB,AS,\nCCC,AS,"


def exports(lines, start):
    """One export for each period of the lines, in which `|` ends a period."""
    for cells in zip(*(line.split("|") for line in lines), strict=True):
        days = days_from(start, len(cells[0]))
        rows = [",".join([letter * 3, *row]) for letter, row in zip("ABC", cells, strict=False)]
        yield "\n".join([",".join(["initials", *map(str, days)]), *rows])
        start = days[-1] + DAY


def broken(settings, *lines, start=MONDAY, staff="initials\nAAA"):
    roster = read_roster(exports([line.replace(" ", "") for line in lines], start))
    found = breaches(read_ward(WARD + settings), read_staff(staff), roster)
    return {breach.rule for breach in found}


def sentence(kind, keys):
    return f'rule = [{{kind = "{kind}"{keys and ", "}{keys}}}]'


def built_in(name, figures=""):
    return f'rules.{name} = {{level = "always"{figures and ", "}{figures}}}'


@pytest.mark.parametrize(
    ("kind", "keys", "kept", "breaking"),
    [
        ("run", 'codes = ["night"], at_most = 3', "-NN|N-", "-NN|NN"),
        ("run", 'codes = ["M", "S"], at_least = 2', "M-MS-M", "M-M|-MS"),
        ("run", 'codes = ["off"], at_most = 2', "M-CM", "M-C-M"),
        ("rest-after", 'codes = ["N"], days_off = 2', "NN|-CM", "NN|-F"),
        ("rest-after", 'codes = ["N"], days_off = 2, run = 2', "NMNNN-", "N|N-N"),
        ("never", 'sequence = ["night", "off", ["M", "J"]]', "N-SN--M", "N|CJ"),
        ("never", 'sequence = ["N", "off"]', "-NN", "NN-"),
        ("never", 'sequence = ["J", "work"], days = ["sun"]', "JJ---JJ|-", "------J|F"),
        ("count", 'codes = ["N"], per = "period", at_most = 2', "-NN|NN-", "---|NNN"),
        ("count", 'codes = ["work"], per = 3, at_most = 2', "MM-|MM-", "-MM|F--"),
        ("count", 'codes = ["work"], per = 9, at_most = 2', "M-M", "MMM"),
        ("count", 'codes = ["off"], per = "week", at_least = 2', "--MMMMM MM", "MMM|MMM- -"),
        ("count", 'codes = ["M"], per = "week", at_least = 3', "MMC----", "MC-----"),
        ("count", 'codes = ["M"], per = 8, days = ["mon"], at_most = 1', "MMMMMMM-", "M------M"),
        ("count", 'codes = ["M"], per = 7, days = ["mon"], at_least = 1', "C------", "-C-----"),
        ("weekends", "at_most = 1, in_any = 2", "-----MM ----N--|-----M", "------M|-----F"),
        (
            "weekends",
            "at_most = 1, in_any = 3",
            "-----M-" + "-" * 19 + "M",
            "-----M-" + "-" * 12 + "M",
        ),
        ("same-weekend", "", "----SMM S----M-", "-----M|S"),
        ("barred", 'codes = ["work"], days = ["wed"]', "MMCM", "--F"),
        ("barred", 'codes = ["N"], days = [2027-01-05, "2027-01-06"]', "NMMN", "-N"),
    ],
)
def test_a_sentence_on_each_side_of_its_boundary(kind, keys, kept, breaking):
    assert broken(sentence(kind, keys), kept) == set()
    assert broken(sentence(kind, keys), breaking) == {kind}
    assert broken(sentence(kind, keys + f'{keys and ", "}level = "major"'), breaking) == set()


@pytest.mark.parametrize(
    ("name", "figures", "kept", "breaking"),
    [
        ("daily_rest", "hours = 12", "JJSF", "K|M"),
        ("rolling_week", "hours = 48", "JJJJ---JJJJ", "---JJJ|J--F"),
        ("rolling_week", "hours = 48", "KKKKKK", "KKKKKN"),
        ("rolling_week", "hours = 47", "SMMMMF", "SMMMMM"),
        ("weekly_rest", "hours = 36, inside = 24", "JJJ-JJJJ", "JJK-JJJJ"),
        ("weekly_rest", "hours = 36, inside = 24", "MMMMMM- -M", "MMMMMN- -M"),
        ("fortnight", "days = 4", "MMMMM-- M-M-MMM", "MMMMM--|M-MMMMM"),
        ("fortnight", "days = 4", "M-M-MM- --MMMMM", "M-M-MN- --MMMMM"),
        ("fortnight", "days = 4", "M-M-MM- -MMMMMM", "M-M-N-- MMMMMMM"),
        ("fortnight", "days = 4", "CCCCC-- MMMMMMM", "MCCCCC- MMMMMMM"),
        ("longest_run", "days = 3", "MMF-M", "MM|FM"),
        ("no_day_after_night", "", "NN-M", "N|S"),
        ("hours", "week = 35, within = 3", "MMMM---|MMMFF--", "MMMM---|MMMMF--"),
        ("hours", "week = 35, within = 3", "MMMCC--", "MMMC---"),
        ("hours", "week = 35, within = 0", "CCCCCCC", "CCCC---"),
        ("forward_rotation", "", "MSN-M", "S|M"),
        ("night_runs", "shortest = 2, longest = 3", "N-NNN-", "-N-"),
        ("night_runs", "shortest = 2, longest = 3", "-NN-", "NNNN"),
        ("whole_weekends", "", "-----MS -----M", "-----M|-"),
        ("lone_days", "", "M--MM-", "MM-MM"),
    ],
)
def test_a_built_in_rule_on_each_side_of_its_boundary(name, figures, kept, breaking):
    assert broken(built_in(name, figures), kept) == set()
    assert broken(built_in(name, figures), breaking) == {name}
    assert broken(built_in(name, figures).replace("always", "usual"), breaking) == set()


@pytest.mark.parametrize(("name", "column"), [("can_work", "can_work"), ("home_shift", "shift")])
def test_the_shifts_of_the_staff_list(name, column):
    staff = f"initials,{column}\nAAA,M"
    assert broken(built_in(name), "MF-", staff=staff) == set()
    assert broken(built_in(name), "MS-", staff=staff) == {name}


@pytest.mark.parametrize(
    ("columns", "cells", "line"),
    [
        ("fte", "0.8", "FFFF---"),
        ("fte,can_work", "1,N", "NNN----"),
        ("weekly_hours", "24:00", "MMM----"),
        ("status", "agency", "M------"),
        ("start", "2027-01-08", "----FF-"),
    ],
)
def test_her_own_week(columns, cells, line):
    rule = built_in("hours", "week = 35, night_week = 30, within = 1")
    assert broken(rule, line, staff=f"initials,{columns}\nAAA,{cells}") == set()
    assert broken(rule, line) == {"hours"}


def test_clock_changes_are_real_time():
    assert broken(built_in("daily_rest", "hours = 12"), "JJ", start=date(2027, 3, 27))
    week = built_in("rolling_week", "hours = 20")
    assert broken(week, "NN", start=date(2027, 10, 30))
    assert not broken(week, "NN", start=date(2027, 10, 23))


def test_months_and_weeks_are_the_calendars():
    month = sentence("count", 'codes = ["N"], per = "month", at_most = 2')
    assert not broken(month, "NNNN", start=date(2027, 1, 30))
    assert broken(month, "NNNN", start=date(2027, 1, 29))
    week = sentence("count", 'codes = ["N"], per = "week", at_most = 1')
    assert not broken(week, "------NN")
    assert broken(f'week_starts = "sun"\n{week}', "------NN")


@pytest.mark.parametrize(
    ("keys", "bound"),
    [('who = ["senior"]', "A"), ('who = ["AS"], except = ["CCC"]', "B"), ('except = ["AS"]', "A")],
)
def test_whom_a_sentence_binds(keys, bound):
    rule = sentence("barred", f'codes = ["N"], {keys}')
    for worker in "ABC":
        lines = ["N" if each == worker else "-" for each in "ABC"]
        assert bool(broken(rule, *lines, staff=TEAM)) == (worker == bound)


def test_cover_sums_shifts_and_people():
    cover = """cover = [
        {shifts = ["M"], who = ["IDE"], minimum = 1},
        {shifts = ["M", "K"], who = ["IDE", "AS"], minimum = 2, desired = 3, maximum = 2},
    ]"""
    assert broken(cover, *"MKF", staff=TEAM) == set()
    assert broken(cover, *"MF-", staff=TEAM) == {"cover_minimum"}
    assert broken(cover, *"-MM", staff=TEAM) == {"cover_minimum"}
    assert broken(cover, *"MKM", staff=TEAM) == {"cover_maximum"}
    assert broken(cover + '\nrules.cover_maximum.level = "minor"', *"MKM", staff=TEAM) == set()


@pytest.mark.parametrize(
    ("day", "exactly"), [("2027-05-07", 3), ("2027-05-15", 2), ("2027-05-08", 1), ("2027-05-01", 0)]
)
def test_a_date_overrides_a_holiday_then_a_weekday(day, exactly):
    cover = """cover = [
        {shifts = ["M"], days = [2027-05-01], minimum = 0, maximum = 0},
        {shifts = ["M"], days = ["holiday"], minimum = 1, maximum = 1},
        {shifts = ["M"], days = ["sat"], minimum = 2, maximum = 2},
        {shifts = ["M"], minimum = 3, maximum = 3},
        {shifts = ["M"], days = [2027-05-07], minimum = 0, maximum = 0, level = "usual"},
    ]"""
    for present in range(4):
        lines = ("M" * present).ljust(3, "-")
        found = broken(cover, *lines, staff=TEAM, start=date.fromisoformat(day))
        assert bool(found) == (present != exactly)


@pytest.mark.parametrize(
    ("settings", "lines", "message"),
    [
        ("", ["X"], "unknown codes"),
        ("", ["M", "M"], "Not on the staff list"),
        (built_in("line_shifts"), ["M"], "cannot be judged"),
        (sentence("share", 'codes = ["S"]'), ["M"], "never"),
    ],
)
def test_what_cannot_be_judged_does_not_pass(settings, lines, message):
    with pytest.raises(ValueError, match=message):
        broken(settings, *lines)


def test_files_are_read_and_must_follow_one_another(tmp_path):
    texts = [
        WARD + built_in("no_day_after_night"),
        "\ufeffinitials\nAAA",
        *exports(["N|M"], MONDAY),
    ]
    ward, staff, *rosters = files = [tmp_path / name for name in "abcd"]
    for file, text in zip(files, texts, strict=True):
        file.write_text(text, encoding="utf-8")
    assert [each[:3] for each in check_files(ward, staff, rosters)] == [
        (MONDAY, "no_day_after_night", "AAA")
    ]
    with pytest.raises(ValueError, match="do not follow"):
        check_files(ward, staff, rosters[::-1])
