"""Nurses and their records, by touch."""

from datetime import date

from msgspec.structs import replace

from data.records.codes import Kind, Label
from data.records.days import DAY_DETAILS, DayDetails
from data.records.groups import Profession
from data.records.hours import hours_from
from kiosk import access
from kiosk.planning.drafts import paint, set_days
from kiosk.rights.counters import counters
from kiosk.settings.codes import new_code, save_code
from screens.staff.record_pages.year_grid import YearGrid
from tests.wards import START, TODAY, empty_ward, hire, set_settings


def small_ward(open_app, **options):
    session = empty_ward(**{"today": TODAY} | options)
    nurse = hire(session, "ANN", start=date(2020, 1, 1))
    app = open_app(session.ward)
    app.become()
    return app, nurse


def test_a_supervisor_adds_finds_edits_and_deletes_a_nurse(app):
    app.become()
    app.tap("Menu")
    app.tap("Nurses")
    app.tap("Add a nurse")
    app.tap("Save")
    assert app.field("Surname").error and app.field("Initials").error and app.audit() == []
    app.type("Surname", "Noël")
    app.type("First name", "Zoé")
    app.tap("Night", within="Home shift")
    app.tap("Save")
    nurse = app.ward.nurse_by_initials("ZNO")
    assert "N" in app.ward.days(nurse, START, date(2027, 1, 10)).values()
    app.type("Search", "noel")
    assert app.sees("No PIN") and app.sees("1 nurse") and app.audit() == []
    app.tap("Noël Zoé")
    app.tap("Set a PIN")
    app.enter_pin("24682468")
    assert access.sign_in(app.ward, nurse.id, "2468")
    app.tap("Edit")
    app.tap("Contact details and more")
    app.type("Her own night quota", "30")
    app.tap("Back")
    app.tap("Cancel")
    app.tap("Save")
    assert app.ward.nurse(nurse.id).night_quota == 30 and app.audit() == []
    app.tap("Leaves the ward")
    app.tap(app.day(date(2027, 1, 20)))
    assert app.ward.nurse(nurse.id).end == date(2027, 1, 20)
    app.tap("Delete")
    app.tap("Delete")
    assert app.screen == "staff.nurses" and len(app.ward.nurses()) == 42


def test_each_page_of_the_record_is_corrected_from_the_grids_row(open_app):
    app, nurse = small_ward(open_app)
    app.tap(app.name(nurse))
    app.tap("Record")
    app.tap("Recoveries")
    app.tap("Fri 1 January")
    app.tap("Entitled")
    app.type("Reason", "ok")
    app.tap("Save")
    assert counters(app.session, nurse.id, 2027).recovery_due == 1 and app.audit() == []
    app.tap("Year sheet")
    assert app.sees("Nothing is on record before 4 January")
    app.tap("Leave taken / left")
    app.tap("Adjust")
    app.tap("+")
    app.tap("Save")
    assert app.field("Reason").error
    app.type("Reason", "ok")
    app.tap("Save")
    assert app.sees("0 / 28") and not app.sees("Nothing is on record") and app.audit() == []
    [grid] = app.widgets(YearGrid)
    x, y, *_size = grid.box(1, 15)
    app.tap(grid.to_window(x + 5, y + 5))
    app.tap(app.day(TODAY))
    app.tap("39th hour")
    assert app.beeps and app.sees("has not earned")
    app.tap("Cancel")
    app.tap("Night")
    assert app.screen == "staff.month" and app.audit() == []
    app.tap("Back")
    assert app.sees("1 / 74")


def test_a_nurse_goes_part_time_from_the_next_planning(open_app):
    app, nurse = small_ward(open_app)
    app.open("staff.record", nurse_id=nurse.id)
    app.tap("Edit")
    app.tap("−", within="Contract")
    app.tap("Save")
    app.tap("Mon 1 Feb 2027")
    assert app.sees("100%, then 95% from 1 Feb 2027") and app.audit() == []


def test_overtime_is_entered_on_a_day(open_app):
    app, nurse = small_ward(open_app)
    app.tap(app.cell(nurse, TODAY))
    app.tap("Overtime")
    app.tap("+", within="Hours")
    app.tap("+", within="Minutes")
    assert app.audit() == []
    app.tap("Save")
    assert counters(app.session, nurse.id, 2027).overtime == 75


