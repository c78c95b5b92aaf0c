from datetime import date, time

import pytest
from msgspec.structs import replace

from data.records.days import OVERTIME
from kiosk.planning import drafts
from tests.kiosk.files.ward_files import put_days, table
from tests.wards import empty_ward, hire, set_settings


def payroll(days, month, start=date(2027, 3, 1), **nurse_fields):
    """The figures that are not zero. Nights run from 21:00 to 07:00."""
    session = empty_ward("fr-8h", start=start)
    put_days(session, hire(session, "ABE", **nurse_fields), days)
    [row] = table(session, "payroll", month=month)
    figures = list(row)[3 : list(row).index("fte")]
    return {name: float(row[name]) for name in figures if row[name] != "0"}


def test_a_night_across_midnight_into_sunday():
    assert payroll({date(2027, 3, 6): "N"}, date(2027, 3, 1)) == {
        "hours": 10,
        "night_hours": 9,
        "sunday_hours": 7,
        "nights": 1,
        "night_shift_hours": 10,
    }


def test_a_night_across_the_end_of_the_month_into_a_holiday():
    days = {date(2027, 4, 30): "N"}
    april = payroll(days, date(2027, 4, 1))
    assert april == {"hours": 3, "night_hours": 3, "nights": 1, "night_shift_hours": 3}
    may = payroll(days, date(2027, 5, 1), end=date(2027, 4, 30))
    assert may == {"hours": 7, "night_hours": 6, "holiday_hours": 7, "night_shift_hours": 7}


@pytest.mark.parametrize(
    ("start", "night", "hours"),
    [(date(2027, 3, 1), date(2027, 3, 27), 9), (date(2027, 10, 4), date(2027, 10, 30), 11)],
)
def test_a_night_across_a_clock_change(start, night, hours):
    figures = payroll({night: "N"}, start, start)
    assert (figures["hours"], figures["night_hours"]) == (hours, hours - 1)


@pytest.mark.parametrize(("start", "end", "hours"), [(22.5, 7, "8.5"), (0, 5, "5")])
def test_night_hours_are_the_wards_to_set(start, end, hours):
    session = empty_ward("fr-8h", start=date(2027, 3, 1))
    window = {"night_hours_start": time(*divmod(int(start * 60), 60)), "night_hours_end": time(end)}
    set_settings(session, rights=replace(session.ward.settings.rights, **window))
    put_days(session, hire(session, "ABE"), {date(2027, 3, 6): "N"})
    assert table(session, "payroll", month=date(2027, 3, 1))[0]["night_hours"] == hours


def test_sundays_holidays_and_absences_by_kind():
    days = {date(2027, 3, day): code for day, code in zip(range(1, 8), "CCARHES", strict=True)}
    assert payroll(days | {date(2027, 3, 29): "M"}, date(2027, 3, 1)) == {
        "hours": 15,
        "night_hours": 0.25,
        "sundays": 1,
        "sunday_hours": 7.5,
        "holidays": 1,
        "holiday_hours": 7.5,
        "annual_leave": 2,
        "absence": 1,
        "recovery": 1,
        "hour_39": 1,
        "special_leave": 1,
    }


def test_overtime_counts_and_a_draft_does_not():
    session, day = empty_ward("fr-8h"), date(2027, 1, 5)
    nurse = hire(session, "ABE")
    drafts.paint(session, session.ward.planning(1), {(nurse.id, day): "M"})
    with session.change("Set") as edit:
        edit.set_cells(OVERTIME, nurse.id, {day: 90, date(2027, 2, 1): 60})
    [row] = table(session, "payroll", month=day)
    assert (row["hours"], row["overtime_hours"]) == ("0", "1.5")
