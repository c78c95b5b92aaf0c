from datetime import date

import pytest

from screens.widgets import ListRow
from tests.harness import sight


def test_one_button_names_what_is_due_and_painting_never_asks_again(open_app, monkeypatch):
    app = open_app(preset="fr-8h", today=date(2027, 1, 20), size=(1024, 600))
    app.become()
    app.tap("Morning")
    with monkeypatch.context() as patch:
        patch.setattr("kiosk.next_step.due.due", lambda *_given: pytest.fail("asked"))
        app.tap(app.cell(app.ward.nurses()[0], date(2027, 1, 29)))
    assert app.audit() == []
    app.tap("Fill 1 – 28 Feb")
    assert app.screen == "autofill.fill" and app.page.planning == 2


def test_the_whole_menu_shows_at_once_on_a_small_screen(open_app):
    app = open_app(preset="fr-8h", language="fr", size=(1024, 600))
    app.become()
    app.tap("Menu")
    rows, body = app.widgets(ListRow), app.dialog.body
    assert len(rows) == len(app.page.actions.placed("menu")) and app.audit() == []
    assert body.column.height <= body.height and all(map(sight.is_shown, rows))
    app.tap("Coupons d’accès")
    assert app.dialog.title != app.session.actor.name
