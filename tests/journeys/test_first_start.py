from datetime import date

from data.i18n import _
from data.presets import EXAMPLES
from kiosk.first_start import examples
from tests.kiosk.wardfile.wards import SMALL
from tests.wards import empty_ward, write_ward


def name_the_supervisor(app, again="2468"):
    app.type("name", "Zoé")
    app.type("pin", "2468")
    app.type("again", again)


def test_a_ward_is_created_by_touch_and_leads_on_to_its_nurses(open_app):
    app = open_app(empty=True, size=(1024, 600))
    app.tap("Français")
    app.tap("Continuer")
    app.tap("Continuer")
    assert app.field("name").error == "Ce champ est obligatoire."
    app.type("name", "Réa")
    app.choose("Pays", "Belgique")
    app.key("escape")
    app.tap("Continuer")
    assert app.field("name").value == "Réa"
    app.tap("Continuer")
    app.tap("douze heures")
    app.pick_date("Premier lundi", date(2027, 1, 11))
    assert app.audit() == []
    app.tap("Continuer")
    name_the_supervisor(app, again="1")
    app.tap("Terminer")
    assert app.field("again").error and not app.ui.has_ward
    app.type("again", "2468")
    app.tap("Terminer")
    assert app.screen == "staff.nurses"
    app.tap(_("Add a nurse"))
    assert app.screen == "staff.nurse_form"

    app.restart()
    settings = app.ward.settings
    assert (settings.name, settings.preset, settings.language) == ("Réa", "fr-12h", "fr")
    assert (settings.country, settings.time_zone) == ("BE", "Europe/Brussels")
    assert app.ward.planning(1).start == date(2027, 1, 11)
    app.sign_in(pin="2468")
    assert app.session.actor.name == "Zoé"


def test_the_first_start_offers_to_restore_a_backup(open_app):
    app = open_app(empty=True)
    app.tap("Restore a backup")
    assert app.screen == "upkeep.rescue"


def test_a_ward_made_on_the_command_line_only_asks_for_its_supervisor(open_app, tmp_path):
    write_ward(empty_ward(), tmp_path / "ward")
    app = open_app(empty=True)
    app.skip(600)
    assert app.sees("The first supervisor") and not app.sees("Back")
    name_the_supervisor(app)
    app.tap("Finish")
    assert app.session.is_supervisor and app.ward.settings.name == "Test"


def reach_the_presets(app):
    app.tap("Continue")
    app.type("name", "Tilleuls")
    app.tap("Continue")


def finish(app):
    app.tap("Continue")
    name_the_supervisor(app)
    app.tap("Finish")


def test_a_ward_starts_from_a_ward_file_on_a_drive(open_app, tmp_path, monkeypatch):
    drive = tmp_path / "USB"
    drive.mkdir()
    monkeypatch.setattr("kiosk.device.usb_drives", lambda: [drive])
    (drive / "wrong.toml").write_text('perod = "month"')
    (drive / "right.toml").write_text('period = "month"\n' + SMALL, "utf-8")
    app = open_app(empty=True)
    reach_the_presets(app)
    app.tap("A ward file")
    app.tap("wrong.toml")
    assert app.sees("Did you mean “period”?")
    app.tap("OK")
    app.tap("right.toml")
    assert app.field("start").value == date(2027, 1, 1) and app.audit() == []
    finish(app)
    settings = app.ward.settings
    assert (settings.name, settings.shifts[1].letter) == ("Tilleuls", "NUIT")
    assert app.ward.planning(2).start == date(2027, 2, 1)


def test_a_ward_starts_from_an_example_with_its_staff(open_app):
    app = open_app(empty=True)
    reach_the_presets(app)
    app.tap("An example ward")
    app.tap(examples()[EXAMPLES / "care-home.toml"])
    assert app.sees("With its invented staff")
    finish(app)
    assert app.ward.settings.monthly and app.ward.planning(1).start == date(2027, 1, 1)
    assert len({nurse.profession for nurse in app.ward.nurses()}) == 3
    assert app.screen == "planning.home"
