import time
from datetime import date, timedelta
from types import SimpleNamespace

import pytest
from kivy.base import EventLoop
from kivy.config import Config
from kivy.core.window import Window
from kivy.input.factory import MotionEventFactory

from kiosk import clock
from kiosk.backups import backups_in
from kiosk.files import printer
from kiosk.opening import open_ward
from kiosk.planning.drafts import drafted
from kiosk.upkeep import outside
from kiosk.upkeep.backup import daily_backup
from screens.shell import leaving, touch_source
from screens.shell.idle_tasks import COPY_AGAIN_SECONDS, IdleTasks
from screens.widgets.touch import is_under_a_finger
from tests.harness.finger import Finger
from tests.kiosk.upkeep.disks import Mounts, SystemClock
from tests.wards import TODAY, sample_ward, write_ward


@pytest.fixture
def tablet(open_app, tmp_path):
    """Its clock is the computer's, which a test can set."""
    folder = write_ward(sample_ward(closed=0), tmp_path / "tablet")
    app = open_app(open_ward(folder, SystemClock()))
    app.skip(1)
    return app


@pytest.fixture
def sources(monkeypatch, tmp_path):
    """Kivy's list of sources, with a made-up touchscreen that is read from a file."""
    usual, screen = Config.items("input"), tmp_path / "event0"
    for name in set(dict(usual)) - {"mouse"}:
        Config.remove_option("input", name)
    Config.set("input", "glass", "glass")
    monkeypatch.setitem(
        MotionEventFactory.__providers__, "glass", lambda *_: SimpleNamespace(input_fn=screen)
    )
    monkeypatch.setattr(EventLoop, "input_providers", [])
    yield screen
    Config.remove_option("input", "glass")
    for name, value in usual:
        Config.set("input", name, value)


@pytest.mark.parametrize(
    ("asked", "readable", "raw", "says"),
    [
        ("", True, False, "buttons to zoom"),
        ("raw", True, True, "two fingers can pinch"),
        ("raw", False, False, "found no touchscreen"),
    ],
)
def test_touch_has_one_source(tablet, sources, monkeypatch, asked, readable, raw, says):
    monkeypatch.setenv(touch_source.VARIABLE, asked)
    if readable:
        sources.touch()
    touch_source.keep_one_source()
    assert list(dict(Config.items("input"))) == ([] if raw else ["mouse"])
    assert len(EventLoop.input_providers) == raw == touch_source.can_pinch()
    tablet.become()
    tablet.tap("Menu")
    tablet.tap("Legend")
    assert (tablet.sees("pinch"), tablet.sees("magnifiers")) == (raw, not raw)
    tablet.key("escape")
    tablet.open("settings.ward.touch_test")
    assert tablet.sees(says)


def test_the_touch_test_counts_touches_and_fingers(tablet):
    tablet.become()
    tablet.open("settings.home")
    tablet.tap("Touch test")
    for target in tablet.page.pad.targets:
        tablet.tap(target)
    assert {target.icon for target in tablet.page.pad.targets} == {"check"}
    assert tablet.sees("Touches: 5 · Fingers at once: 1") and tablet.audit() == []
    for finger in [Finger(300, 300), Finger(400, 300)]:
        finger.lift()
    assert tablet.sees("Touches: 7 · Fingers at once: 2")


def test_a_resting_palm_swallows_no_tap_and_paints_nothing(tablet):
    tablet.become()
    tablet.tap("Night")
    ann, eve = (row.nurse for row in tablet.page.grid.sheet.rows[:2])
    day = date(2027, 1, 11)
    palm = Finger(*tablet.cell(ann, day))
    tablet.skip(4)
    assert not is_under_a_finger()
    tablet.tap(tablet.cell(eve, day))
    palm.lift()
    assert list(drafted(tablet.ward, tablet.ward.planning(1))) == [(eve.id, day)]


def test_a_palm_that_leaves_a_button_does_not_press_it(tablet):
    palm = Finger(*tablet.point("Sign in"))
    tablet.skip(4)
    palm.lift()
    assert tablet.screen != "planning.sign_in"


@pytest.mark.parametrize("wake", [lambda app: app.skip(1), lambda app: app.tap("Menu")])
def test_a_tablet_that_wakes_from_sleep_is_signed_out(tablet, monkeypatch, wake):
    tablet.become()
    hers, tablet.page.busy = tablet.session, True
    later = SimpleNamespace(time=lambda: time.time() + 60, monotonic=time.monotonic)
    monkeypatch.setattr(clock, "time", later)
    wake(tablet)
    assert not hers.is_supervisor and not tablet.session.is_supervisor and not tablet.dialog


