from msgspec.structs import replace

from data.records.codes import Kind, Label
from kiosk.rules.law import holds_the_law
from tests.journeys.test_first_start import finish
from tests.wards import sample_ward, set_settings


def test_an_older_ward_is_offered_the_rules_once_and_takes_them_later(open_app):
    session = sample_ward(closed=1)
    settings = session.ward.settings
    rules = {name: rule for name, rule in settings.rules.items() if name != "calendar_week"}
    training = replace(settings.codes[-1], id="F", kind=Kind.OTHER, letter="F", key="")
    codes = (*settings.codes, replace(training, label=Label("Formation", "")))
    set_settings(session, rules=rules, codes=codes)
    app = open_app(session.ward, size=(1024, 600))
    app.sign_in()
    assert app.sees("The cycle “Matin” breaks today’s law") and app.sees("training is work")
    assert app.sees("breaches")
    app.tap("Not now")
    app.sign_in()
    assert app.screen == "planning.home" and not holds_the_law(app.ward.settings)
    app.open("settings.rules.rules")
    app.tap("See which")
    app.tap("Turn them on")
    assert app.sees("training is work")
    assert not holds_the_law(app.ward.settings) and not app.sees("is lawful")
    set_settings(app.session, codes=settings.codes)
    app.ui.refresh()
    assert holds_the_law(app.ward.settings) and app.sees("is lawful")


def test_outside_france_a_ward_starts_from_the_european_minimums(open_app):
    app = open_app(empty=True)
    app.tap("Start from an example")
    app.type("name", "Tilleuls")
    app.choose("Country", "Belgium")
    app.tap("Continue")
    assert app.sees("These rules break today’s law.")
    finish(app)
    settings = app.ward.settings
    assert (settings.preset, settings.rights.annual_leave) == ("blank", 20)
    assert settings.rules["daily_rest"].values == {"hours": 11}
    assert app.screen == "settings.labels.codes"
