"""The planning of a ward with three professions and 13 shifts, and one person's day."""

from datetime import date, datetime

import pytest

from data.records.hours import hours_from
from kiosk.planning.cover import Post
from kiosk.rights.own_day import OwnDay, own_day, set_own_day
from tests.kiosk.files.ward_files import put_days
from tests.mixed_ward import mixed_ward
from tests.wards import empty_ward, hire, set_settings

DAY = date(2027, 1, 5)


@pytest.fixture
def app(open_app):
    return open_app(mixed_ward().ward, size=(1024, 600))


@pytest.fixture
def boss(app):
    app.become()
    return app


def foot_point(app, line, day=None):
    view = app.page.grid.view
    x = (
        view.body_x - view.left + (view.column_of(day) + 0.5) * view.day_width
        if day
        else view.x + 40
    )
    return x, view.y + view.foot_height - (line + 0.5) * view.total_height


def test_the_foot_follows_the_profession_in_view_and_leaves_room(boss):
    view = boss.page.grid.view
    assert boss.sees("January 2027") and boss.audit() == []
    assert view.body_height >= 2 * view.foot_height
    seen = [view.foot.page[0].profession]
    for _swipe in range(8):
        boss.swipe((600, view.body_top - 150), dy=120)
        seen.append(view.foot.page[0].profession)
    assert list(dict.fromkeys(seen)) == ["ide", "as", "ash"]


def test_a_hidden_shortage_is_explained_and_reached(boss):
    put_days(boss.session, boss.ward.nurse("ash5"), {DAY: "-"})
    boss.ui.refresh()
    foot = boss.page.grid.view.foot
    assert Post("LINGE", "ash") in foot.hidden
    boss.tap(foot_point(boss, foot.line_count - 1, DAY))
    assert boss.sees("Linge (ASH): 0 present; minimum 1, desired 1, maximum 1. Under the minimum.")
    boss.tap("Close")
    boss.tap(foot_point(boss, 0))
    boss.tap("1 day under the minimum")
    assert Post("LINGE", "ash") in foot.shown


def test_painting_shows_that_total_and_a_tap_gives_every_head_count(boss):
    boss.tap("Morning")
    boss.tap(boss.cell(boss.ward.nurse("as4"), DAY))
    line = boss.page.grid.view.foot.shown.index(Post("M", "as"))
    boss.tap(foot_point(boss, line, DAY))
    assert boss.sees("Morning (AS): 2 present; minimum 1, desired 1, maximum 1. Over the maximum.")
    assert boss.sees("Morning + Evening (IDE, AS): 5 present; minimum 4, desired 4. Covered.")


def test_a_whole_month_stays_whole_when_the_next_is_longer(app):
    app.tap("Next")
    app.tap("Zoom out")
    assert app.page.grid.view.days_across == 28
    app.tap("Later")
    assert app.page.grid.view.days_across == 31 and app.sees("March 2027")


def test_half_a_day_of_leave_with_a_note(boss):
    nurse = boss.ward.nurse("ide0")
    boss.tap(boss.cell(nurse, DAY))
    boss.tap("Overtime, hours, note")
    boss.choose("Half a day away", "Annual leave")
    assert boss.sees("3 h 45 worked")
    boss.tap("Works the second half")
    boss.type("Private note", "Dentist")
    assert boss.audit() == []
    boss.tap("Save")
    boss.tap(boss.cell(nurse, DAY))
    assert boss.sees("Morning 10:30–14:15 + ½ Annual leave") and boss.sees("Dentist")
    boss.tap("Close")
    boss.tap("Sign out")
    boss.tap(boss.cell(nurse, DAY))
    assert boss.sees("Morning 10:30–14:15 + ½ Away") and not boss.sees("Dentist")
    boss.become(nurse)
    boss.tap("Back")
    boss.tap(boss.cell(nurse, DAY))
    assert boss.sees("½ Annual leave · Dentist")


def test_own_hours_are_set_and_taken_back(boss):
    nurse = boss.ward.nurse("ide0")
    for button, ranges in (("Add a time range", 2), ("Back to the usual hours", 0)):
        boss.tap(boss.cell(nurse, DAY))
        boss.tap("Overtime, hours, note")
        boss.tap(button)
        boss.tap("Save")
        hours = own_day(boss.session, nurse.id, DAY).hours
        assert len(hours.ranges if hours else ()) == ranges


def test_own_hours_that_cut_her_rest_are_marked_once_saved(open_app):
    session = empty_ward("fr-8h")
    nurse, rest = hire(session, "ANN"), dict.fromkeys(session.ward.planning(1).days, "-")
    put_days(session, nurse, rest | {DAY: "M", DAY.replace(day=6): "M"})
    app = open_app(session.ward)
    app.become()
    assert (nurse.id, DAY) not in app.page.grid.broken
    app.open("staff.overtime", nurse_id=nurse.id, day=DAY)
    app.field("hours").enter(hours_from("13:00-23:00"))
    app.tap("Save")
    app.skip(0.1)
    assert (nurse.id, DAY) in app.page.grid.broken


def test_a_day_off_takes_a_note_but_no_hours(boss):
    set_own_day(boss.session, "ide3", DAY, OwnDay(note="Available"))
    boss.open("staff.overtime", nurse_id="ide3", day=DAY)
    assert boss.sees("Only a day of work has hours") and not boss.sees("Half a day away")
    boss.type("Private note", "Asked")
    boss.tap("Save")
    assert own_day(boss.session, "ide3", DAY) == OwnDay(note="Asked")


def test_a_ward_with_no_shift_says_what_to_do(open_app):
    session = empty_ward("fr-8h")
    codes = tuple(code for code in session.ward.settings.codes if not code.is_shift)
    set_settings(session, codes=codes, cover=(), cycles=(), emergency={})
    app = open_app(session.ward)
    assert app.sees("No shifts yet")
    app.become()
    app.tap("Add the shifts")
    assert app.screen == "settings.labels.codes"


def test_many_shifts_at_one_time_share_the_line_of_who_is_on(open_app, monkeypatch):
    ward = mixed_ward().ward
    monkeypatch.setattr(ward.clock, "now", lambda: datetime(2027, 1, 1, 10))
    app = open_app(ward, size=(800, 1280))
    assert app.sees(", ".join(["Ann"] * 12)) and app.audit() == []


@pytest.mark.parametrize("size", [(1024, 600), (800, 1280)])
def test_long_letters_and_twenty_codes_fit_in_french(open_app, size):
    app = open_app(mixed_ward("fr").ward, language="fr", size=size)
    app.become()
    app.tap(app.cell(app.ward.nurse("as3"), DAY))
    for step in ("Horaires, heures sup., note", "Retour", "Menu", "Légende"):
        assert app.audit() == [], step
        app.tap(step)
    assert app.audit() == []
