from datetime import date

import pytest

from tests.data.files.saved import saved
from tests.journeys.test_files import settle


@pytest.fixture
def bring(app, tmp_path, monkeypatch):
    drive = tmp_path / "KINGSTON"
    drive.mkdir()
    monkeypatch.setattr("kiosk.device.usb_drives", lambda: [drive])
    app.become()
    app.open("files.imports")

    def pick(kind, text):
        saved(drive, text, "fichier.csv")
        app.tap(kind)
        app.tap("fichier.csv")
        settle(app)

    return pick


def test_she_taps_the_names_and_the_days_once(app, bring):
    nurse, first = app.ward.nurses()[0], date(2027, 2, 1)
    grid = f"Qui;%;a;b;c;Notes\n{nurse.name};80;{{}};à voir\n"
    bring("A month grid", grid.format("N;N;S"))
    app.tap("Show where things are")
    for place in [(1, 0), (1, 2), (1, 4)]:
        app.tap(app.page.view.cells[place])
    assert app.audit() == []
    app.tap("Read it this way")
    settle(app)
    app.pick_date("Date of the first day", first)
    settle(app)
    app.tap("Import now")
    assert "".join(app.ward.days(nurse, first, date(2027, 2, 3)).values()) == "NNS"
    bring("A month grid", grid.format("M;M;M"))
    assert app.sees("as you showed") and app.sees("Date of the first day")


def test_she_says_what_the_columns_hold(app, bring):
    nurse = app.ward.nurses()[0]
    bring("Initials, date", f"Qui;Quand;Souhait\n{nurse.initials};03/03/2027;repos\n")
    app.tap("Show where things are")
    for heading, held in [("Qui", "Initials"), ("Quand", "Date")]:
        app.tap(heading)
        app.tap(held)
    assert app.audit() == []
    app.tap("Read it this way")
    settle(app)
    assert app.sees("Ready to import: 1 wish")


def test_a_cycle_is_added_under_a_name(app, bring):
    bring("A month grid", ";L;M;M;J;V;S;D\n1;M;M;;;S;S;S\n2;;;N;N;;;\n")
    app.tap("Add it as a cycle")
    app.tap("OK")
    settle(app)
    app.tap("Import now")
    assert (app.ward.settings.cycles[-1].name, len(app.ward.settings.cycles[-1].days)) == (
        "fichier",
        14,
    )
