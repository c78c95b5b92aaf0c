import os
from datetime import date

from kiosk.opening import hold_folder
from kiosk.planning.drafts import drafted, paint
from kiosk.upkeep.backup import daily_backup
from screens.widgets.touch import guarded
from tests.kiosk.upkeep.disks import Mounts


def paint_special_leave(app, nurse):
    period = app.ward.planning(2)
    paint(app.session, period, {(nurse.id, period.start): "E"})


def test_a_backup_goes_to_a_drive_and_comes_back(app, tmp_path, monkeypatch):
    drive = Mounts(tmp_path, monkeypatch).plug()
    monkeypatch.setattr("kiosk.device.usb_drives", lambda: [drive])
    app.sign_in()
    app.tap("Menu")
    app.tap("Backup")
    app.tap("Back up to a drive")
    app.tap("Back up here")
    app.wait_until("Backup done")
    app.tap("OK")
    [archive] = drive.iterdir()
    paint_special_leave(app, app.ward.nurses()[0])
    app.tap("Restore from a drive")
    app.tap(archive.name)
    app.wait_until("Restore this backup?")
    assert app.sees("42 nurses") and app.audit() == []
    app.tap("Restore")
    assert not app.session.is_supervisor
    assert not drafted(app.ward, app.ward.planning(2))


def test_a_damaged_ward_offers_its_last_good_backup(app):
    daily_backup(app.ward)
    folder = app.ward.folder
    (folder / "2027-01.json").write_text("{")
    app.restart()
    assert app.sees("2027-01.json is damaged")
    app.wait_until("Restore the last good backup")
    assert app.audit() == []
    app.tap("Restore the last good backup")
    app.tap("Restore")
    assert app.screen == "today.board"
    assert [path.read_text() for path in folder.glob("damaged/*/2027-01.json")] == ["{"]


def test_the_supervisor_reads_and_filters_the_log(app):
    app.sign_in()
    ann, eve = app.ward.nurses()[:2]
    paint_special_leave(app, ann)
    paint_special_leave(app, eve)
    app.tap("Menu")
    app.tap("Log")
    assert app.sees(f"Painted E for {ann.initials}") and app.sees("Odile Marvane")
    app.choose("About", eve.name)
    assert app.sees(f"Painted E for {eve.initials}")
    assert not app.sees(f"Painted E for {ann.initials}")
    app.type("Search", "swap")
    assert app.sees("No change matches")


def test_damage_found_late_ends_her_session_and_offers_the_backup(app):
    daily_backup(app.ward)
    (app.ward.folder / "2026-03.json").write_text("{")
    app.restart()
    app.become()
    hers = app.session
    app.ui.toast("Private", undo=lambda: None)
    guarded(app.ward.days, app.ward.nurses()[0], date(2026, 3, 2), date(2026, 3, 2))
    app.wait_until("Restore the last good backup")
    assert app.sees("2026-03.json is damaged") and not app.sees("Private")
    assert not hers.is_supervisor
    app.tap("Restore the last good backup")
    app.tap("Restore")
    assert app.ward.days(app.ward.nurses()[0], date(2026, 3, 2), date(2026, 3, 2))


def test_a_held_ward_says_by_whom_and_opens_by_itself_once_free(app):
    app.ui.close_ward()
    with hold_folder(app.launch.folder, app.launch.clock):
        app.ui.open_ward()
        app.skip(301)
        assert app.sees(f"process {os.getpid()}") and not app.sees("Restore")
        assert app.kiosk.unattended.is_dimmed
    app.skip(16)
    assert app.screen == "today.board"


def test_with_no_backup_she_can_go_on_without_a_damaged_month(app):
    folder = app.ward.folder
    (folder / "2027-01.json").write_text("{")
    app.restart()
    app.wait_until("Go on without")
    app.tap("Go on without")
    app.tap("Set them aside")
    app.tap("Planning")
    assert app.screen == "planning.home" and not app.page.grid.sheet.is_blank
    assert [path.read_text() for path in folder.glob("damaged/*/2027-01.json")] == ["{"]