def test_a_jumped_date_is_questioned_and_no_closing_is_urged_until_it_is_confirmed(tablet):
    tablet.ward.clock.day = date(2028, 1, 6)
    tablet.skip(1)
    assert tablet.sees("date has jumped")
    tablet.sign_in()
    tablet.skip(1)
    assert tablet.sees("Is today Thursday 6 January 2028?") and tablet.audit() == []
    assert tablet.sees("Wednesday 6 January 2027") and tablet.screen == "planning.home"
    tablet.tap("No, the clock is wrong")
    tablet.tap("OK")
    assert not tablet.sees("Close 4")
    tablet.open("staff.closing")
    assert not tablet.sees("Catch up") and not tablet.sees("Close this period")
    tablet.tap("Check the date")
    tablet.tap("Yes, that is today")
    assert tablet.sees("Catch up")
    tablet.tap("Back")
    assert tablet.sees("Close 4")


def test_a_clock_put_right_asks_nothing(tablet):
    for day in (date(2026, 1, 6), TODAY + timedelta(1)):
        tablet.ward.clock.day = day
        tablet.skip(1)
    tablet.become()
    tablet.skip(1)
    assert not tablet.dialog


def test_with_no_drive_a_backup_is_not_called_done(tablet, tmp_path, monkeypatch):
    Mounts(tmp_path, monkeypatch)
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setattr("kiosk.device.documents_folder", lambda: tmp_path)
    tablet.become()
    tablet.open("upkeep.backup")
    tablet.tap("Back up to a drive")
    tablet.tap("Back up here")
    tablet.wait_until("This copy is not safe")
    tablet.tap("OK")
    assert tablet.sees("No copy has left the kiosk yet")


def test_the_reminder_leads_to_a_second_folder_that_fills_by_itself(tablet, tmp_path, monkeypatch):
    monkeypatch.setattr("screens.shell.idle_tasks._chores_of_the_day", lambda _ward: iter(()))
    share = Mounts(tmp_path, monkeypatch).plug("share", "//files/wards", "cifs")
    monkeypatch.setattr("kiosk.device.usb_drives", lambda: [share])
    daily_backup(tablet.ward)
    tablet.ward.clock.day += timedelta(7)
    tablet.become()
    tablet.skip(1)
    assert tablet.sees("No copy has left the kiosk for a week")
    tablet.tap("Backups")
    tablet.tap("Choose a folder")
    tablet.tap("Copy here")
    tablet.wait_until("Last copy outside the kiosk: 13 Jan 2027")
    assert tablet.audit() == []
    tablet.ward.clock.day += timedelta(1)
    daily_backup(tablet.ward)
    idle_tasks = IdleTasks(tablet.ui)
    try:
        tablet.skip(COPY_AGAIN_SECONDS + 1)
        tablet.wait_until(lambda: outside.last_copy(tablet.ward).number == 3)
    finally:
        idle_tasks.stop()
    made = {backup.path.name for backup in backups_in(tablet.ward.folder)[:2]}
    assert {path.name for path in share.glob("*/*.zip")} == made
    tablet.key("spacebar")  # It has dimmed.
    tablet.become()
    tablet.open("upkeep.backup")
    tablet.tap("Stop copying")
    assert outside.second_folder(tablet.ward) is None


def test_nobody_leaves_full_screen_from_the_rescue_screen(tablet, monkeypatch):
    window = SimpleNamespace(fullscreen="auto")
    monkeypatch.setattr(leaving, "Window", window)
    (tablet.ward.folder / "ward.json").write_text("{")
    tablet.restart()
    assert tablet.screen == "upkeep.rescue" and not tablet.sees("Quit")
    Window.dispatch("on_request_close")
    tablet.key("f11")
    assert tablet.sees("Only a supervisor can leave full screen")
    assert window.fullscreen and not tablet.kiosk.stopped
    window.fullscreen = False
    tablet.restart()
    tablet.tap("Quit")
    assert tablet.kiosk.stopped


def test_a_failed_print_on_windows_says_what_it_needs(tablet, tmp_path, monkeypatch):
    monkeypatch.setattr("kiosk.device.usb_drives", lambda: [tmp_path])
    monkeypatch.setattr("screens.files.exports.send_to_printer", lambda *_job: False)
    monkeypatch.setattr(printer, "sys", SimpleNamespace(platform="win32"))
    tablet.become()
    tablet.open("files.exports")
    tablet.tap("Print")
    tablet.wait_until("Microsoft Edge cannot")
    assert tablet.audit() == []
