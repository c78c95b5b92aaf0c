from datetime import date, time

import pytest

from data.errors import AccessError
from data.records.cover import Need, SkillNeed
from data.records.rules import Level, Pair
from data.records.settings import Bonus
from kiosk.calendar import is_holiday, month_label
from kiosk.planning import drafts
from kiosk.settings.supervisors import add_supervisor, supervisors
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
    assert app.field("letter").error == "Already taken by “Morning”." and app.field("end").error
    app.type("letter", "L")
    app.choose("Colour", "#4ade80")
    for field, hour in (("start", "08 h"), ("end", "20 h")):
        app.choose(field, hour)
        app.tap("OK")
    save(app)
    code = app.ward.settings.shifts[-1]
    assert (code.letter, code.colour, code.end) == ("L", "#4ade80", time(20))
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


def test_cover_is_set_by_weekday_holiday_and_date(app):
    app.tap("Cover")
    app.tap("Night")
    app.tap("Sunday")
    app.tap("Sat")
    more(app, "minimum")
    save(app)
    assert app.field("desired").error == "This cannot be under the minimum."
    more(app, "desired")
    save(app)
    app.tap("Public holidays")
    more(app, "desired")
    save(app)
    app.tap("Add a date")
    app.tap(app.day(date(2027, 1, 20)))
    more(app, "desired", 3)
    save(app)
    more(app, "emergency")
    cover = app.ward.settings.cover["N"]
    assert [need.minimum for need in cover.weekdays] == [9, 9, 9, 9, 9, 10, 10]
    assert (cover.holiday, cover.emergency) == (Need(10, 11), 6)
    assert cover.dates == {date(2027, 1, 20): Need(9, 12)}


def test_a_cycle_is_drawn_with_its_cover_in_view(app):
    drafts.paint(app.session, app.ward.planning(1), {("one", START): "S"})
    app.tap("Base cycles")
    app.tap("Morning")
    for _week in range(2):
        app.tap("−", within=app.field("cycle_weeks"))
    days = app.field("cycle").control.days
    app.drag(days[6], days[4])
    app.tap(days[7])
    assert app.field("cycle").value == "0011000" + "0100111"
    assert [plate.text[0] for plate in app.page.ids.cover.days[:7]] == list("0111111")
    save(app)
    assert app.sees("1 day set by hand")
    app.tap("Save")
    assert app.sees("2 weeks, 6 days worked")
    assert (
        list(app.ward.days(app.ward.nurse("one"), START, date(2027, 1, 17)).values()).count("M")
        == 6
    )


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


def test_skills_with_their_needs_and_a_pair(app):
    app.tap("Skills")
    for name, choice in (("Intern", "Counts towards cover"), ("Senior", "Intern")):
        app.tap("Add a skill")
        app.type("label", name)
        app.tap(choice)
        save(app)
    assert app.sees("Does not count towards cover.") and app.sees("May stand in for: Intern.")
    app.tap("Night", within="Senior")
    more(app, "minimum", 2)
    save(app)
    assert app.ward.settings.skill_needs == (SkillNeed("N", "senior", 2, Level.HARD),)
    app.tap("Back")
    app.tap("Pairs")
    app.tap("Add a pair")
    app.choose("first", "Ann One")
    app.choose("second", "Ann Two")
    app.tap("Never on the same shift")
    save(app)
    assert app.ward.settings.pairs == (Pair("one", "two", together=False),)
    app.tap("Ann One")
    app.tap("Delete")
    assert app.sees("No pairs yet")
