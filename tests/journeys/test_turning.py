"""The display is turned, or the window resized."""

from kivy.metrics import dp

from screens.theme import theme


def test_a_form_keeps_what_was_typed_and_the_planning_then_follows(app):
    app.become()
    board = app.page
    app.open("staff.nurse_form")
    app.type("last_name", "Roy")
    app.resize(800, 1280)
    assert app.field("last_name").value == "Roy" and app.audit() == []
    app.resize(1920, 1080)
    assert app.field("last_name").value == "Roy" and dp(1) == 1
    app.ui.home()
    app.skip(0.3)
    assert app.page is not board and dp(1) > 1 and app.audit() == []


def test_a_dialog_stays_open(app):
    app.tap("Menu")
    app.resize(800, 1280)
    assert app.sees("Legend") and app.audit() == []
    app.key("escape")
    app.skip(0.3)
    assert theme.portrait and app.find("Menu").icon_only and app.audit() == []
