from datetime import date, time

import pytest
from msgspec.structs import replace

from data.errors import AccessError
from data.records.codes import Kind, Label
from data.records.hours import hours_from
from data.records.settings import Bonus
from kiosk.calendar import is_holiday, month_label
from kiosk.planning import drafts
from kiosk.settings.codes import new_code, save_code
from kiosk.settings.supervisors import add_supervisor, supervisors
from kiosk.wishes.asked import stored_preferences
from tests.wards import START, empty_ward, hire


@pytest.fixture
def app(open_app):
    """On the settings of a small ward, on the smallest screen."""
    session = empty_ward()
    add_supervisor(session, "Ana", "1111", "1111")
    hire(session, "ONE"), hire(session, "TWO")
    app = open_app(session.ward, size=(1024, 600))
    app.become()
    app.open("settings.home")
    return app


def more(app, field, times=1):
    for _time in range(times):
        app.tap("+", within=app.field(field))


def save(app):
    assert app.audit() == []
    app.tap("Save")


def test_the_menu_leads_to_the_settings_and_a_visitor_cannot_open_them(app):
    app.tap("Back")
    app.tap("Menu")
    app.tap("Settings")
    assert app.screen == "settings.home" and app.audit() == []
    app.tap("Sign out")
    with pytest.raises(AccessError):
        app.open("settings.home")


def test_the_ward_is_renamed_and_changes_language(app):
    app.tap("Name and place")
    app.type("name", "")
    app.tap("Back")
    app.tap("Save")
    assert app.field("name").error == "This cannot be left empty."
    app.type("name", "Réa")
    app.tap("Français")
    save(app)
    assert app.sees("Réglages") and app.sees("Réa")


def test_a_change_can_be_discarded_or_saved_and_undone(app):
    app.tap("Idle times")
    more(app, "sign_out_seconds")
    app.tap("Back")
    app.tap("Discard")
    app.tap("Idle times")
    more(app, "dim_seconds")
    save(app)
    assert (app.ward.settings.sign_out_seconds, app.ward.settings.dim_seconds) == (90, 360)
    app.tap("Idle times")
    save(app)
    assert not app.sees("Undo")
    app.tap("Wishes and deadlines")
    more(app, "points")
    save(app)
    assert app.sees("21 points a period")
    app.tap("Undo")
    assert app.sees("20 points a period")


def test_a_second_supervisor_is_added_and_the_last_cannot_go(app):
    app.tap("Supervisors")
    app.tap("Remove")
    app.tap("Remove")
    assert app.sees("The last supervisor cannot be removed")
    app.tap("OK")
    app.tap("Cancel")
    app.tap("Add a supervisor")
    for field, text in (("name", "Bo"), ("pin", "2222"), ("again", "2222")):
        app.type(field, text)
    save(app)
    app.tap("Rename", within="Bo")
    app.type("name", "Bea")
    save(app)
    app.tap("Reset the PIN", within="Bea")
    app.type("pin", "3333")
    app.type("again", "3333")
    save(app)
    app.tap("Remove", within="Ana")
    app.tap("Remove")
    assert [each.name for each in supervisors(app.ward)] == ["Bea"]
    app.sign_in(pin="3333")
    assert app.session.actor.name == "Bea"


def test_a_shift_is_added_then_deleted_and_one_in_use_stays(app):
    app.tap("Codes and shift hours")
    app.tap("Add a code")
    app.type("Name in English", "Long")
    app.type("letter", "M")
    save(app)
    assert app.field("letter").error == "Already taken by “Morning”."
    app.type("letter", "L")
    app.choose("Colour", "#4ade80")
    for field, hour in (("Starts at", "07 h"), ("Ends at", "20 h")):
        app.choose(field, hour)
        app.tap("OK")
    save(app)
    code = app.ward.settings.shifts[-1]
    assert (code.letter, code.colour, code.hours) == ("L", "#4ade80", hours_from("07:00-20:00"))
    app.tap("Long")
    app.tap("Delete")
    assert code not in app.ward.settings.codes
    app.tap("Morning")
    app.tap("Delete")
    assert app.sees("This code cannot be deleted")


