import tomllib
from datetime import date

import pytest
from msgspec.structs import replace

from data.errors import AccessError, WardError
from data.records.cycles import Cycle
from data.records.groups import Days, Group
from data.records.own_rules import Barred, Weekends
from data.records.rules import Level, Pair, Rule
from kiosk.clock import Clock
from kiosk.cycles.audience import given_to
from kiosk.cycles.drawing import Drawing, save_drawing
from kiosk.cycles.search import CycleSearch
from kiosk.opening import open_ward
from kiosk.planning.cover import Post
from kiosk.planning.sheet import sheet
from kiosk.rules.checks import check
from kiosk.session import COMMAND_LINE, Session
from kiosk.settings.cycles import suggested_start
from solver import Stop
from tests.benchmarks.wards.cases import CASES
from tests.checkers.ward_file import check_files
from tests.wards import (
    START,
    as_nurse,
    empty_ward,
    everyday_cover,
    hire,
    sample_ward,
    set_settings,
    write_ward,
)

WARDS = {case.name: case for case in CASES}
# The small wards below have no weekend to spare under these, so they do not follow the preset.
RULES = dict.fromkeys(
    ("daily_rest", "rolling_week", "weekly_rest", "fortnight", "hours"), Rule(Level.HARD)
) | dict.fromkeys(("forward_rotation", "whole_weekends", "lone_days"), Rule(Level.SOFT))


def find(session, weeks, who=None, work=300):
    sought = Cycle("found", "", (), *(given_to(session.ward, who) if who else ()))
    search = CycleSearch(session, sought, weeks, suggested_start(session.ward), Stop(work=work))
    search.run()
    return search.found()


def hard_breaches(session, first=1):
    periods = session.ward.plannings[first - 1 :]
    return [f for period in periods for f in check(session, period) if f.hard]


def small_ward(people=4, **settings):
    """On 8-hour mornings, of which each day needs one."""
    session = empty_ward("fr-8h")
    set_settings(session, **{"cover": everyday_cover(M=(1, 1)), "emergency": {}} | settings)
    set_settings(session, rules=RULES)
    for number in range(people):
        hire(session, f"MM{number}")
    return session


@pytest.mark.parametrize(
    ("name", "weeks", "work"),
    [("icu-12h", 12, 1000), ("small-care-home", 6, 1000), ("hospital-assistants", 18, 1500)],
)
def test_a_real_ward_gets_cycles_that_a_plain_checker_passes(
    roulement, tmp_path, name, weeks, work
):
    """From April, since no roster of whole 12-hour weekends keeps its rest in late March."""
    case, start, folder = WARDS[name], date(2027, 4, 5), tmp_path / "ward"
    roulement("init", "--settings", case.ward_file, "--start", start)
    roulement("import", "staff", case.staff_file)
    with open_ward(folder, Clock(start)) as ward:
        session = Session(ward, COMMAND_LINE)
        found = find(session, weeks, work=work)
        assert found.valid and not found.left_out
        assert save_drawing(session, found.drawing, mending=True).left == []
        assert hard_breaches(session) == []
    rosters = [tmp_path / f"{number}.csv" for number in (1, 2, 3)]
    for number, roster in enumerate(rosters, start=1):
        status, out, _err = roulement("export", "roster", "--planning", number)
        assert status == 0
        roster.write_text(out, "utf-8")
    assert check_files(case.ward_file, case.staff_file, rosters) == []


@pytest.mark.parametrize("preset", ["fr-8h", "fr-12h"])
def test_a_living_ward_keeps_its_rules_where_the_cycles_join_it_and_when_clocks_change(preset):
    session = sample_ward(preset, closed=1)
    ward, found = session.ward, find(session, 6, work=600)
    january = [ward.days(nurse, START, ward.planning(1).last) for nurse in ward.nurses()]
    assert found.valid and len(found.teams) > 2
    mending = save_drawing(session, found.drawing, mending=True)
    assert mending.changed and not mending.left and hard_breaches(session, first=2) == []
    assert [ward.days(nurse, START, ward.planning(1).last) for nurse in ward.nurses()] == january
    session.undo()
    assert ward.settings.cycles == ()


def test_one_cycle_goes_to_the_whole_group_with_its_hours_and_ends_the_one_it_replaces():
    session = small_ward(3, cycles=(Cycle("old", "M", tuple("MMMMM--"), shift="M"),))
    found = find(session, 6)
    [cycle] = found.drawing.cycles
    assert found.valid and (cycle.who, cycle.name) == (Group(), "M")
    assert cycle.days.count("M") == 6 * 35 / 7.5
    assert save_drawing(session, found.drawing, mending=True) == (0, [])
    assert session.ward.settings.cycles == (cycle,) and hard_breaches(session) == []


def test_people_who_differ_get_their_own_cycles_or_are_left_out_with_the_reason():
    wednesdays = Barred(id="w", who=Group(nurses=("mm0",)), codes=("work",), days=Days((2,)))
    session = small_ward(3, own_rules=(wednesdays,))
    hire(session, "PAR", fte=0.5), hire(session, "AGE", agency=True)
    hire(session, "NIG", "N", can_work=("S",)), hire(session, "NEW", start=date(2027, 3, 1))
    found = find(session, 4)
    cycles = {cycle.who.nurses: cycle.days for cycle in found.drawing.cycles}
    assert found.valid and set(cycles) == {("mm1", "mm2"), ("mm0",), ("par",)}
    assert set(cycles["mm0",][2::7]) == {"-"} and cycles["par",].count("M") == 9
    assert {nurse.initials: why for nurse, why in found.left_out} == {
        "AGE": "agency staff owe no hours",
        "NIG": "the cover has no shift for her",
        "NEW": "she is not on the ward yet",
    }


