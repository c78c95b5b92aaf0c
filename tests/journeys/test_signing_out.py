"""Nothing of hers stays on screen, and nothing of hers comes back later."""

import threading
from datetime import date

from data.errors import StoreError
from kiosk.planning.drafts import drafted
from screens.widgets import alert
from screens.widgets.touch import HOLD_SECONDS
from tests.harness.finger import Finger

DAY = date(2027, 1, 11)


def is_at_rest(app):
    stage = app.stage
    covered = stage.dialogs or stage.keyboard or stage.toast
    return app.ui.is_at_rest and not covered and not app.session.actor.id


def test_idle_time_closes_a_dialog_and_its_keyboard(app):
    app.become()
    app.tap("Menu")
    app.tap("Record")
    app.type("Search", "ma", done=False)
    app.skip(app.ward.settings.sign_out_seconds + 1)
    assert is_at_rest(app)


def test_a_half_typed_pin_does_not_wait_for_the_next_person(app):
    app.tap(app.name(app.ward.nurses()[0]))
    app.enter_pin("123")
    app.skip(app.ward.settings.sign_out_seconds + 1)
    assert is_at_rest(app)


def test_her_timers_and_background_results_never_arrive(app):
    app.become()
    app.open("upkeep.log")
    released = threading.Event()
    app.page.every(5, lambda: alert("Private"))
    app.ui.background(released.wait, lambda _result: alert("Private"))
    app.ui.background(lambda: released.wait() / 0, print)
    app.tap("Sign out")
    released.set()
    app.wait_until(lambda: all(each.name != "background" for each in threading.enumerate()))
    app.skip(6)
    assert is_at_rest(app)


def test_a_finger_still_on_the_grid_does_nothing_afterwards(app):
    app.become()
    nurse = app.page.grid.sheet.rows[0].nurse
    for point in (app.name(nurse), app.cell(nurse, DAY)):
        finger = Finger(*point)
        app.skip(HOLD_SECONDS + 0.05)
        app.tap("Sign out")
        finger.lift()
        assert is_at_rest(app) and not drafted(app.ward, app.ward.period_of(DAY))
        app.become()


def test_a_screen_that_fails_as_it_closes_does_not_keep_her_in(app):
    def refuse():
        raise StoreError("The disk is full.")

    app.become()
    hers, app.page.leave = app.session, refuse
    app.tap("Sign out")
    app.tap("OK")
    assert is_at_rest(app) and not hers.is_supervisor
