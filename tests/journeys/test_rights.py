"""Half days, illness during leave, the savings account and the settings of rights, by touch."""

from datetime import date, timedelta

from kiosk.autofill.proposal import accept_and_save
from kiosk.calendar import is_holiday
from kiosk.periods.publishing import publish
from kiosk.rights.own_day import OwnDay
from kiosk.settings.rights import HOSPITAL_RTT
from kiosk.staff.overtime import save_day
from tests.kiosk.rights.days import set_rights, write
from tests.kiosk.rights.hospital import count, hospital, year_end
from tests.kiosk.rights.test_spending import days_off, wishing
from tests.wards import START

FRIDAY = START + timedelta(4)


def test_a_nurse_asks_for_a_morning(open_app):
    session, ann = hospital()
    write(session, ann, START, "MMMMM")
    app = open_app(session.ward)
    app.become(ann)
    app.tap("Ask for leave")
    app.tap(app.day(FRIDAY))
    app.tap("Morning only")
    assert app.sees("It takes half a day.") and app.audit() == []
    app.tap("Send the request")
    app.become()
    app.tap("Menu")
    app.tap("Leave requests")
    app.tap("Morning only")
    app.tap("Grant")
    app.open("staff.record", nurse_id=ann.id, tab="year")
    assert app.sees("0.5 / 24.5") and app.sees("half a day away") and app.audit() == []


def test_illness_gives_leave_back_unless_the_supervisor_says_no(open_app):
    session, ann = hospital()
    write(session, ann, START, "CCCCC")
    app = open_app(session.ward)
    app.become()
    app.open("negotiation.absence", nurse_id=ann.id, day=FRIDAY)
    assert app.sees("Give back her 1 day of annual leave") and app.audit() == []
    app.tap("Record the absence")
    assert (count(session, ann).leave_taken, count(session, ann).absences) == (4, 1)
    app.open("negotiation.absence", nurse_id=ann.id, day=START)
    app.tap("Give back her")
    app.tap("Done")
    assert count(session, ann).leave_taken == 4


def test_days_are_saved_at_the_last_closing_and_taken_later(open_app):
    session, ann = year_end(21)
    app = open_app(session.ward)
    app.become()
    app.open("staff.closing")
    assert app.sees("which lapse unless they are saved: 4.")
    app.tap("Save the most for all")
    app.tap("−", within="Leave, of 4")
    assert app.audit() == []
    app.tap("Close this period")
    assert app.sees("Days that go into savings accounts: 4.5.")
    app.tap("Close for good")
    app.open("staff.leave_ask", nurse_id=ann.id, day=date(2028, 1, 10))
    app.choose("code", "Saved day")
    app.tap("Send the request")
    app.tap("Grant")
    app.open("staff.record", nurse_id=ann.id, day=date(2028, 1, 10))
    app.tap("Saved days")
    assert app.sees("3.5") and app.audit() == []


def test_rights_and_the_region_are_set_by_touch(open_app):
    session, _ann = hospital()
    set_rights(session, rtt_scale=(), family_codes=(), savings_code="")
    app = open_app(session.ward)
    app.become()
    app.open("settings.rights.rights")
    app.tap("Use the hospital RTT scale")
    app.tap("38 h 20: 20 d")
    app.tap("−", within="RTT days a year")
    assert app.audit() == []
    app.tap("OK")
    app.tap("Special leave")
    app.tap("A holiday inside leave costs no leave")
    app.choose("savings_code", "Saved day")
    assert app.audit() == []
    app.tap("Save")
    rights = app.ward.settings.rights
    assert rights.rtt_scale[:-1] == HOSPITAL_RTT[:-1] and rights.rtt_scale[-1].days == 19
    assert (rights.family_codes, rights.free_holidays, rights.savings_code) == (
        ("E",),
        False,
        "CET",
    )
    app.open("settings.ward.identity")
    app.choose("Region", "Alsace")
    app.tap("Save")
    assert is_holiday(app.ward.settings, date(2027, 12, 26))


def test_she_lets_auto_fill_spend_a_recovery_and_reads_that_it_did(open_app):
    session, ann = wishing()
    app = open_app(session.ward)
    app.become(ann)
    app.open("nurse.preferences")
    app.tap("Auto-fill may spend one")
    assert app.audit() == []
    accept_and_save(session, days_off(session))
    publish(session, session.ward.planning(2))
    app.open("nurse.news")
    assert app.sees("granted with one of your own days: Recovery") and app.audit() == []


def test_half_a_day_that_is_not_earned_is_given_only_on_insisting(open_app):
    session, ann = hospital()
    write(session, ann, START, "MMMMM")
    app = open_app(session.ward)
    app.become()
    app.open("staff.overtime", nurse_id=ann.id, day=FRIDAY)
    app.choose("Half a day away", "Recovery")
    app.tap("Save")
    assert app.sees("has no holiday to recover") and count(session, ann).recovery_due == 0
    app.tap("Give it anyway")
    assert count(session, ann).recovery_due == -0.5
    app.open("staff.overtime", nurse_id=ann.id, day=FRIDAY)
    app.tap("Works the second half")
    app.tap("Save")
    assert app.dialog is None and app.sees("saved.")


def test_her_record_speaks_of_rtt_and_of_overtime_in_hours(open_app):
    session, ann = hospital(37.5)
    write(session, ann, START, "M")
    save_day(session, ann.id, START, OwnDay(overtime=150), time_off=False)
    app = open_app(session.ward)
    app.become()
    app.open("hours.account", nurse_id=ann.id)
    assert app.sees("2 h 30 of overtime")
    app.open("staff.record", nurse_id=ann.id, tab="year")
    app.tap("RTT day")
    assert app.sees("RTT days due") and not app.sees("39th")
