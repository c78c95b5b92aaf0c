"""A nurse opens on her next shift, and takes her month away."""

from datetime import date, timedelta
from io import BytesIO

import pytest
import zxingcpp
from PIL import Image
from pypdf import PdfReader

from kiosk import device
from kiosk.negotiation import swaps
from kiosk.negotiation.offers import offers
from kiosk.planning import drafts
from kiosk.rights.leave import requests as leave_requests
from screens.nurse import pocket
from tests.journeys.test_negotiation import SUNDAY, code, working
from tests.wards import TODAY

JANUARY = date(2027, 1, 1), date(2027, 1, 31)


def save_day(app, nurse, day, held):
    app.become()
    drafts.paint(app.session, app.ward.planning(1), {(nurse.id, day): held})
    drafts.save(app.session, app.ward.planning(1))


def test_she_opens_on_her_next_shift_and_what_has_changed(app):
    nurse, evening = working(app, TODAY, "-"), app.ward.settings.codes_by_id["S"]
    tomorrow = TODAY + timedelta(1)
    colleague = working(app, tomorrow, "S")
    save_day(app, nurse, tomorrow, "M")
    app.become(nurse)
    app.tap("My news")
    save_day(app, nurse, tomorrow, "S")
    app.become(nurse)
    assert app.sees("Tomorrow") and app.sees(f"Evening {evening.hours}")
    assert app.sees(colleague.first_name) and app.audit() == []
    app.tap("Evening, in place of Morning")
    assert app.screen == "nurse.news"


def test_her_days_show_hours_colleagues_and_what_is_pending(app):
    nurse = working(app, SUNDAY, "M")
    others = [n for n in app.ward.nurses() if n != nurse and code(app, n, SUNDAY) == "M"]
    app.become(nurse)
    offer = offers(app.session, nurse.id, SUNDAY)[0]
    swaps.ask(app.session, nurse.id, offer.colleague.id, offer.choices[0])
    leave_requests.ask(app.session, nurse.id, SUNDAY, SUNDAY, "C")
    app.become(nurse)
    look = app.day(SUNDAY).look
    assert (look.note, look.icon) == (str(app.ward.settings.codes_by_id["M"].hours), "timer_sand")
    app.tap(app.day(SUNDAY))
    assert app.sees("With " + ", ".join(each.name for each in others))
    assert app.sees("Waiting for the colleague") and app.sees("17 Jan 2027") and app.audit() == []


@pytest.mark.parametrize("size", [(1024, 600), (800, 1280)])
def test_a_camera_reads_her_shifts_off_the_dark_screen(open_app, tmp_path, size):
    app = open_app(language="fr", size=size)
    nurse, codes = working(app, SUNDAY, "M"), app.ward.settings.codes_by_id
    save_day(app, nurse, SUNDAY, "A")
    app.ui.set_display(dark=True)
    app.become(nurse)
    app.tap("Emporter mon planning")
    assert app.audit() == []
    app.screenshot(tmp_path / "screen.png")
    [read] = zxingcpp.read_barcodes(Image.open(tmp_path / "screen.png").convert("L"))
    head, days, foot = read.text.split("\n\n")
    assert nurse.name in head and f"Matin = {codes['M'].hours}" in head and "État au" in foot
    held = {day.day: codes[each] for day, each in app.ward.days(nurse, *JANUARY).items()}
    expected = [[str(day), each.label.fr] for day, each in sorted(held.items()) if each.is_work]
    assert [line.split()[1:3] for line in days.splitlines()] == expected
    assert not any(each.label.fr in read.text for each in codes.values() if each.is_away)
    assert read.position.top_right.x - read.position.top_left.x >= 400


def test_she_prints_her_month_or_takes_it_on_a_drive(app, tmp_path, monkeypatch):
    printed, drives = [], []
    monkeypatch.setattr(pocket, "send_to_printer", lambda pdf, *_more: printed.append(pdf) or True)
    monkeypatch.setattr(device, "usb_drives", lambda: drives)
    nurse, codes = working(app, SUNDAY, "M"), app.ward.settings.codes_by_id
    save_day(app, nurse, SUNDAY, "A")
    app.become(nurse)
    app.tap("Take my planning")
    assert not app.sees("February")
    app.tap("Print")
    app.wait_until("Sent to the printer.")
    [page] = PdfReader(BytesIO(printed[0])).pages
    text, days = page.extract_text(), list(app.ward.days(nurse, *JANUARY).values())
    assert nurse.name in text and text.count(str(codes["M"].hours)) == days.count("M")
    assert "Away" in text and str(codes["A"].label) not in text

    app.tap("To a USB drive")
    assert app.sees("Plug in a USB drive")
    app.tap("OK")
    drives.append(tmp_path / "KEY")
    drives[0].mkdir()
    app.tap("To a USB drive")
    app.wait_until("File saved")
    assert sorted(path.suffix for path in drives[0].iterdir()) == [".ics", ".pdf"]
