from datetime import date, timedelta

import pytest

from data.errors import StoreError
from data.records.days import PINNED
from kiosk.planning import drafts
from kiosk.planning.sheet import AWAY, sheet
from tests.harness.finger import Finger
from tests.wards import empty_ward, hire

MONDAY = date(2027, 1, 11)
WEEK = [MONDAY + timedelta(n) for n in range(7)]


def drafted(app):
    return drafts.drafted(app.ward, app.page.period)


@pytest.fixture
def boss(app):
    app.become()
    return app


@pytest.fixture
def nurse(app):
    return app.page.grid.sheet.rows[0].nurse


def test_the_resting_screen_only_shows(app, nurse):
    shown = {code for row in app.page.grid.sheet.rows for code in row.codes.values()}
    assert shown == {"M", "S", "N", "-", AWAY.id}
    assert app.sees("On now") and not app.sees("Auto-fill")
    app.tap(app.cell(nurse, MONDAY))
    assert app.sees(f"{nurse.name} · Monday 11 January")
    app.key("right")
    app.key("n")
    assert drafted(app) == {}


def test_a_name_leads_to_her_pin_and_her_calendar(app, nurse):
    app.tap(app.name(nurse))
    app.enter_pin("9999")
    assert app.sees("Wrong PIN.")
    app.enter_pin("1234")
    assert (app.screen, app.session.actor.id) == ("nurse.home", nurse.id)
    app.tap("Back")
    assert app.sees("My calendar") and not app.sees("Auto-fill")


def test_paint_undo_redo_save_and_restart(app, nurse):
    app.sign_in()
    app.tap("Night")
    app.tap(app.cell(nurse, MONDAY))
    assert drafted(app) == {(nurse.id, MONDAY): "N"}
    assert app.sees("Draft: 1 day changed")
    app.tap("Undo")
    assert drafted(app) == {}
    app.tap("Redo")
    app.restart()
    assert app.page.grid.sheet.code_at((nurse.id, MONDAY)) != "N"
    app.become()
    app.tap("Save")
    app.restart()
    assert app.page.grid.sheet.code_at((nurse.id, MONDAY)) == "N"


def test_press_and_drag_paints_a_run_in_one_step(boss, nurse):
    boss.tap("Night")
    boss.drag(boss.cell(nurse, WEEK[4]), boss.cell(nurse, WEEK[1]), hold=True)
    assert drafted(boss) == {(nurse.id, day): "N" for day in WEEK[1:5]}
    assert boss.page.grid.sheet == sheet(boss.session, boss.page.period)
    boss.tap("Undo")
    assert drafted(boss) == {}


def test_a_swipe_scrolls_both_ways_glides_and_never_paints(boss, nurse):
    view = boss.page.grid.view
    boss.tap("Night")
    boss.tap("Zoom in")
    boss.swipe((700, 300), dx=-120, dy=150, flick=True)
    lifted = view.down
    assert view.left > 100 and lifted > 100
    boss.skip(0.1)
    assert view.down > lifted + 20
    boss.tap((700, 300))  # it only stops the glide
    assert drafted(boss) == {}


def test_a_pause_before_a_scroll_paints_nothing(boss):
    boss.tap("Night")
    boss.drag((700, 250), (800, 500), hold=True)
    assert boss.page.grid.view.down > 100 and drafted(boss) == {} and not boss.dialog


def test_a_tap_on_a_toast_puts_it_away_and_paints_nothing_under_it(boss):
    boss.ui.toast("Saved")
    Finger(*boss.point("Saved")).lift()
    assert not boss.stage.toast and not boss.page.grid.sheet.has_draft


def test_a_pinch_zooms_between_a_fortnight_and_the_period(boss):
    view = boss.page.grid.view
    boss.tap("Night")
    for start, end, days in ((700, 1200, 14), (1200, 650, 28)):
        still, moving = Finger(600, 400), Finger(start, 400)
        moving.slide(end, 400).lift()
        still.lift()
        assert view.days_across == days
    assert drafted(boss) == {}


def test_a_right_click_opens_the_cell_menu_and_paints_nothing(boss, nurse):
    boss.tap("Night")
    Finger(*boss.cell(nurse, MONDAY), button="right").lift()
    assert boss.sees("Someone is ill") and drafted(boss) == {}


def test_keys_paint_and_step_on(boss, nurse):
    for key in ("right", "right", "n", "n"):
        boss.key(key)
    assert drafted(boss) == {(nurse.id, date(2027, 1, day)): "N" for day in (7, 8)}
    assert boss.page.grid.cursor == (nurse.id, date(2027, 1, 9))
    boss.key("z", "ctrl")
    assert len(drafted(boss)) == 1
    boss.key("2")
    assert boss.page.number == 2


