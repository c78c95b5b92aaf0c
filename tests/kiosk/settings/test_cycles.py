from datetime import date, timedelta
from itertools import combinations_with_replacement

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kiosk.permutation.exchange import Permutation, permute
from kiosk.planning import drafts
from kiosk.planning.lines import base_days
from kiosk.planning.sheet import sheet
from kiosk.rules.checks import check
from kiosk.settings.cycles import entries_replaced, preview_cycle, set_cycle, suggested_start
from tests.wards import START, empty_ward, hire, sample_ward

FEBRUARY, LAST = date(2027, 2, 1), date(2027, 3, 28)
TWO_WEEKS = "1100111" + "0011000"


def counts(preview):
    return [total.count for total in preview.totals]


def test_twelve_lines_of_the_1987_cycle_give_nine_and_six_on_sunday():
    ward = sample_ward(closed=0).ward
    preview = preview_cycle(ward, "M", ward.settings.cycles["M"], FEBRUARY)
    assert (preview.lines, counts(preview)) == (12, [9, 9, 9, 9, 9, 9, 6] * 4)


@pytest.mark.parametrize("lines", [2, 3, 5])
def test_night_lines_are_as_even_as_any_staggering(session, lines):
    for number in range(lines):
        hire(session, f"NN{number}", "N")
    best = min(
        sum(sum((day + offset) % 7 < 4 for offset in offsets) ** 2 for day in range(7))
        for offsets in combinations_with_replacement(range(7), lines)
    )
    assert sum(n**2 for n in counts(preview_cycle(session.ward, "N", "1111000", START))) == best


@given(st.lists(st.sampled_from(["1100111", "0011000", "1111100"]), min_size=1, max_size=20))
def test_the_plannings_get_the_cover_of_the_preview(weeks):
    session, cycle = empty_ward("fr-12h"), "".join(weeks)
    for number in range(3):
        hire(session, f"JJ{number}", "J")
    promised = counts(preview_cycle(session.ward, "J", cycle, FEBRUARY))
    set_cycle(session, "J", cycle, FEBRUARY)
    totals = sheet(session, session.ward.planning(2)).totals["J"]
    assert [total.count for total in totals] == (promised * 4)[:28]


def test_earlier_days_keep_their_cycle_and_break_no_rule_because_of_the_new_one(session):
    ward, nurse = session.ward, hire(session, "ONE")
    january = START, FEBRUARY - timedelta(1)
    days, findings = ward.days(nurse, *january), [f.text for f in check(session, ward.planning(1))]
    set_cycle(session, "M", "1110000", FEBRUARY + timedelta(28))
    set_cycle(session, "M", TWO_WEEKS, FEBRUARY)
    nurse = ward.nurse(nurse.id)
    assert ward.days(nurse, *january) == days
    assert ward.days(nurse, START, LAST) == base_days(ward.settings, nurse, START, LAST)
    assert [f.text for f in check(session, ward.planning(1))] == findings


def test_leave_and_pins_stay_and_other_entries_are_counted_first(session):
    ward, nurse = session.ward, hire(session, "ONE")
    days = ward.planning(2).days[:3]
    cells = [(nurse.id, day) for day in days]
    drafts.paint(session, ward.planning(2), dict(zip(cells, "CSS", strict=True)))
    drafts.pin(session, ward.planning(2), cells[1:2])
    assert entries_replaced(ward, "M", FEBRUARY) == 1
    set_cycle(session, "M", "1111110" * 2, FEBRUARY)
    assert "".join(ward.days(nurse, days[0], days[-1], draft=True).values()) == "CSM"


def test_whoever_joins_the_shift_later_takes_the_line_left_free(session):
    ward = session.ward
    one, night = hire(session, "ONE"), hire(session, "NIG", "N")
    hire(session, "TWO", end=date(2027, 3, 14))
    hire(session, "NEW", start=date(2027, 3, 15))
    permute(session, Permutation(one.id, night.id, date(2027, 2, 10), date(2027, 3, 3)))
    nights = [sheet(session, period).totals["N"] for period in ward.plannings]
    set_cycle(session, "M", TWO_WEEKS, START)
    sheets = [sheet(session, period) for period in ward.plannings]
    assert {total.count for each in sheets for total in each.totals["M"]} == {1}
    assert [each.totals["N"] for each in sheets] == nights


def test_removing_a_cycle_keeps_the_planned_days(session):
    ward, nurse = session.ward, hire(session, "ONE")
    days = ward.days(nurse, START, LAST)
    set_cycle(session, "M", None, FEBRUARY)
    assert "M" not in ward.settings.cycles
    assert ward.days(nurse, START, LAST) == days


@pytest.mark.parametrize(
    ("cycle", "since", "field"),
    [
        ("110", START, "cycle"),
        ("0000000", START, "cycle"),
        ("1111111", START, "cycle"),
        ("1111100" * 21, START, "cycle_weeks"),
        (TWO_WEEKS, START - timedelta(1), "since"),
    ],
)
def test_a_bad_cycle_is_refused(session, refused, cycle, since, field):
    with refused(field, *(["cycle_weeks"] if len(cycle) < 7 else [])):
        set_cycle(session, "M", cycle, since)


def test_a_new_ward_starts_at_once_and_a_living_one_after_what_nurses_have_seen(session):
    assert suggested_start(session.ward) == START
    assert suggested_start(sample_ward(closed=1).ward) == FEBRUARY


def test_days_already_worked_are_not_offered_to_a_new_cycle():
    assert suggested_start(empty_ward(today=START + timedelta(7)).ward) == FEBRUARY


def test_a_small_change_of_cycle_leaves_each_nurse_on_her_week(session):
    ward = session.ward
    weeks = {n.id: n.lines[0].offset for n in (hire(session, f"MM{9 - k}") for k in range(4))}
    set_cycle(session, "M", "0011110" + ward.settings.cycles["M"][7:], FEBRUARY)
    assert {n.id: n.line_on(FEBRUARY).offset for n in ward.nurses()} == weeks