def test_overtime_opens_on_a_day_of_her_service(open_app):
    app, _nurse = small_ward(open_app)
    arrival = date(2027, 2, 10)
    app.open("staff.overtime", nurse_id=hire(app.session, "NEW", start=arrival).id)
    assert app.field("Date").value == arrival


def test_a_nurse_reads_her_record_and_can_change_nothing(open_app):
    app, nurse = small_ward(open_app)
    app.become(nurse)
    app.tap("My record")
    app.tap("Leave taken / left")
    assert app.sees("Days for the year: 27") and not app.sees("Adjust")
    app.tap("Close")
    app.tap("Overtime worked")
    assert app.sees("Total for 2027") and not app.sees("Save")
    app.tap("Back")
    app.tap("Identity")
    assert not app.sees("Edit") and not app.sees("Delete")


def test_a_nurse_asks_for_leave_and_the_supervisor_answers(open_app):
    app, nurse = small_ward(open_app)
    app.become(nurse)
    app.tap("Ask for leave")
    for first, last in ((1, 7), (15, 19)):
        app.tap(app.day(date(2027, 2, first)))
        app.tap(app.day(date(2027, 2, last)))
        assert app.sees("It takes") and app.audit() == []
        app.tap("Send the request")
    app.become()
    app.tap("Menu")
    app.tap("Leave requests")
    app.tap("1 – 7 Feb")
    assert app.sees("1 › 0 (min. 6)") and app.sees("under its minimum") and app.audit() == []
    app.tap("Grant")
    assert "C" in app.ward.days(nurse, date(2027, 2, 1), date(2027, 2, 7)).values()
    app.tap("15 – 19 Feb")
    app.tap("Refuse")
    app.type("reason", "audit")
    app.become(nurse)
    app.open("staff.leave_ask")
    assert app.sees("Granted") and app.sees("Refused") and app.sees("audit")
    app.drag(app.day(date(2027, 1, 18)), app.day(date(2027, 1, 22)))
    app.tap("Send the request")
    app.tap("18 – 22 Jan")
    app.tap("Withdraw")
    assert not app.sees("Waiting")


def test_a_supervisor_enters_leave_from_a_cell_and_takes_it_back(open_app):
    app, nurse = small_ward(open_app)
    day = next(
        d for d, code in app.ward.days(nurse, TODAY, date(2027, 1, 13)).items() if code == "M"
    )
    app.tap(app.cell(nurse, day))
    app.tap("Leave")
    app.tap("Send the request")
    app.tap("Grant")
    assert app.ward.days(nurse, day, day) == {day: "C"}
    app.tap("Granted")
    app.tap("Take the leave back")
    app.type("reason", "flu")
    assert app.ward.days(nurse, day, day) == {day: "M"} and app.sees("Cancelled")


def test_an_empty_ward_says_what_to_do_next(open_app):
    app = open_app(empty_ward().ward)
    app.become()
    for screen, words in (
        ("nurses", "Add the first nurse"),
        ("summaries", "No nurse served in 2027"),
        ("leave_list", "No leave requests"),
        ("history", "No closed period yet"),
    ):
        app.open(f"staff.{screen}")
        assert app.sees(words) and app.audit() == []


def test_closing_saves_the_draft_and_the_period_can_still_be_corrected(open_app):
    app, nurse = small_ward(open_app)
    paint(app.session, app.ward.planning(1), {(nurse.id, START): "N"})
    app.open("staff.closing")
    assert app.sees("1 changed day is not saved") and app.sees("not over") and app.audit() == []
    app.tap("Close this period")
    assert app.sees("it runs until Sun 31 Jan 2027. Closing cannot be undone")
    app.tap("Close for good")
    assert app.screen == "planning.home" and app.ward.planning(1).start == date(2027, 2, 1)
    app.tap("Menu")
    app.tap("Closed periods")
    app.tap(app.cell(nurse, TODAY))
    assert app.sees("The correction is logged") and app.audit() == []
    app.tap("Night")
    assert counters(app.session, nurse.id, 2027).nights_done == 2


