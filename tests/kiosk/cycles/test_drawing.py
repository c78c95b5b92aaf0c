from datetime import date, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from data.errors import AccessError, FormError
from data.records.cycles import Cycle
from data.records.groups import Days, Group
from data.records.own_rules import Barred, Count, Per, Weekends
from data.records.rules import Level, Rule
from kiosk.cycles.drawing import Drawing, entries_replaced, opening_drawing, save_drawing
from kiosk.cycles.preview import Previewer, is_too_long_for_france
from kiosk.planning import drafts
from kiosk.planning.cover import Post
from kiosk.planning.sheet import sheet
from tests.wards import START, as_nurse, empty_ward, hire, sample_ward, set_settings

FEBRUARY = date(2027, 2, 1)


def drawn(*weeks, since=FEBRUARY, **fields):
    return Drawing((Cycle("new", "New", tuple("".join(weeks)), **fields),), since)


def preview(session, drawing):
    return Previewer(session.ward, drawing).preview(drawing.cycles[0])


def broken(weeks, people=1, rules=None, **changes):
    """The flaws of a cycle of 12-hour shifts, under these rules alone."""
    session = empty_ward("fr-12h")
    set_settings(session, rules=rules or {}, **changes)
    for number in range(people):
        hire(session, f"JJ{number}", "J")
    return preview(session, drawn(*weeks)).flaws


def test_twelve_lines_of_the_1987_cycle_give_nine_and_six_on_sunday():
    session = sample_ward(closed=0)
    found = preview(session, opening_drawing(session.ward, "M"))
    assert len(found.lines) == 12
    assert [total.count for total in found.cover[Post("M")]] == [9, 9, 9, 9, 9, 9, 6] * 4


@settings(max_examples=10)
@given(st.lists(st.sampled_from(["JJ--NNN", "--JN---", "JJJ----"]), min_size=1, max_size=20))
def test_the_plannings_get_the_cover_of_the_preview(weeks):
    session, drawing = empty_ward("fr-12h"), drawn(*weeks)
    for number in range(3):
        hire(session, f"JJ{number}", "J")
    promised = preview(session, drawing).cover
    save_drawing(session, drawing)
    for post, totals in sheet(session, session.ward.planning(2)).totals.items():
        assert [t.count for t in totals] == [t.count for t in promised[post] * 4][:28]


def test_a_breach_across_the_seam_is_found_and_placed():
    rules = {"daily_rest": Rule(Level.HARD)}
    assert broken(["-J-----", "------N"], rules=rules) == []
    [flaw] = broken(["JJ-----", "------N"], rules=rules)
    assert (flaw.title, flaw.hard, flaw.days) == ("Daily rest", True, {13, 0})
    assert flaw.words(0) == "week 2, Sun"


def test_only_the_fortnights_of_the_lines_that_are_taken_are_judged():
    weeks, rules = ["-------", "-----JJ", "-----JJ", "-------"], {"fortnight": Rule(Level.HARD)}
    assert broken(weeks, people=2, rules=rules) == []
    assert [flaw.days for flaw in broken(weeks, people=4, rules=rules)] == [set(range(7, 21))]


def test_hours_are_judged_in_every_window_that_a_period_cuts():
    weeks, rules = ["JJ-JJ--"] * 3 + ["JJ-----"] * 3, {"hours": Rule(Level.HARD)}
    assert broken(weeks, rules=rules, period_weeks=6) == []
    [flaw] = broken(weeks, rules=rules, period_weeks=4)
    assert flaw.words(0) == "up to 168 h, for 152 h at most"


def test_own_rules_are_judged_but_for_their_dates():
    own_rules = (
        Weekends(id="w", name="Weekends", at_most=1, in_any=3),
        Count(id="c", name="Sundays", codes=("J",), per=Per.MONTH, days=Days((6,)), at_most=2),
        Barred(id="b", name="Dated", codes=("work",), days=Days(dates=(date(2027, 2, 7),))),
    )
    flaws = broken(["------J", "-------"], own_rules=own_rules)
    assert {flaw.title: flaw.figures for flaw in flaws} == {
        "Weekends": "",
        "Sundays": "up to 3, for 2 at most",
    }


def test_hours_are_shown_against_the_contracts_and_who_has_no_cycle_is_counted_apart():
    session = empty_ward("fr-12h")
    hire(session, "ONE", "J"), hire(session, "TWO", "J", fte=0.8), hire(session, "NIG", "N")
    found = preview(session, drawn("JJ-J---", "JJ-----", shift="J"))
    assert (found.hours, found.uncounted) == ("30 h a week, for 28 h – 35 h in the contract", 1)


def test_only_france_is_told_of_twelve_weeks():
    french = empty_ward().ward.settings
    twelve, thirteen = (drawn(*["MM-----"] * weeks).cycles[0] for weeks in (12, 13))
    assert is_too_long_for_france(french, thirteen)
    assert not is_too_long_for_france(french, twelve)
    assert not is_too_long_for_france(replace(french, country="BE"), thirteen)


def test_moving_one_person_leaves_the_others_as_they_were_planned():
    session = empty_ward()
    ward, one, two = session.ward, hire(session, "ONE"), hire(session, "TWO")
    drafts.paint(session, ward.planning(2), {(n.id, FEBRUARY): "N" for n in (one, two)})
    lines = {one.id: one.lines[0].offset + 7, two.id: two.lines[0].offset}
    drawing = replace(opening_drawing(ward, nurse_id=one.id), since=FEBRUARY).with_lines("M", lines)
    assert entries_replaced(ward, drawing) == 1
    save_drawing(session, drawing)
    assert {n.id: n.line_on(FEBRUARY).offset for n in ward.nurses()} == lines
    assert [ward.days(n, FEBRUARY, FEBRUARY, True)[FEBRUARY] == "N" for n in (one, two)] == [0, 1]


def test_a_person_who_is_named_again_leaves_her_former_cycle_which_then_ends():
    session = empty_ward()
    ward, hers = session.ward, Group(nurses=(hire(session, "ONE").id,))
    hire(session, "TWO")
    save_drawing(session, Drawing((Cycle("old", "Old", tuple("SS-----"), hers),), START))
    save_drawing(session, drawn("NN-----", who=hers))
    assert [n.line_on(FEBRUARY).cycle for n in ward.nurses()] == ["new", "M"]
    assert ward.settings.cycle("old").days == ()


def test_a_cycle_that_has_not_begun_can_be_brought_forward():
    session = empty_ward("fr-12h")
    nurse = hire(session, "ONE", "J")
    save_drawing(session, drawn("JJ-----", since=FEBRUARY))
    drawing = opening_drawing(session.ward, "new")
    assert drawing.since == FEBRUARY
    save_drawing(session, replace(drawing, since=START))
    assert session.ward.days(nurse, START, START) == {START: "J"}


def test_a_closed_day_or_a_nurse_cannot_save_one():
    session = empty_ward()
    nurse = hire(session, "ONE")
    before = dict(session.ward.store.files.contents)
    with pytest.raises(FormError, match="open plannings"):
        save_drawing(session, drawn("MM-----", since=START - timedelta(1)))
    with pytest.raises(AccessError):
        save_drawing(as_nurse(session, nurse), drawn("MM-----"))
    assert session.ward.store.files.contents == before
