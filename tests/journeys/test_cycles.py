from datetime import date, timedelta

import pytest

from data.records.groups import Group
from kiosk.planning import drafts
from kiosk.rules.checks import check
from kiosk.settings.supervisors import add_supervisor
from solver import Stop
from tests.wards import START, empty_ward, everyday_cover, hire, set_settings


def on_cycles(open_app, session):
    add_supervisor(session, "Ana", "1111", "1111")
    app = open_app(session.ward, size=(1024, 600))
    app.become()
    app.open("settings.home")
    app.tap("Base cycles")
    return app


@pytest.fixture
def app(open_app):
    """On the cycles of a small ward, on the smallest screen."""
    session = empty_ward()
    hire(session, "ONE"), hire(session, "TWO")
    return on_cycles(open_app, session)


@pytest.fixture
def modern(open_app):
    """Three full-time people and a part-timer, for one morning a day, and no cycle."""
    session = empty_ward("fr-8h")
    set_settings(session, cover=everyday_cover(M=(1, 2)), emergency={})
    hire(session, "ONE"), hire(session, "TWO"), hire(session, "TRE"), hire(session, "PAR", fte=0.5)
    return on_cycles(open_app, session)


def step(app, sign, times):
    for _time in range(times):
        app.tap(sign, within=app.field("cycle_weeks"))


def settle(app):
    app.wait_until(lambda: not app.page.is_stale)
    assert app.audit() == []


def row(app, nurse_id, days=14):
    nurse = app.ward.nurse(nurse_id)
    return "".join(app.ward.days(nurse, START, START + timedelta(days - 1), draft=True).values())


def test_a_cycle_is_drawn_with_its_cover_in_view(app):
    drafts.paint(app.session, app.ward.planning(1), {("one", START): "S"})
    app.tap("Matin")
    step(app, "−", 3), step(app, "+", 1)
    days = app.field("days").control.days
    app.drag(days[6], days[4])
    app.tap(days[7])
    assert "".join(app.field("days").value) == "--MM---" + "-M--MMM"
    settle(app)
    assert [plate.text[0] for plate in app.page.ids.cover.table.days[:7]] == list("0111111")
    assert app.sees("24 h a week")
    app.tap("Save")
    assert app.sees("1 day set by hand")
    app.tap("Save")
    assert app.sees("Morning team · 2 weeks")
    assert row(app, "one") == "--MM---" + "-M--MMM"


def test_a_mixed_cycle_is_given_to_one_person_from_a_date_and_its_seam_is_judged(app):
    other = row(app, "two", 84)
    app.tap("Draw a cycle")
    step(app, "−", 3)
    app.tap(app.field("who").control)
    app.tap("A person…")
    app.tap("Ann One")
    app.tap("OK")
    app.pick_date("Applies from", date(2027, 1, 11))
    days = app.field("days").control.days
    app.drag(days[0], days[1])
    app.tap("N Night")
    app.tap(days[6])
    settle(app)
    app.tap("1 rule broken")
    assert app.sees("After a night") and app.sees("week 1, Sun")
    assert [day for day, plate in enumerate(days) if plate.outline] == [0, 6]
    app.tap(days[6]), app.tap(days[2])
    settle(app)
    assert app.sees("No hard rule is broken.")
    app.tap("Save")
    assert app.field("name").error
    app.type("Name of the cycle", "Hers")
    app.tap("Save")
    assert app.ward.settings.cycles[-1].who == Group(nurses=("one",))
    assert row(app, "one", 21)[7:] == "MMN----" * 2 and row(app, "two", 84) == other


def test_a_person_is_moved_to_another_week_from_her_row(app):
    other, days = row(app, "two", 28), "".join(app.ward.settings.cycle("M").days)
    app.ui.home()
    app.tap(app.name(app.ward.nurse("one")))
    app.tap("Her cycle")
    assert app.page.title == "Matin"
    app.tap("ONE")
    app.tap("Week 3")
    settle(app)
    app.tap("Save")
    assert (row(app, "one"), row(app, "two", 28)) == (days[14:], other)


def test_a_long_cycle_gets_a_note_and_a_cycle_is_removed_and_brought_back(app):
    app.tap("Soir")
    step(app, "+", 8)
    assert not app.sees("12 weeks at most")
    step(app, "+", 1)
    assert app.sees("12 weeks at most")
    app.tap("Remove")
    app.tap("Remove")
    assert app.screen == "settings.cycles.cycles" and not app.sees("Soir")
    app.tap("Undo")
    assert app.sees("Evening team · 4 weeks")


def test_cycles_are_found_looked_over_and_saved(modern, monkeypatch):
    app = modern
    monkeypatch.setattr("screens.settings.cycles.finder.DEFAULT_SECONDS", Stop(work=300))
    assert app.sees("No cycle yet")
    app.tap("Find a cycle")
    assert app.audit() == []
    app.tap("Search")
    app.wait_until(lambda: app.sees("breaks no hard rule"), seconds=180)
    assert app.sees("there are 2 cycles") and app.ward.settings.cycles == ()
    app.tap("Ann Par")
    assert app.sees("for 17 h 30 in the contract") and app.audit() == []
    app.tap("Save")
    assert [cycle.name for cycle in app.ward.settings.cycles] == ["M 35 h", "Ann Par"]
    assert not [f for period in app.ward.plannings for f in check(app.session, period) if f.hard]


def test_a_search_is_cancelled_or_stopped_and_a_retouch_withdraws_its_verdict(modern):
    app = modern
    app.tap("Find a cycle")
    app.tap("Thorough")
    app.tap("Search")
    assert app.page.busy
    app.tap("Cancel")
    assert not app.page.busy and set(app.field("days").value) == {"-"}
    app.tap("Find a cycle")
    app.tap("Thorough")
    app.tap("Search")
    app.wait_until(lambda: app.sees("Searching…") and not app.find("Stop and show").disabled, 180)
    app.tap("Stop and show")
    app.wait_until(lambda: app.sees("there are 2 cycles"))
    app.tap(app.field("days").control.days[0])
    assert app.sees("retouched") and not app.sees("there are 2 cycles") and not app.page.busy
