"""The built-in rules, set by touch."""

import pytest

from data.records.rules import Level
from kiosk.settings.supervisors import add_supervisor
from tests.wards import empty_ward


@pytest.fixture
def app(open_app):
    session = empty_ward()
    add_supervisor(session, "Ana", "1111", "1111")
    app = open_app(session.ward, size=(1024, 600))
    app.become()
    app.open("settings.home")
    return app


def save(app):
    assert app.audit() == []
    app.tap("Save")


def test_a_rule_is_made_soft_and_its_sentence_follows_its_figure(app):
    app.tap("Rules of the planning")
    app.tap("Daily rest")
    app.tap("−")
    assert app.sees("At least 11.5 h")
    app.tap("If possible")
    app.tap("Major")
    save(app)
    rule = app.ward.settings.rules["daily_rest"]
    assert (rule.level, rule.values) == (Level.SOFT, {"hours": 11.5}) and rule.weight > 10


def test_an_optional_figure_is_set_and_cleared(app):
    app.open("settings.rules.rules", rule_id="hours")
    assert app.dialog.title == "Contract hours" and app.sees("within one shift")
    app.tap("Hours either side")
    app.tap("+", within=app.field("within"))
    assert app.sees("within 8.25 h")
    save(app)
    assert app.ward.settings.rules["hours"].values["within"] == 8.25
    app.tap("Contract hours")
    app.tap("Hours either side")
    save(app)
    assert "within" not in app.ward.settings.rules["hours"].values