def test_pinning_and_discarding(boss, nurse):
    boss.tap("Pin")
    boss.tap(boss.cell(nurse, MONDAY))
    boss.tap("Night")
    boss.tap(boss.cell(nurse, WEEK[1]))
    boss.tap("Discard")
    boss.tap("Discard the draft")
    assert drafted(boss) == {}
    assert boss.ward.store.cell(PINNED, nurse.id, MONDAY)


def test_it_reopens_on_the_last_planning_used(app):
    app.tap("Later")
    app.restart()
    assert app.page.period == app.ward.planning(3)
    assert app.sees("Not published yet")


def test_a_day_that_is_not_earned_sounds_explains_and_can_be_forced(open_app):
    session = empty_ward()
    newcomer = hire(session, "NEW")
    app = open_app(session.ward)
    app.become()
    app.tap("Recovery")
    app.tap(app.cell(newcomer, MONDAY))
    assert app.beeps and app.sees("has no right") and drafted(app) == {}
    app.tap("Paint anyway")
    assert drafted(app) == {(newcomer.id, MONDAY): "R"}


def test_a_broken_rule_is_marked_and_explained_at_once(boss, nurse):
    codes = boss.page.grid.sheet.row_of(nurse.id).codes
    day = next(day for day in WEEK if codes[day + timedelta(1)] == "M")
    boss.tap("Night")
    boss.tap(boss.cell(nurse, day))
    assert (nurse.id, day) in boss.page.grid.broken
    assert boss.stage.toast and boss.sees("broken: see why")
    boss.hold(boss.cell(nurse, day))
    assert boss.dialog.title == nurse.name and boss.sees(f"{nurse.name}: ")


def test_a_total_says_what_the_shift_needs(boss):
    view = boss.page.grid.view
    boss.tap((view.body_x + 5, view.y + 8))
    assert boss.sees("Night, Monday 4 January: 9 present; minimum 9, desired 9.")


def test_a_cell_that_cannot_be_written_goes_back(boss, nurse, monkeypatch):
    def refuse(_files):
        raise StoreError("The disk is full.")

    before = boss.page.grid.sheet
    monkeypatch.setattr(boss.ward.store.files, "commit", refuse)
    boss.tap("Night")
    boss.tap(boss.cell(nurse, MONDAY))
    assert boss.sees("The disk is full.")
    assert boss.page.grid.sheet == before


def test_every_menu_entry_leads_somewhere_and_back(open_app):
    session = empty_ward()
    nurse, _colleague = hire(session, "ANN"), hire(session, "BEA")
    boss = open_app(session.ward)
    boss.become()

    def try_entries(place, open_menu):
        for command in boss.page.actions.placed(place):
            if command.action.startswith("open "):
                open_menu()
                boss.tap(str(command.label))
                assert boss.screen == command.action.split()[1]
                while boss.screen != "planning.home":
                    boss.key("escape")

    try_entries("menu", lambda: boss.tap("Menu"))
    try_entries("cell", lambda: boss.tap(boss.cell(nurse, MONDAY)))
    boss.tap(boss.name(nurse))
    boss.tap("Record")
    assert boss.screen == "staff.record"


def test_a_ward_with_no_nurses_says_what_to_do(open_app):
    app = open_app(empty_ward().ward)
    assert app.sees("No nurses yet")
    app.become()
    app.key("down")
    assert app.sees("Add the staff")
    app.tap("Add nurses")
    assert app.screen == "staff.nurses"


def test_an_unpublished_planning_with_no_cycle_says_why_it_is_blank(open_app):
    app = open_app(preset="fr-12h")
    app.tap("Next")
    assert app.sees("being prepared") and app.audit() == []
    app.tap("Current")
    assert not app.sees("being prepared")


@pytest.mark.parametrize("size", [(1024, 600), (1920, 1080), (800, 1280)])
def test_nothing_is_clipped_in_french(open_app, size):
    app = open_app(language="fr", size=size)
    nurse = app.page.grid.sheet.rows[0].nurse
    steps = [
        *("Se connecter", "Odile Marvane", *"1987"),
        *(app.cell(nurse, MONDAY), "Fermer", "Nuit", app.cell(nurse, MONDAY)),
        *("Menu", "Légende"),
    ]
    for step in steps:
        assert app.audit() == [], step
        app.tap(step)
    assert app.audit() == []
