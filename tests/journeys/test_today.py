"""The resting screen."""

from datetime import datetime, time, timedelta

import pytest

from data.store.folder import Memory
from data.store.store import Store
from kiosk.clock import Clock
from kiosk.periods import closing
from kiosk.planning.drafts import set_days
from kiosk.sample import sample_files
from kiosk.session import COMMAND_LINE, Session
from kiosk.today.roll import short_names
from kiosk.ward import Ward
from kiosk.wishes.asked import period_wishes
from screens.today.panel import CrewPanel
from tests.wards import START, TODAY, empty_ward

TOMORROW = TODAY + timedelta(1)


def set_clock(app, hour, minute=0, day=TODAY):
    app.ward.clock.now = lambda: datetime.combine(day, time(hour, minute))
    app.skip(1)


@pytest.fixture
def app(open_app):
    app = open_app(resting=True)
    set_clock(app, 10)
    return app


def on(app, day, *shifts):
    return [n for n in app.ward.nurses() if app.ward.days(n, day, day).get(day) in shifts]


def names(app, day, *shifts):
    short = short_names(app.ward.nurses())
    return {short[nurse.id] for nurse in on(app, day, *shifts)}


def panels(app):
    """The names that each panel shows."""
    lines = (
        [e.text for e in p.lines if e.tone == "ink" and not e.heads] for p in app.widgets(CrewPanel)
    )
    return [{name for line in each for name in line.rstrip(",").split(", ")} for each in lines]


def test_it_rests_on_who_is_on_and_follows_the_clock(app):
    assert app.sees("10:00") and app.sees("Wednesday 6 January")
    tomorrow = names(app, TOMORROW, "M", "S", "N")
    assert panels(app) == [names(app, TODAY, "M"), names(app, TODAY, "S", "N"), tomorrow]
    set_clock(app, 23, 59)
    assert panels(app) == [names(app, TODAY, "N"), names(app, TOMORROW, "M"), tomorrow]
    set_clock(app, 0, 1, TOMORROW)
    assert app.sees("00:01") and app.sees("Thursday 7 January")
    assert panels(app)[:2] == [names(app, TODAY, "N"), tomorrow]


def test_the_planning_is_a_swipe_or_a_tap_away_and_a_date_shows_its_day(app):
    app.swipe((900, 400), dx=-200)
    assert app.screen == "planning.home"
    app.tap("Today")
    app.swipe((900, 400), dy=200)
    assert app.screen == "today.board"
    app.tap("Planning")
    view, day = app.page.grid.view, TODAY + timedelta(5)
    app.tap((app.cell(app.ward.nurses()[0], day)[0], view.body_top + 20))
    assert app.sees("Monday 11 January")
    assert panels(app) == [names(app, day, shift) for shift in "MSN"]
    app.tap("Day after")
    assert panels(app)[0] == names(app, day + timedelta(1), "M")
    app.skip(app.ward.settings.sign_out_seconds + 1)
    app.tap("Tomorrow")
    assert (app.screen, app.page.day) == ("today.day", TOMORROW)
    app.tap("Back")
    assert app.ui.is_at_rest


def test_a_wish_is_the_pin_and_five_taps_away(app):
    period = app.ward.planning(2)
    asked = period_wishes(app.ward, period)
    nurse = min(app.ward.nurses(), key=lambda each: len(asked[each.id]))
    day = next(day for day in period.days if day not in asked[nurse.id])
    app.tap("Sign in")
    app.tap(nurse.name)
    app.enter_pin("1234")
    app.tap("Make a wish")
    app.tap(app.day(day))
    app.tap("Day off")
    assert day in period_wishes(app.ward, period)[nurse.id]
    app.skip(app.ward.settings.sign_out_seconds + 1)
    assert app.ui.is_at_rest and not app.session.actor.id


def test_a_shortage_shows_and_its_cause_does_not(app):
    app.become()
    ill = on(app, TODAY, "N")[0]
    with app.session.change("Ill") as edit:
        set_days(edit, {(ill.id, TODAY): "A"})
    app.tap("Sign out")
    assert "Night: 1 missing" in " ".join(app.texts())
    assert panels(app)[1] == names(app, TODAY, "S", "N")
    assert not app.sees(str(app.ward.settings.codes_by_id["A"].label))


def test_it_stays_right_after_an_early_closing_and_a_restart(app):
    before = panels(app)
    closing.close(Session(app.ward, COMMAND_LINE))
    assert app.ward.period_of(TODAY).closed
    app.restart()
    assert app.ui.is_at_rest and panels(app) == before and all(before)


def test_a_ward_with_nothing_planned_says_so(open_app):
    app = open_app(empty_ward().ward, resting=True)
    assert app.sees("Nothing is planned for today") and not app.sees("missing")
    assert app.audit() == []


@pytest.mark.parametrize("size", [(1280, 800), (1024, 600), (800, 1280)])
def test_a_ward_of_ninety_fits(open_app, size):
    clock = Clock(TODAY)
    files = sample_files("grenoble-1987", START, clock, closed=0, scale=2)
    app = open_app(Ward(Store(Memory(files)), clock), language="fr", size=size, resting=True)
    set_clock(app, 10)
    assert panels(app)[0] == names(app, TODAY, "M") and app.audit() == []
    assert app.widgets(CrewPanel)[0].lines[-1].size >= 26
