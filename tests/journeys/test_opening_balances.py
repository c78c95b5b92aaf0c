from datetime import date

from data.records.corrections import Counter
from kiosk.rights.counters import counters
from kiosk.staff.opening_balances import opening_balances
from tests.wards import empty_ward, hire


def test_a_supervisor_types_the_balances_in_one_table(open_app):
    boss = empty_ward("fr-8h", date(2026, 9, 7))
    ann = hire(boss, "ANN", start=date(2026, 1, 1))
    hire(boss, "BEA", start=date(2026, 1, 1))
    app = open_app(boss.ward)
    app.become()
    app.tap("Menu")
    app.tap("Summaries")
    app.tap("Opening balances")
    app.type("ANN hours", "-3.5")
    app.type("BEA leave_left", "7.3")
    app.tap("Save")
    assert app.sees("Ann Bea · Leave left: Write whole or half days.")
    assert opening_balances(boss, ann)[Counter.HOURS] == 0
    app.tap("OK")
    app.type("BEA leave_left", "7.5")
    app.tap("Save")
    assert opening_balances(boss, ann)[Counter.HOURS] == -210
    assert counters(boss, "bea", 2026).leave_left == 7.5 and app.audit() == []
    app.tap("Undo")
    assert counters(boss, "bea", 2026).leave_left == 25


def test_or_imports_them_from_a_drive(open_app, monkeypatch, tmp_path):
    boss = empty_ward("fr-8h", date(2026, 9, 7))
    hire(boss, "ANN", start=date(2026, 1, 1))
    (tmp_path / "soldes.csv").write_text("Initiales;Solde CA\nANN;12\n")
    monkeypatch.setattr("kiosk.device.usb_drives", lambda: [tmp_path])
    app = open_app(boss.ward)
    app.become()
    app.open("staff.opening")
    app.tap("Import")
    app.tap("soldes.csv")
    app.wait_until("Ready to import")
    assert app.sees("Leave left 25 → 12") and app.audit() == []
    app.tap("Show where things are")
    assert app.screen == "files.import_layout"
    app.key("escape")
    app.wait_until(lambda: app.page.is_settled)  # the old cards stay while it reads again
    app.tap("Import now")
    assert counters(boss, "ann", 2026).leave_left == 12
