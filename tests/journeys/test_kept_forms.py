"""A half-filled form outlives the idle sign-out, for its author alone."""

from datetime import timedelta

import pytest

from tests.wards import TODAY, set_settings


def walk_away(app):
    app.skip(app.ward.settings.sign_out_seconds + 1)
    assert app.ui.is_at_rest and not app.session.actor.id


@pytest.fixture
def hiring(app):
    app.become()
    app.open("staff.nurse_form")
    app.type("Surname", "Roy", done=False)
    return app


def test_she_finds_her_form_without_its_pin_and_saves_it(hiring):
    app, hers = hiring, hiring.session
    app.type("PIN", "4821")
    walk_away(app)
    assert not hers.is_supervisor
    app.become(app.ward.nurses()[0])
    assert app.screen == "nurse.home" and not app.sees("was kept")
    app.sign_in()
    assert app.screen == "staff.nurse_form" and app.sees("Your form was kept")
    assert not app.sees("has changed since")
    assert (app.field("Surname").value, app.field("PIN").value) == ("Roy", "")
    app.type("First name", "Eve")
    app.tap("Save")
    assert "Eve Roy" in [nurse.name for nurse in app.ward.nurses()]
    walk_away(app)
    app.become()
    assert app.screen == "planning.home"


def test_a_dialog_comes_back_and_still_saves(app):
    app.become()
    app.open("settings.planning.professions")
    app.tap("Add a profession")
    app.type("Profession", "IDE", done=False)
    walk_away(app)
    app.become()
    assert app.dialog and app.field("Profession").value == "IDE" and app.sees("Your form was kept")
    app.tap("Save")
    assert "IDE" in [each.label for each in app.ward.settings.professions]


def test_a_nurse_finds_her_days_of_leave_and_is_told_of_changes(app):
    nurse, colleague = app.ward.nurses()[:2]
    day = TODAY + timedelta(70)
    app.become(nurse)
    app.open("staff.leave_ask", nurse_id=nurse.id)
    app.tap(app.day(day))
    walk_away(app)
    app.become(colleague)
    assert app.screen == "nurse.home"
    app.become()
    set_settings(app.session, name="Other")
    app.become(nurse)
    assert app.page.chosen == [day] and app.sees("The ward has changed since")
    app.tap("Back")
    assert app.screen == "nurse.home"


@pytest.mark.parametrize("end", ["sign out", "next day"])
def test_signing_out_herself_or_a_day_gone_by_ends_it(hiring, end):
    if end == "sign out":
        hiring.tap("Sign out")
    else:
        walk_away(hiring)
        hiring.ward.clock.fixed = TODAY + timedelta(2)
    hiring.become()
    assert hiring.screen == "planning.home"


def test_a_search_or_an_untouched_form_is_not_kept(app):
    app.become()
    app.open("staff.nurses")
    app.type("Search", "a")
    app.open("settings.ward.identity")
    walk_away(app)
    app.become()
    assert app.screen == "planning.home" and not app.stage.toast


def test_a_kept_screen_does_nothing_while_she_is_away(hiring):
    ticks = []
    hiring.page.every(500, lambda: ticks.append(1))
    walk_away(hiring)
    hiring.skip(1000)
    assert not ticks
    hiring.key("escape")  # to wake it
    hiring.sign_in()
    hiring.page.patience = 1000
    hiring.skip(501)
    assert ticks