def test_a_kiosk_that_was_off_for_months_offers_to_catch_up(open_app):
    app, _nurse = small_ward(open_app, today=date(2027, 6, 10))
    app.tap("Close 4 – 31 Jan")
    app.tap("Catch up")
    assert app.sees("Close 5 periods?")
    app.tap("Close for good")
    assert app.ward.today in app.ward.planning(1)


def test_the_three_summaries(open_app):
    app, _nurse = small_ward(open_app, start=date(2026, 12, 21))
    app.tap("Menu")
    app.tap("Summaries")
    assert app.sees("75") and app.audit() == []
    app.tap("Weeks ahead")
    app.tap("11 Jan")
    assert app.sees("Nobody is away")
    app.tap("Close")
    app.tap("Recoveries")
    app.tap("Earlier")
    app.tap("Fri 25 Dec")
    assert app.sees("Due") and app.audit() == []
    app.tap("Ann Ann")
    assert app.screen == "staff.record" and app.sees("Carried into 2026")


def test_a_profession_own_hours_and_contact_details(open_app):
    app, nurse = small_ward(open_app)
    set_settings(app.session, professions=(Profession("ide", "IDE"), Profession("as", "AS")))
    hire(app.session, "BEA", staff_number="42")
    app.open("staff.nurses")
    assert app.sees("No profession")
    app.tap("Ann Ann")
    app.tap("Edit")
    app.tap("IDE")
    app.tap("Weekly hours")
    app.tap("+", nth=1)
    app.tap("Contact details and more")
    app.type("Staff number", "42")
    app.type("Phone", "+33 1")
    app.type("E-mail", "a@example.org")
    app.tap("Save")
    assert app.field("Staff number").error == "Ann Bea already has this staff number."
    app.type("Staff number", "43")
    assert app.audit() == []
    app.tap("Save")
    app.tap("Mon 1 Feb 2027")
    assert app.sees("100%, then 35 h 05 a week from 1 Feb 2027") and app.sees("a@example.org")
    assert app.sees("then IDE from 1 Feb") and app.audit() == []
    app.tap("Edit")
    app.tap("Agency")
    app.tap("Save")
    app.tap("Mon 4 Jan 2027")
    app.tap("Back")
    assert app.sees("ANN · IDE · Morning · Agency · 43 · +33 1")
    assert app.ward.nurse(nurse.id).as_on(START).agency


def test_a_ward_with_no_shift_leads_to_its_first_one(open_app):
    app = open_app(empty_ward("blank").ward)
    app.become()
    for screen in ("planning.period", "labels.palette", "labels.codes"):
        app.open(f"settings.{screen}")
    for screen in ("summaries", "closing", "leave_list", "nurses"):
        app.open(f"staff.{screen}")
    app.tap("Add a nurse")
    assert app.dialog and app.sees("no shift yet")
    app.tap("OK")
    app.tap("Codes and shift hours")
    app.tap("Add a code")
    app.type("Name in English", "Day")
    app.type("letter", "J")
    app.tap("Save")
    app.tap("Back")
    app.tap("Add the first nurse")
    app.type("Surname", "Roy")
    app.tap("Save")
    assert app.sees("ROY · Day")


def test_a_nurse_sees_her_own_hours_half_day_and_note_and_cannot_swap_a_duty(open_app):
    app, nurse = small_ward(open_app)
    hours = hours_from("08:00-11:30")
    duty = replace(new_code(Kind.DUTY), label=Label("", "Course"), letter="COURS", hours=hours)
    save_code(app.session, duty)
    late, half, course = (date(2027, 1, day) for day in (12, 13, 14))
    with app.session.change("Set") as edit:
        days = {late: "M", half: "M", course: duty.id}
        set_days(edit, {(nurse.id, day): code for day, code in days.items()})
        edit.put(DAY_DETAILS, DayDetails(nurse.id, late, "M", hours, note="[b]Dentist"))
        edit.put(DAY_DETAILS, DayDetails(nurse.id, half, "M", hours, half="C"))
    app.become(nurse)
    app.open("nurse.home", planning=1)
    assert app.day(half).look.note == "½ C" and app.audit() == []
    for day, words in ((late, "[b]Dentist"), (half, "Half a day"), (course, "Course")):
        app.tap(app.day(day))
        assert app.sees(words) and app.sees("08:00–11:30") and app.sees("3 h 30")
        assert day != course or not app.sees("Swap this shift")
        app.key("escape")
