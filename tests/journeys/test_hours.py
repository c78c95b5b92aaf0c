"""The account of hours and spells of service, by touch."""

from datetime import date

from data.records.codes import Worth
from kiosk.periods.closing import Unsaved, close
from tests.kiosk.hours.wards import FOUR_WEEKS, HOUR, ward_with_ann
from tests.kiosk.rules.small_ward import day, write


def opened(open_app, closed=False):
    session, ann = ward_with_ann()
    write(session, ann, FOUR_WEEKS, first=-28)
    if closed:
        close(session, Unsaved.SAVE)
    return open_app(session.ward), ann


def test_the_end_of_a_row_follows_the_brush_and_opens_the_days(open_app):
    app, ann = opened(open_app)
    assert app.page.grid.view.end_width == 0
    app.become()
    grid = app.page.grid
    assert grid._picture._rows[0][0].hours == (144 * HOUR, 140 * HOUR, 4 * HOUR)
    app.page.editor.take("paint N")
    app.tap(app.cell(ann, day(-26)))
    assert grid._picture._rows[0][0].hours.balance == 16 * HOUR
    app.tap((grid.view.end_x + 20, grid.view.centre_of(ann.id, None)[1]))
    assert app.screen == "hours.account" and app.sees("156 h") and app.sees("Wed 6 Jan")
    for figure in ("Year 2027", "Time off to take", "Hours balance"):
        app.tap(figure)
        assert app.audit() == []


def test_a_nurse_reads_her_own_hours(open_app):
    app, ann = opened(open_app)
    app.become(ann)
    app.open("nurse.home")
    assert app.sees("+4 h") and not app.sees("+8 h")
    app.tap("My hours")
    assert app.sees("144 h") and app.sees("140 h") and not app.sees("Take time off")


def test_the_ward_chooses_what_a_day_away_is_worth_and_who_is_night_staff(open_app):
    app, _ann = opened(open_app)
    app.become()
    app.open("settings.labels.code", code_id="A")
    app.choose("What the day counts for in her hours", "The hours that were planned")
    app.tap("Save")
    assert app.ward.settings.codes_by_id["A"].worth is Worth.PLANNED
    app.open("settings.home")
    app.tap("Account of hours")
    app.tap("Overtime is usually taken as time off")
    app.tap("Save")
    assert app.ward.settings.hours.overtime_as_time_off


def test_overtime_is_kept_as_time_off_then_taken(open_app):
    app, ann = opened(open_app)
    app.become()
    app.open("staff.overtime", nurse_id=ann.id, day=day(-28))
    app.field("Hours").enter(12)
    app.tap("Taken as time off")
    app.tap("Save")
    app.open("staff.record", nurse_id=ann.id)
    app.tap("Hours")
    app.tap("Time off to take")
    app.tap("Take time off")
    app.tap(app.day(day(-21)))
    assert app.sees("Time off taken") and app.sees("−12 h") and app.sees("+4 h")


def test_she_leaves_within_a_closed_period_once_asked_and_comes_back(open_app):
    app, ann = opened(open_app, closed=True)
    app.become()
    app.open("staff.record", nurse_id=ann.id)
    app.tap("Leaves the ward")
    app.tap(app.day(date(2027, 1, 28)))
    assert app.sees("1 day (29 Jan 2027), with 12 h worked") and app.ward.nurse(ann.id).end is None
    app.tap("Change it")
    app.tap("She comes back")
    app.tap(app.day(date(2027, 1, 31)))
    assert len(app.ward.nurse(ann.id).gaps) == 1 and app.sees("Spells of service")
