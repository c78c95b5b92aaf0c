from datetime import date

import pytest

from tests.data.files.saved import as_xlsx, saved
from tests.kiosk.files.mock_printer import install_printer, needs_lp


@pytest.fixture
def usb(tmp_path, monkeypatch):
    drive = tmp_path / "KINGSTON"
    (drive / "Plannings").mkdir(parents=True)
    monkeypatch.setattr("kiosk.device.usb_drives", lambda: [drive])
    return drive


def settle(app):
    app.wait_until(lambda: app.screen == "files.import_preview" and app.page.is_settled)


def test_a_supervisor_imports_the_wards_own_grid_and_undoes_it(app, usb):
    known, first, last = app.ward.nurses()[0], date(2027, 2, 1), date(2027, 2, 5)
    before = app.ward.days(known, first, last)
    rows = [["", *range(1, 6)], [known.name, *"UUNNN"], ["ROY Eve", *"MMMSS"], ["Présents", 1, 1]]
    saved(usb / "Plannings", as_xlsx(rows), "grille.xlsx")
    app.become()
    app.tap("Menu")
    app.tap("Import")
    app.tap("A month grid")
    app.tap("Plannings")
    app.tap("grille.xlsx")
    app.wait_until("the month and year of these days are unsure")
    app.pick_date("Date of the first day", first)
    settle(app)
    assert app.sees("Présents") and app.audit() == []
    app.tap("“U” × 2")
    app.tap("Annual leave")
    settle(app)
    app.tap("Add them as new nurses")
    app.resize(800, 1280)
    settle(app)
    assert app.sees("Ready to import: 2 nurses, 5 days")
    app.tap("See the grid")
    assert [row.codes[first] for row in app.page.ids.grid.sheet.rows] == ["C", "M"]
    app.tap("Back")
    settle(app)
    assert app.ward.days(known, first, last) == before
    app.tap("Import now")
    assert "".join(app.ward.days(known, first, last).values()) == "CCNNN"
    assert app.ward.nurse_by_initials("ERO").last_name == "ROY"
    app.tap("Undo this import")
    assert app.ward.days(known, first, last) == before
    assert len(app.ward.nurses()) == 42


def test_a_bad_file_is_explained_and_cannot_be_imported(app, usb):
    saved(usb, "Initiales;Nom;Prénom;Quotité\nERO;Roy;Eve;[b]beaucoup\n", "agents.csv")
    saved(usb, b"PK\x03\x04 cut short", "cassé.xlsx")
    app.become()
    app.open("files.imports")
    app.tap("Staff list")
    app.tap("cassé.xlsx")
    app.wait_until("is damaged")
    app.tap("OK")
    app.tap("Staff list")
    app.tap("agents.csv")
    app.wait_until("row 2, column 4 (D): “[b]beaucoup”")
    app.tap("Import now")
    assert len(app.ward.nurses()) == 42
    saved(usb, "Initiales;Nom;Prénom\nERO;Roy;Eve\n", "corrigé.csv")
    app.tap("Another file")
    app.tap("corrigé.csv")
    app.wait_until("Ready to import")
    app.tap("Import now")
    assert len(app.ward.nurses()) == 43 and app.screen == "files.imports"


@needs_lp
def test_printing_and_saving_the_payroll(app, usb, tmp_path, monkeypatch):
    install_printer(monkeypatch, tmp_path)
    app.become()
    app.open("files.exports", planning=2)
    app.tap("A3")
    app.tap("Print")
    app.wait_until("Sent to the printer")
    assert "media=A3" in (tmp_path / "options").read_text()
    app.tap("Payroll")
    app.tap("CSV")
    app.tap("Save the file")
    app.tap("Save here")
    app.wait_until("File saved")
    assert len((usb / "payroll-2026-12.csv").read_text("utf-8-sig").splitlines()) == 43


@needs_lp
def test_a_nurse_takes_her_calendar_and_her_record(app, usb, tmp_path, monkeypatch):
    install_printer(monkeypatch, tmp_path, status=None)
    nurse, colleague = app.ward.nurses()[:2]
    app.become(nurse)
    app.open("files.exports", what="calendar", nurse_id=colleague.id)
    assert not app.sees("Payroll") and app.audit() == []
    app.tap("Save the file")
    app.tap("Save here")
    app.wait_until("File saved")
    [calendar] = usb.glob("*.ics")
    assert nurse.name in calendar.read_text("utf-8")
    app.tap("OK")
    app.tap("Nurse's record")
    app.tap("Print")
    app.wait_until("No printer answered")
    [record] = usb.glob("*.pdf")
    assert nurse.initials.lower() in record.name


def test_the_folder_picker_says_that_a_drive_can_be_plugged_in(app, tmp_path, monkeypatch):
    (tmp_path / "Documents").mkdir()
    monkeypatch.setattr("kiosk.device.usb_drives", list)
    monkeypatch.setattr("kiosk.device.documents_folder", lambda: tmp_path / "Documents")
    app.become()
    app.open("files.exports")
    app.tap("Save the file")
    assert app.sees("plug it in now")


def test_the_settings_go_to_a_drive_come_back_edited_and_are_undone(app, usb):
    before = app.ward.settings
    app.become()
    app.open("settings.home")
    app.tap("Ward file")
    app.tap("Save the settings to a file")
    app.tap("Save here")
    app.wait_until("File saved")
    app.tap("OK")
    (file,) = usb.glob("*.toml")
    text = file.read_text("utf-8")
    saved(usb, text.replace("annual_leave = 27", "anual_leave = 30"), "wrong.toml")
    saved(usb, text.replace("annual_leave = 27", "annual_leave = 30"), "right.toml")
    app.tap("Import a ward file")
    app.tap(file.name)
    app.wait_until("already has these settings")
    app.tap("Another file")
    app.tap("wrong.toml")
    app.wait_until("Did you mean “annual_leave”?")
    app.tap("Import now")
    app.tap("Another file")
    app.tap("right.toml")
    app.wait_until("Days of annual leave: 30 instead of 27")
    assert app.ward.settings == before and app.audit() == []
    app.tap("Import now")
    assert app.ward.settings.rights.annual_leave == 30
    app.tap("Undo this import")
    assert app.ward.settings == before
