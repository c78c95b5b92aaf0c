"""What the grid brings out, and what it says of an edit."""

from datetime import date
from itertools import count

import pytest
from kivy.clock import Clock
from msgspec.structs import replace

from kiosk.autofill.score import as_it_stands
from kiosk.autofill.shortlist import shortlist_of
from screens.planning import rule_watch
from screens.theme import contrast, theme
from tests.harness.finger import Finger, frames
from tests.wards import set_settings

DAY = date(2027, 1, 11)


def covers(app, point):
    toast = app.stage.toast
    return abs(point[1] - toast.center_y) < (toast.height + app.page.grid.view.row_height) / 2


@pytest.mark.parametrize("size", [(1024, 600), (800, 1280)])
def test_a_message_names_her_and_hides_neither_her_cell_nor_the_totals(open_app, size):
    app = open_app(size=size)
    app.become()
    view = app.page.grid.view
    app.tap("Night")
    rows = view.visible_rows()
    for number in (rows[-3], rows[0]):
        row = app.page.grid.sheet.rows[number]
        day = next(day for day, code in row.codes.items() if code in "MS" and day >= DAY)
        app.tap(cell := app.cell(row.nurse, day))
        assert app.stage.toast.y >= view.y + view.foot_height and not covers(app, cell)
        app.tap("Undo")
        assert app.sees(f"Undone: Painted N for {row.nurse.name}")
        assert app.stage.toast.y >= view.y + view.foot_height and not covers(app, cell)


def test_when_every_row_changes_the_message_leaves_the_grid(app):
    app.become()
    app.page.editor.paint([(row.nurse.id, DAY) for row in app.page.grid.sheet.rows], "N")
    frames()
    assert app.stage.toast.y >= app.page.grid.top


def test_no_rule_is_said_to_hold_until_all_that_shows_is_checked(app, monkeypatch):
    app.become()
    assert app.sees("No rule is broken")
    app.tap("Night")
    nurse = app.page.grid.sheet.rows[0].nurse
    app.page.editor.paint([(nurse.id, day) for day in app.page.period.days[5:16]], "N")
    while app.page.rules.broken is None:
        assert app.sees("Checking the rules") and not app.sees("No rule is broken")
        frames(1)
    broken = app.page.rules.broken
    assert broken

    # On a machine so slow that a frame has time for two rows, she paints during the check.
    start, ticks = Clock.time(), count()
    slow = type("Slow", (), {"time": lambda: start + next(ticks) * rule_watch.FRAME_SECONDS * 0.4})
    monkeypatch.setattr(rule_watch, "Clock", slow)
    app.ui.refresh()
    Finger(*app.cell(app.page.grid.sheet.rows[1].nurse, DAY)).lift()
    assert app.sees("Checking the rules")
    frames(30)
    slowly = app.page.rules.broken, app.page.grid.broken
    monkeypatch.undo()
    app.become()
    assert slowly == (app.page.rules.broken, app.page.grid.broken)


@pytest.mark.parametrize("dark", [False, True])
def test_rest_is_quiet_until_the_ward_colours_it(app, dark):
    app.become()
    stored = app.ward.settings
    app.ui.set_display(dark=dark)

    def stands_out(code_id):
        fill = theme.code(app.ward.settings.codes_by_id[code_id].colour)
        assert contrast(fill, theme.ink_on(fill)) >= 4.5
        return contrast(fill, theme.rgba("surface"))

    assert stands_out("-") < 1.1 and app.ward.settings == stored
    assert min(map(stands_out, "MSN")) > (2.5 if dark else 1.4)
    codes = (replace(c, colour="#fb923c") if c.id == "-" else c for c in stored.codes)
    set_settings(app.session, codes=tuple(codes))
    assert stands_out("-") > 2


@pytest.mark.parametrize("size", [(1024, 600), (800, 1280)])
def test_a_proposal_shows_its_whole_period_until_she_zooms(open_app, size):
    app = open_app(size=size)
    app.become()
    period = app.ward.planning(2)
    shortlist_of(app.session, 2).proposals = [as_it_stands(app.session, period)]
    app.tap("Next")
    app.tap("Auto-fill")
    view = app.page.ids.grid.view
    assert app.sees("Accept") and view.day_width * len(period.days) <= view.body_width
    app.tap("Zoom in")
    assert view.day_width * len(period.days) > view.body_width