def test_a_person_covers_what_the_others_cycles_leave():
    session = small_ward(2)
    weeks = tuple("MMM--MM" + "M-MMM--")
    save_drawing(session, Drawing((Cycle("hers", "Hers", weeks, Group(nurses=("mm0",))),), START))
    found = find(session, 4, "MM1")
    assert found.valid and not found.shares_cover
    assert save_drawing(session, found.drawing, mending=True) == (0, [])
    assert hard_breaches(session) == []


def test_a_home_shifts_team_covers_its_shift_and_part_of_a_group_its_share():
    session = small_ward(4, cover=everyday_cover(M=(2, 2), S=(1, 1)))
    hire(session, "SS0", "S"), hire(session, "SS1", "S")
    assert find(session, 4, "MM0").shares_cover
    found = find(session, 4, "M")
    assert found.valid and found.drawing.cycles[0].shift == "M"
    save_drawing(session, found.drawing)
    assert min(t.count for t in sheet(session, session.ward.planning(2)).totals[Post("M")]) >= 2


def test_people_on_different_weeks_of_a_cycle_still_share_the_next():
    session = small_ward(4, cover=everyday_cover(M=(2, 2)))
    set_settings(session, rules=empty_ward("fr-8h").ward.settings.rules)
    for _search in range(2):
        found = find(session, 4)
        assert found.valid and len(found.teams) == 1
        assert save_drawing(session, found.drawing, mending=True).left == []


def test_two_people_are_kept_apart():
    pairs = (Pair("mm0", "mm2", together=False, level=Level.HARD),)
    session = small_ward(4, cover=everyday_cover(M=(1, 1), S=(1, 1)), pairs=pairs)
    found = find(session, 4, work=600)
    assert found.valid and save_drawing(session, found.drawing, mending=True) == (0, [])
    assert hard_breaches(session) == []


def test_when_nothing_is_found_cover_gives_way_and_is_named():
    session = small_ward(2, own_rules=(Weekends(id="w", at_most=1, in_any=3),))
    found = find(session, 6)
    assert not found.valid and not any(flaw.hard for flaw in found.flaws[0])
    [flaw] = [flaw for flaw in found.cover if flaw.hard]
    assert flaw.title == "Minimum cover · Morning"
    assert len(flaw.starts) == 4 and {day % 7 for day in flaw.starts} == {5, 6}


def test_a_week_that_starts_on_sunday_and_calendar_months():
    session = empty_ward("fr-8h", start=date(2027, 1, 1))
    settings = session.ward.settings
    rules = settings.rules | {"hours": replace(settings.rules["hours"], values={"within": 16})}
    set_settings(session, week_starts=6, monthly=True, rules=rules, cover=everyday_cover(M=(2, 2)))
    for number in range(4):
        hire(session, f"MM{number}")
    found = find(session, 4)
    assert found.valid and save_drawing(session, found.drawing, mending=True) == (0, [])
    assert hard_breaches(session) == []


def test_only_a_supervisor_searches_and_only_for_somebody():
    session = small_ward(1)
    with pytest.raises(AccessError):
        find(as_nurse(session, session.ward.nurse("mm0")), 4)
    with pytest.raises(WardError, match="Nobody in this group"):
        find(session, 4, "senior")


def test_the_command_prints_a_cycle_that_can_be_pasted_and_saves_only_if_asked(roulement, tmp_path):
    write_ward(small_ward(3), tmp_path / "ward")
    status, out, err = roulement("cycle", "--weeks", 6, "--seconds", 1)
    assert status == 0 and "breaks no hard rule" in err and "Nothing was changed" in err
    assert [len(week.split()) for week in tomllib.loads(out)["cycle"][0]["weeks"]] == [7] * 6
    assert "[[cycle]]" not in roulement("export", "settings")[1]
    (tmp_path / "cycle.toml").write_text(out, encoding="utf-8")
    assert roulement("import", "settings", tmp_path / "cycle.toml")[0] == 0
    assert roulement("check")[0] == 0
    status, out, err = roulement("cycle", "--weeks", 3, "--who", "m", "--seconds", 1, "--accept")
    assert status == 0 and "from Mon 4 Jan 2027" in err
    assert tomllib.loads(roulement("export", "settings")[1])["cycle"] == tomllib.loads(out)["cycle"]
    assert [roulement("check", "--planning", number)[0] for number in (1, 2, 3)] == [0, 0, 0]


def test_the_command_says_what_stays_broken(roulement, tmp_path):
    write_ward(small_ward(1), tmp_path / "ward")
    status, _out, err = roulement("cycle", "--weeks", 2, "--seconds", 0.5)
    assert status == 1 and "Broken: Minimum cover · Morning (week 1" in err


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--weeks", 0], "from 1 to 20"),
        (["--weeks", 21], "from 1 to 20"),
        (["--weeks", 4, "--seconds", 0], "second"),
        (["--weeks", 4, "--who", "senor"], "Did you mean"),
        (["--weeks", 4, "--who", ""], "is no profession"),
    ],
)
def test_the_command_refuses_bad_input(roulement, tmp_path, options, words):
    write_ward(small_ward(1), tmp_path / "ward")
    status, out, err = roulement("cycle", *options)
    assert (status, out) == (2, "") and words in err
