import weakref
from datetime import date, timedelta

from kivy.core.window import Window

from kiosk import device
from kiosk.backups import backups_in
from kiosk.planning import drafts
from screens.shell import leaving
from screens.shell.idle_tasks import IdleTasks
from screens.shell.navigation import page_class
from screens.theme import theme
from screens.widgets import alert
from tests.wards import TODAY

DAY = date(2027, 1, 11)


def paint_a_night(app):
    nurse = app.page.grid.sheet.rows[0].nurse
    app.tap("Night")
    app.tap(app.cell(nurse, DAY))
    return nurse


def test_an_idle_supervisor_is_signed_out_and_nothing_of_hers_stays(app):
    app.become()
    hers = app.session
    paint_a_night(app)
    app.tap("Menu")
    app.skip(app.ward.settings.sign_out_seconds - 5)
    assert app.session is hers
    app.skip(10)
    assert not hers.is_supervisor and not app.session.is_supervisor
    assert app.ui.is_at_rest and not app.stage.toast
    app.tap("Planning")
    assert not app.page.grid.sheet.has_draft and drafts.drafted(app.ward, app.page.period)


def test_a_screen_may_open_with_a_dialog_which_goes_at_sign_out(app, monkeypatch):
    monkeypatch.setattr(page_class("planning.sign_in"), "refresh", lambda _page: alert("Private"))
    app.tap("Sign in")
    app.tap("OK")
    assert not app.dialog and app.screen == "planning.sign_in"
    app.ui.refresh()
    app.ui.sign_out()
    assert not app.sees("Private")


def test_a_busy_screen_keeps_her_signed_in(app):
    app.become()
    app.page.busy = True
    app.skip(1000)
    assert app.session.is_supervisor


def test_a_patient_screen_waits_longer(app):
    app.become()
    app.page.patience = 600
    app.skip(590)
    assert app.session.is_supervisor and not app.kiosk.unattended.is_dimmed
    app.skip(20)
    assert not app.session.is_supervisor


def test_the_waking_touch_does_nothing_else(app):
    app.skip(app.ward.settings.dim_seconds + 1)
    assert app.kiosk.unattended.is_dimmed
    app.tap("Sign in")
    assert not app.kiosk.unattended.is_dimmed and app.screen == "today.board"
    app.tap("Sign in")
    assert app.screen == "planning.sign_in"


def test_midnight_redraws_the_planning_and_makes_a_backup(app, monkeypatch):
    monkeypatch.setattr("kiosk.autofill.search.warm_up", lambda: None)
    idle_tasks, yesterday = IdleTasks(app.ui), app.page.grid.sheet
    try:
        for days in (0, 1):
            app.launch.clock.fixed = TODAY + timedelta(days)
            for _step in range(12):
                app.skip(1)
            app.wait_until(lambda made=days + 1: len(backups_in(app.ward.folder)) == made)
    finally:
        idle_tasks.stop()
    assert app.page.grid.sheet is not yesterday


def test_left_alone_the_planning_comes_back_to_today(open_app):
    app = open_app(size=(800, 1280))
    app.tap("Later")
    app.skip(app.ward.settings.sign_out_seconds + 1)
    last = app.launch.clock.fixed = app.ward.period_of(TODAY).last
    app.skip(1)
    app.tap("Planning")
    assert TODAY in app.page.period
    assert app.page.grid.view.centre_of(app.ward.nurses()[0].id, last)[0] < Window.width
    app.become()
    assert app.page.number == 3


def test_closed_screens_are_freed_in_the_next_pause(app):
    app.tap("Menu")
    dialog = weakref.ref(app.dialog)
    app.key("escape")
    app.skip(11)
    assert dialog() is None


def test_a_low_battery_warns(app, monkeypatch):
    monkeypatch.setattr(device, "battery", lambda: device.Battery(12, charging=False))
    app.skip(121)
    app.wait_until("Battery at 12%")
    assert app.stage.toast


def test_an_unexpected_error_is_logged_and_returns_to_today(open_app):
    app = open_app(strict=False)
    app.become()
    app.open("planning.sign_in")
    app.find("Back").action = lambda: 1 / 0
    app.tap("Back")
    assert app.screen == "today.board" and app.sees("Something went wrong")
    assert "ZeroDivisionError" in (app.launch.folder / "errors.log").read_text("utf-8")


def test_in_kiosk_mode_leaving_needs_a_supervisor(app, monkeypatch):
    class FullWindow:
        fullscreen = "auto"

    monkeypatch.setattr(leaving, "Window", FullWindow)
    Window.dispatch("on_request_close")
    assert not app.kiosk.stopped and app.screen == "planning.sign_in"
    app.key("escape")
    app.key("f11")
    app.enter_pin("1234")
    assert FullWindow.fullscreen
    app.enter_pin("1987")
    assert not FullWindow.fullscreen


def test_quitting_offers_to_save(app):
    app.become()
    nurse = paint_a_night(app)
    app.tap("Menu")
    app.tap("Quit")
    assert not app.kiosk.stopped
    app.tap("Save and quit")
    assert app.kiosk.stopped and app.ward.days(nurse, DAY, DAY) == {DAY: "N"}


def test_language_and_look_are_remembered(app):
    usual = theme.code("#8fe3dc")
    for words in ("Menu", "Language and display", "Colours for colour-blind eyes"):
        app.tap(words)
    assert theme.code("#8fe3dc") != usual
    app.tap("Dark theme, for the night")
    app.tap("Français")
    app.launch.language = None
    app.restart()
    assert theme.dark and app.sees("Se connecter")
