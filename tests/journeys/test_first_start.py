from datetime import date

from data.i18n import _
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
