"""Exports of a ward with professions, months, split shifts and days of their own."""

import io
from datetime import date

import icalendar
import openpyxl
import pypdf
import pytest
from msgspec.structs import replace

from data.records.days import PUBLISHED
from data.records.hours import hours_from
from data.records.nurses import NURSES
from kiosk.cli.grid import print_sheet
from kiosk.planning.sheet import sheet
from kiosk.rights.own_day import OwnDay, set_own_day
from tests.kiosk.files.ward_files import bring, export, put_days, table
from tests.mixed_ward import FIRST, mixed_ward

DAY, FEBRUARY = date(2027, 1, 5), date(2027, 2, 1)


@pytest.fixture
def session():
    return mixed_ward()


def february(session, codes):
    nurse = session.ward.nurse("as0")
    put_days(session, nurse, {FEBRUARY.replace(day=n): code for n, code in enumerate(codes, 1)})
    return lambda: table(session, "payroll", month=FEBRUARY, nurse_id="as0")[0]


def events_on(session, nurse_id):
    content = export(session, "calendar", "ics", nurse_id=nurse_id, period=session.ward.planning(1))
    events = icalendar.Calendar.from_ical(content).events
    return {str(e["uid"]): e for e in events if e["uid"].startswith(f"{DAY:%Y%m%d}")}


def test_five_split_shifts_are_37_and_a_half_hours(session):
    assert february(session, ["COUPE"] * 5)()["hours"] == "37.5"


def test_a_duty_is_work_and_its_break_is_unpaid(session):
    row = february(session, ["F"])()
    assert (row["hours"], row["other_absence"]) == ("7.5", "0")


def test_payroll_counts_own_hours_and_half_days(session):
    payroll = february(session, "MS")
    set_own_day(session, "as0", FEBRUARY, OwnDay(half="C"))
    set_own_day(session, "as0", date(2027, 2, 2), OwnDay(hours_from("14:00-23:00")))
    row = payroll()
    assert (row["hours"], row["night_hours"], row["annual_leave"]) == ("12.75", "2", "0.5")


def test_a_split_day_has_an_event_for_each_range(session):
    times = {uid: f"{e.start:%H:%M}-{e.end:%H:%M}" for uid, e in events_on(session, "as3").items()}
    assert times == {
        "20270105-as3@roulement": "07:30-12:30",
        "20270105-as3-2@roulement": "17:30-20:00",
    }


def test_a_published_range_that_is_lost_is_cancelled(session):
    with session.change("Published") as edit:
        edit.set_cell(PUBLISHED, "as3", DAY, "COUPE")
    set_own_day(session, "as3", DAY, OwnDay(half="C", note="Dentist"))
    first, second = events_on(session, "as3").values()
    assert (first["summary"], f"{first.end:%H:%M}") == ("Coupe + ½ Annual leave", "11:15")
    assert second["status"] == "CANCELLED" and b"Dentist" not in first.to_ical()


def test_the_staff_list_ends_with_the_new_columns(session):
    nurse = replace(session.ward.nurse("ide0"), weekly_minutes=1940, staff_number="007")
    with session.change("Set") as edit:
        edit.put(NURSES, replace(nurse, phone="06 00", email="a@example.org"))
    rows = table(session, "staff")
    assert list(rows[0].items())[8:] == [
        *(("end", ""), ("profession", "IDE"), ("staff_number", "007"), ("phone", "06 00")),
        *(("email", "a@example.org"), ("weekly_hours", "32.3333"), ("status", "staff")),
    ]
    assert (rows[3]["weekly_hours"], rows[3]["status"]) == ("", "agency")


def test_the_wall_groups_by_profession_and_keeps_no_secret(session):
    set_own_day(session, "ide0", DAY, OwnDay(half="C", note="Dentist"))
    put_days(session, session.ward.nurse("as1"), {DAY: "M"})
    content = export(session, "roster", "pdf", period=session.ward.planning(1))
    [page] = pypdf.PdfReader(io.BytesIO(content)).pages
    text = page.extract_text()
    order = "January 2027", "IDE · DAY", "IDE · AGENCY", "Total Night · IDE", "AS · DAY", "ASH\n"
    places = [text.index(words) for words in order]
    assert places == sorted(places) and "2+" in text and "0!" in text
    assert "Dentist" not in text and "Annual leave" not in text


def test_the_workbook_groups_by_profession_and_imports_again(session, tmp_path):
    period = session.ward.planning(1)
    put_days(session, session.ward.nurse("ide0"), {FIRST: "LINGE"})
    content = export(session, "roster", "xlsx", period=period)
    rows = list(openpyxl.load_workbook(io.BytesIO(content)).active.values)
    assert [row[1:4] for row in rows[3:11]] == [
        *(("IDE · Day", None, None), ("Ann Exa", "LINGE", "M"), ("Ann Exb", "S", "S")),
        *(("IDE · Night", None, None), ("Ann Exc", "N", "N")),
        *(("IDE · Agency", None, None), ("Ann Exd", "-", "-"), ("Morning · IDE", 0, 1)),
    ]
    copy = mixed_ward()
    bring(copy, "roster", tmp_path, content)
    assert export(copy, "roster", period=period) == export(session, "roster", period=period)


def test_the_terminal_groups_by_profession(session, capsys):
    print_sheet(sheet(session, session.ward.planning(1)))
    lines = [line.split() for line in capsys.readouterr().out.splitlines()]
    heading = lines.index(["ASH"])
    assert lines[heading + 6][:3] == ["HXF", "LINGE", "LINGE"]
    assert lines[heading + 12] == ["=", "LINGE", *["1"] * 31]
