from datetime import date, timedelta
from itertools import combinations_with_replacement

import pytest
from msgspec.structs import replace

from data.errors import WardError
from data.records.cycles import Cycle
from data.records.groups import Group
from kiosk.permutation.exchange import Permutation, permute
from kiosk.planning import drafts
from kiosk.planning.cover import Post
from kiosk.planning.lines import base_days, days_of, weeks_of
from kiosk.planning.sheet import sheet
from kiosk.rules.checks import check
from kiosk.settings.cycles import checked_cycle, put_cycles, remove_cycle, suggested_start
from tests.wards import START, empty_ward, everyday_cover, hire, sample_ward, set_settings

FEBRUARY, MARCH, LAST = date(2027, 2, 1), date(2027, 3, 1), date(2027, 3, 28)
TWO_WEEKS = "MM--MMM" + "--MM---"


def put(session, *cycles, since=FEBRUARY):
    """Over the ward's own cycles, by id."""
    every = {cycle.id: cycle for cycle in (*session.ward.settings.cycles, *cycles)}
    with session.change("Cycles") as edit:
        put_cycles(session.ward, edit, every.values(), since)


def redraw(session, days, since=FEBRUARY, cycle_id="M"):
    put(session, replace(session.ward.settings.cycle(cycle_id), days=tuple(days)), since=since)


def row(ward, nurse, first=FEBRUARY, days=14):
    return "".join(ward.days(nurse, first, first + timedelta(days - 1), draft=True).values())


def counts(session, shift, planning=2):
    return [t.count for t in sheet(session, session.ward.planning(planning)).totals[Post(shift)]]


@pytest.mark.parametrize("lines", [2, 3, 5])
def test_night_lines_are_as_even_as_any_staggering(session, lines):
    for number in range(lines):
        hire(session, f"NN{number}", "N")
    best = min(
        sum(sum((day + offset) % 7 < 4 for offset in offsets) ** 2 for day in range(7))
        for offsets in combinations_with_replacement(range(7), lines)
    )
    redraw(session, "-NNNN--", cycle_id="N")
    assert sum(n**2 for n in counts(session, "N")[:7]) == best


def test_lines_are_staggered_against_the_other_cycles(session):
    set_settings(session, cover=everyday_cover(M=(2, 2)), cycles=(), emergency={})
    own, *team = (hire(session, f"MM{number}") for number in range(4))
    hers = Cycle("hers", "Hers", tuple("MMMMMMM" + "-------"), Group(nurses=(own.id,)))
    put(session, Cycle("team", "Team", hers.days), hers)
    assert set(counts(session, "M")) == {2}
    assert sorted(row(session.ward, nurse)[0] for nurse in team) == ["-", "-", "M"]


@pytest.mark.parametrize("week_starts", [0, 6])
@pytest.mark.parametrize("since", [FEBRUARY, date(2027, 2, 10)])
def test_one_persons_cycle_starts_on_its_week_1(session, week_starts, since):
    set_settings(session, week_starts=week_starts)
    ward, nurse, other = session.ward, hire(session, "ONE"), hire(session, "TWO")
    weeks, others = ["MMSS--N", "N--SSS-", "--MMM--"], row(ward, other, START, 84)
    days = days_of(ward.settings, weeks)
    assert ["".join(week) for week in weeks_of(ward.settings, days)] == weeks
    put(session, Cycle("hers", "Hers", days, Group(nurses=(nurse.id,))), since=since)
    gone = (since - ward.settings.week_of(since)).days
    assert row(ward, nurse, since, 21 - gone) == "".join(weeks)[gone:]
    assert row(ward, other, START, 84) == others


def test_earlier_days_keep_their_cycle_and_break_no_rule_because_of_the_new_one(session):
    ward, nurse = session.ward, hire(session, "ONE")
    january = START, FEBRUARY - timedelta(1)
    days, findings = ward.days(nurse, *january), [f.text for f in check(session, ward.planning(1))]
    redraw(session, "MMM----", MARCH)
    redraw(session, TWO_WEEKS)
    nurse = ward.nurse(nurse.id)
    assert ward.days(nurse, *january) == days
    assert row(ward, nurse, days=56) == TWO_WEEKS * 4
    assert ward.days(nurse, START, LAST) == base_days(ward.settings, nurse, START, LAST)
    assert [f.text for f in check(session, ward.planning(1))] == findings


