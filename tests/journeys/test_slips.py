import re
from datetime import date

import pytest
from pypdf import PdfReader

from kiosk import access
from kiosk.settings.supervisors import add_supervisor
from kiosk.staff.slips import needing_slips
from tests.kiosk.files.mock_printer import install_printer, needs_lp
from tests.wards import empty_ward, hire


@pytest.fixture
def app(open_app):
    boss = empty_ward("fr-8h", date(2027, 1, 4))
    add_supervisor(boss, "Odile", "19871987", "19871987")
    hire(boss, "ANN")
    hire(boss, "BEA")
    return open_app(boss.ward)


def codes_in(path):
    text = "".join(page.extract_text() for page in PdfReader(path).pages)
    return {who: a + b for who, a, b in re.findall(r"\((\w+)\)\s*(\d{4}) (\d{4})", text)}


def come_to_sign_in(app, name):
    app.ui.sign_out()
    app.tap("Sign in")
    app.tap(name)


@needs_lp
def test_one_sheet_lets_each_nurse_choose_her_pin(app, monkeypatch, tmp_path):
    come_to_sign_in(app, "Ann Bea")
    assert app.sees("Ask a supervisor for a slip")
    come_to_sign_in(app, "Odile")
    app.enter_pin("19871987")
    app.tap("Menu")
    app.tap("Nurses")
    app.tap("PIN slips")
    install_printer(monkeypatch, tmp_path, status=1)
    app.tap("Print")
    app.wait_until("nothing has changed")
    assert len(needing_slips(app.ward)) == 2 and app.audit() == []
    install_printer(monkeypatch, tmp_path)
    app.tap("Print")
    app.wait_until("Sent to the printer.")
    assert needing_slips(app.ward) == [] and app.sees("Slip issued")
    codes = codes_in(tmp_path / "job.pdf")
    come_to_sign_in(app, "Ann Bea")
    app.enter_pin(codes["ANN"])
    assert app.sees("Wrong code.") and app.audit() == []
    app.enter_pin(codes["BEA"] + "2580" + "2581")
    assert app.sees("The two differ")
    app.enter_pin("2580" + "2580")
    assert (app.screen, app.session.actor.id) == ("nurse.home", "bea")
    assert access.sign_in(app.ward, "bea", "2580")


def test_a_forgotten_pin_is_one_slip_from_her_record(app, monkeypatch, tmp_path):
    drive = tmp_path / "USB"
    drive.mkdir()
    monkeypatch.setattr("kiosk.device.usb_drives", lambda: [drive])
    app.become()
    access.set_pin(app.session, "ann", "1111")
    app.open("staff.record", nurse_id="ann")
    app.tap("PIN slip")
    app.tap("Save the file")
    app.tap("Save here")
    app.wait_until("File saved")
    [sheet] = drive.iterdir()
    assert access.sign_in(app.ward, "ann", "1111")
    come_to_sign_in(app, "Ann Ann")
    app.tap("I have a slip")
    app.enter_pin(codes_in(sheet)["ANN"] + "2222" + "2222")
    assert access.sign_in(app.ward, "ann", "2222") and app.session.actor.id == "ann"