def test_a_month_and_a_command_are_relabelled(app):
    app.tap("Month labels")
    app.tap("March")
    app.type("Name in English", "Spring")
    save(app)
    assert month_label(app.ward.settings, 3) == "Spring"
    app.tap("Back")
    app.tap("Buttons and menus")
    app.tap("Auto-fill")
    app.type("Name in English", "Solve")
    app.choose("Colour", "#facc15")
    save(app)
    app.tap("Back")
    app.tap("Back")
    assert app.find("Solve").colour == "#facc15"


def test_the_period_length_shows_the_new_dates_first(app):
    app.tap("Period length")
    more(app, "period_weeks", 2)
    app.tap("Next")
    assert app.sees("1 Feb – 14 Mar 2027")
    save(app)
    assert [period.length for period in app.ward.plannings] == [28, 42, 42]


def test_rights_and_holidays(app):
    app.tap("Leave and nights")
    more(app, "annual_leave")
    app.tap("Public hospital scale")
    more(app, "bonus_spells")
    app.pick_date("summer_start", date(2027, 5, 1))
    for hour in ("21 h", "07 h"):
        app.choose("night_hours_end", hour)
        app.tap("OK")
        save(app)
        assert app.sees("Choose two different times.") == (hour == "21 h")
    rights = app.ward.settings.rights
    assert rights.night_hours_end == time(7)
    assert (rights.annual_leave, rights.bonus) == (28, Bonus.PUBLIC_HOSPITAL)
    assert (rights.bonus_spells, rights.summer_start, len(rights.own_holidays)) == (4, (5, 1), 5)
    app.tap("Holidays")
    assert app.sees("Christmas Eve") and not app.sees("1984")
    app.tap("Add a date")
    app.type("Name in English", "Fair")
    app.pick_date("day", date(2027, 1, 12))
    app.tap("Every year")
    save(app)
    assert app.sees("16 dates in 2027") and is_holiday(app.ward.settings, date(2028, 1, 12))


def test_a_split_shift_with_a_break_shows_its_hours_as_she_edits(app):
    app.tap("Codes and shift hours")
    app.tap("Add a code")
    app.type("Name in English", "Split")
    app.type("letter", "SPLIT")
    app.tap("Add a time range")
    assert app.sees("10 h worked")
    app.choose("Starts again at", "15 h")
    app.tap("OK")
    save(app)
    assert "must follow one another" in app.field("hours").error
    app.choose("Ends at", "12 h")
    app.tap("OK")
    more(app, "Unpaid break", 4)
    app.tap("Add a time range")
    assert app.sees("9 h 40 worked")
    app.tap("Remove this time range", nth=2)
    save(app)
    hours = hours_from("08:00-12:00", "15:00-19:00", break_minutes=20)
    assert app.ward.settings.shifts[-1].hours == hours
    assert app.sees("7 h 40") and app.audit() == []


def test_a_paid_day_away_in_use_becomes_a_duty(app):
    code = replace(new_code(Kind.OTHER), label=Label("", "Course"), letter="CO")
    save_code(app.session, code)
    drafts.paint(app.session, app.ward.planning(1), {("one", START): code.id})
    app.tap("Codes and shift hours")
    app.tap("Course")
    app.choose("kind", "A duty outside cover")
    save(app)
    saved = app.ward.settings.codes_by_id[code.id]
    assert (saved.kind, saved.hours.minutes) == (Kind.DUTY, 480)


def test_a_ward_goes_to_months_then_to_weeks_from_a_sunday(app):
    app.tap("Period length")
    app.tap("Calendar months")
    assert app.sees("Mon 1 – 31 Mar 2027 (31 days)") and app.sees("Thu 1 – 30 Apr 2027")
    save(app)
    assert app.ward.planning(3).length == 31 and app.sees("Calendar months")
    app.tap("Period length")
    app.tap("A number of weeks")
    app.tap("Next")
    app.choose("opens_on", "Sunday")
    app.choose("week_starts", "Sunday")
    assert app.sees("Sun 28 Feb – 27 Mar 2027 (28 days)")
    save(app)
    assert [period.length for period in app.ward.plannings] == [28, 27, 28]
    app.tap("Period length")
    save(app)
    assert [period.length for period in app.ward.plannings] == [28, 27, 28]
    app.open("nurse.home", nurse_id="one", planning=3)
    assert app.day(date(2027, 3, 7)).x < app.day(date(2027, 3, 1)).x
    app.tap("Her preferences")
    app.tap("Sunday")
    app.tap("Day off")
    assert [wish.weekday for wish in stored_preferences(app.ward, "one").standing] == [6]
