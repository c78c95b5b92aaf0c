from datetime import date

import pytest

from data.records.days import PERMUTED
from kiosk.settings.supervisors import add_supervisor
from tests.wards import START, empty_ward, hire

FEBRUARY = date(2027, 2, 1)


@pytest.fixture
def app(open_app):
    session = empty_ward()
    add_supervisor(session, "Ana", "1111", "1111")
    hire(session, "DAY", "M"), hire(session, "NIG", "N")
    app = open_app(session.ward)
    app.become()
    return app


def shift_of(app, nurse_id, day):
    return app.ward.nurse(nurse_id).line_on(day).shift


def test_a_permutation_is_previewed_with_its_breach_dropped_then_confirmed(app):
    day = date(2027, 1, 8)
    app.tap(app.name(app.ward.nurse("day")))
    app.tap("Permute")
    app.tap("Preview")
    assert app.field("second").error == "Choose a nurse."
    app.choose("Second nurse", "Ann Nig")
    app.pick_date("First day", day)
    app.tap("Preview")
    assert app.sees("It would break") and ("nig", day) in app.page.ids.grid.broken
    assert app.audit() == []
    app.tap("Drop")
    assert shift_of(app, "day", day) == "M"
    app.tap("Preview")
    app.tap("Confirm")
    assert (app.screen, shift_of(app, "day", day)) == ("planning.home", "N")
    assert all(row.permuted == {day} for row in app.page.grid.sheet.rows)
    app.tap("Undo", within="The two lines are exchanged.")
    assert shift_of(app, "day", day) == "M"


def test_whoever_is_next_for_nights_is_given_a_turn_in_two_taps(app):
    app.tap("Menu")
    app.tap("Permute")
    app.tap("Ann Day")
    app.tap("Confirm")
    first, back = app.ward.store.row(PERMUTED, "day", START, app.ward.planning(3).last)
    assert (first, shift_of(app, "day", first), shift_of(app, "day", back)) == (FEBRUARY, "N", "M")
