"""A nurse at her own calendar."""

from datetime import timedelta

import pytest
from msgspec.structs import replace

from data.errors import AccessError
from data.records.periods import PERIODS
from data.records.wishes import Pattern, WishKind
from kiosk import access
from kiosk.wishes.asked import demand, period_wishes, stored_preferences
from kiosk.wishes.deadline import wish_deadline
from kiosk.wishes.points import budget
from tests.wards import empty_ward, hire


@pytest.fixture
def nurse(app):
    """One with no wishes in the last planning, who can work every shift."""
    asked = period_wishes(app.ward, app.ward.planning(3))
    return next(n for n in app.ward.nurses() if not asked[n.id] and not n.can_work)


def wishes(app, nurse, planning=2):
    return period_wishes(app.ward, app.ward.planning(planning))[nurse.id]


def test_four_taps_and_the_pin_save_a_wish_for_good(app, nurse):
    day = next(day for day in app.ward.planning(2).days if day not in wishes(app, nurse))
    app.tap(app.name(nurse))
    app.enter_pin("1234")
    assert (app.screen, app.audit()) == ("nurse.home", [])
    app.tap("Make a wish")
    app.tap(app.day(day))
    assert app.audit() == []
    app.tap("Day off")
    assert app.sees("Wish saved")
    app.restart()
    assert wishes(app, nurse)[day].kind is WishKind.OFF


def test_she_sweeps_a_range_weighs_it_and_takes_a_day_back(app, nurse):
    later = app.ward.planning(3)
    app.become(nurse)
    app.tap("1 Mar – 28 Mar")
    app.drag(app.day(later.days[1]), app.day(later.days[3]))
    app.tap("+")
    app.tap("Not Night")
    made = [(w.day, w.kind, w.shift, w.points) for w in wishes(app, nurse, 3).values()]
    assert made == [(day, WishKind.AVOID, "N", 2) for day in later.days[1:4]]
    assert app.sees(f"{budget(app.session, nurse.id, later).total - 6} points left")
    app.tap(app.day(later.days[1]))
    app.tap("Remove the wish")
    assert len(wishes(app, nurse, 3)) == 2
    app.tap("Undo")
    assert len(wishes(app, nurse, 3)) == 3


def test_she_is_warned_of_a_crowded_day(app, nurse):
    day, asked = max(
        demand(app.ward, app.ward.planning(2), nurse.id).items(), key=lambda each: each[1].others
    )
    app.become(nurse)
    app.tap("Make a wish")
    assert app.day(day).look.outline == "warning"
    app.tap(app.day(day))
    assert app.sees(f"{asked.others} colleagues have asked")


def test_after_the_deadline_she_moves_on_to_the_next_open_period(app, nurse):
    following = app.ward.planning(2)
    app.ward.clock.fixed = wish_deadline(app.ward, following) + timedelta(1)
    app.become(nurse)
    app.tap("Make a wish")
    assert app.sees("1 – 28 Mar 2027 · Wishes open")
    app.tap("1 Feb – 28 Feb")
    app.tap(app.day(following.start))
    assert app.sees("Speak to your supervisor")


def test_she_sets_her_preferences(app, nurse):
    before = stored_preferences(app.ward, nurse.id)
    app.become(nurse)
    app.tap("My preferences")
    app.tap("Friday")
    app.tap("Morning")
    app.tap("+", within=app.field("N"))
    app.tap("A split weekend")
    after = stored_preferences(app.ward, nurse.id)
    assert {w.shift for w in wishes(app, nurse, 3).values()} == {"M"}
    assert after.aversions["N"] == before.aversions.get("N", 0) + 1
    assert set(after.dislikes) ^ set(before.dislikes) == {Pattern.SPLIT_WEEKEND}
    assert app.audit() == []


def test_she_changes_her_pin(app, nurse):
    app.become(nurse)
    app.tap("Change my PIN")
    for pin, then in (
        ("0000", "Wrong PIN."),
        ("1234", "Your new PIN"),
        ("2580", "once more"),
        ("2581", "The two differ"),
        ("2580", "once more"),
        ("2580", "Your PIN is changed"),
    ):
        app.enter_pin(pin)
        assert app.sees(then)
    assert access.sign_in(app.ward, nurse.id, "2580").actor.id == nurse.id
    with pytest.raises(AccessError):
        access.sign_in(app.ward, nurse.id, "1234")


def test_a_long_period_scrolls_on_a_small_screen(open_app):
    boss = empty_ward()
    with boss.change("Lengthened") as edit:
        edit.put(PERIODS, replace(boss.ward.planning(3), length=84))
    nurse, last = hire(boss, "ANN"), boss.ward.planning(3).last
    app = open_app(ward=boss.ward, size=(1024, 600))
    app.become(nurse)
    app.tap("1 Mar – 23 May")
    assert app.audit() == []
    app.tap(app.day(last))
    app.tap("Day off")
    assert list(wishes(app, nurse, 3)) == [last]


def test_her_home_leads_to_all_that_is_hers(app, nurse):
    app.become(nurse)
    for link, screen in (
        ("Ask for leave", "staff.leave_ask"),
        ("My record", "staff.record"),
        ("Take my planning", "nurse.pocket"),
    ):
        app.tap(link)
        assert app.screen == screen
        app.tap("Back")
