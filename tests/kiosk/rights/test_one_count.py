"""Every place that counts a nurse's days away gives the same figure."""

from datetime import date

from data.records.corrections import Counter
from kiosk.files.exporting.payroll import payroll_rows
from kiosk.periods.closing_summary import closing_summary
from kiosk.rights.earned import half_day_rights
from kiosk.rights.own_day import OwnDay, set_own_day
from kiosk.rights.recoveries import recovery_table
from kiosk.staff.opening_balances import set_opening_balances
from tests.kiosk.rights.days import write
from tests.kiosk.rights.hospital import count, hospital
from tests.wards import START

EASTER_MONDAY = date(2027, 3, 29)


def test_leave_painted_over_a_holiday_costs_the_same_in_the_closing_summary():
    session, ann = hospital(start=EASTER_MONDAY)
    write(session, ann, EASTER_MONDAY, "CCCCC")
    [row] = closing_summary(session).rows
    assert (count(session, ann).leave_taken, row.leave, row.other_days_away) == (4, 4, 1)
    header, [paid] = payroll_rows(session.ward, date(2027, 3, 1), date(2027, 3, 31))
    assert [paid[header.index(name)] for name in ("annual_leave", "recovery")] == [2, 1]


def test_half_a_recovery_brought_along_is_in_her_table():
    session, ann = hospital()
    set_opening_balances(session, {ann.id: {Counter.RECOVERY_DUE: 1.5}})
    assert recovery_table(session, ann.id, 2027).carried == count(session, ann).recovery_due == 1.5


def test_a_half_day_is_not_weighed_against_itself():
    session, ann = hospital()
    set_opening_balances(session, {ann.id: {Counter.RECOVERY_DUE: 0.5}})
    write(session, ann, START, "MM")
    set_own_day(session, ann.id, START, OwnDay(half="R"))
    assert not half_day_rights(session, ann, START, "R")
    assert half_day_rights(session, ann, date(2027, 1, 5), "R")