def test_leave_and_pins_stay(session):
    ward, nurse = session.ward, hire(session, "ONE")
    cells = [(nurse.id, day) for day in ward.planning(2).days[:3]]
    drafts.paint(session, ward.planning(2), dict(zip(cells, "CSS", strict=True)))
    drafts.pin(session, ward.planning(2), cells[1:2])
    redraw(session, "MMMMMM-" * 2)
    assert row(ward, nurse, days=3) == "CSM"


def test_an_unchanged_or_renamed_cycle_moves_nobody(session):
    ward, nurse = session.ward, hire(session, "ONE")
    drafts.paint(session, ward.planning(2), {(nurse.id, FEBRUARY): "N"})
    put(session, replace(ward.settings.cycle("M"), name="Early"))
    assert (ward.settings.cycle("M").name, ward.settings.cycle("M").former) == ("Early", ())
    assert ward.nurse(nurse.id) == nurse and row(ward, nurse, days=1) == "N"


def test_whoever_joins_the_shift_later_takes_the_line_left_free(session):
    ward = session.ward
    one, night = hire(session, "ONE"), hire(session, "NIG", "N")
    hire(session, "TWO", end=date(2027, 3, 14))
    hire(session, "NEW", start=date(2027, 3, 15))
    permute(session, Permutation(one.id, night.id, date(2027, 2, 10), date(2027, 3, 3)))
    nights = [counts(session, "N", number) for number in (1, 2, 3)]
    redraw(session, TWO_WEEKS, START)
    assert {count for number in (1, 2, 3) for count in counts(session, "M", number)} == {1}
    assert [counts(session, "N", number) for number in (1, 2, 3)] == nights
    assert ward.settings.cycle("M").former == ()


def test_removing_a_cycle_keeps_the_planned_days(session):
    ward, nurse = session.ward, hire(session, "ONE")
    days = ward.days(nurse, START, LAST)
    remove_cycle(session, "M", FEBRUARY)
    assert ward.settings.cycle_on("M", START) and not ward.settings.cycle_on("M", FEBRUARY)
    assert ward.days(nurse, START, LAST) == days
    remove_cycle(session, "M", START)
    assert ward.settings.cycle("M") is None
    with pytest.raises(WardError, match="no longer"):
        remove_cycle(session, "M", START)


def test_whoever_loses_her_own_cycle_goes_back_to_her_teams(session):
    ward, nurse = session.ward, hire(session, "ONE")
    put(session, Cycle("hers", "Hers", tuple("SS-----"), Group(nurses=(nurse.id,))))
    remove_cycle(session, "hers", MARCH)
    assert set(row(ward, nurse, days=28)) == {"S", "-"}
    assert set(row(ward, nurse, MARCH, 28)) == {"M", "-"}


def test_agency_staff_take_no_line_of_a_team(session):
    nurse = hire(session, "ONE", agency=True)
    redraw(session, TWO_WEEKS)
    assert set(row(session.ward, nurse)) == {"-"}


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"days": tuple("MM-")}, "days"),
        ({"days": ()}, "days"),
        ({"days": tuple("-------")}, "days"),
        ({"days": tuple("MMMMMMM")}, "days"),
        ({"days": tuple("MMMMC--")}, "days"),
        ({"days": tuple("MMMM?--")}, "days"),
        ({"days": tuple("MMMMM--" * 21)}, "cycle_weeks"),
        ({"name": " "}, "name"),
        ({"name": "NUIT"}, "name"),
        ({"shift": "C"}, "who"),
        ({"who": Group(professions=("gone",))}, "who"),
    ],
)
def test_a_bad_cycle_is_refused(session, refused, changes, field):
    cycle = Cycle("new", " Twenty  weeks", tuple("MSN----" * 20))
    assert checked_cycle(session.ward.settings, cycle).name == "Twenty weeks"
    with refused(field):
        checked_cycle(session.ward.settings, replace(cycle, **changes))


def test_a_new_ward_starts_at_once_and_a_living_one_after_what_nurses_have_seen(session):
    assert suggested_start(session.ward) == START
    assert suggested_start(sample_ward(closed=1).ward) == FEBRUARY


def test_days_already_worked_are_not_offered_to_a_new_cycle():
    assert suggested_start(empty_ward(today=START + timedelta(7)).ward) == FEBRUARY


def test_a_small_change_of_cycle_leaves_each_nurse_on_her_week(session):
    ward = session.ward
    weeks = {n.id: n.lines[0].offset for n in (hire(session, f"MM{9 - k}") for k in range(4))}
    redraw(session, (*"--MMMM-", *ward.settings.cycle("M").days[7:]))
    assert {n.id: n.line_on(FEBRUARY).offset for n in ward.nurses()} == weeks
