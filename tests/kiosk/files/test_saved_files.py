"""What leaves the ward: CSV for a spreadsheet, calendars, and text on a terminal."""

from datetime import date

import icalendar
import pytest
from msgspec.structs import replace

from data.records.nurses import NURSES
from data.records.settings import SETTINGS
from kiosk.staff.nurses import leave_ward
from tests.kiosk.files.ward_files import export, put_days
from tests.wards import empty_ward, hire, write_ward


@pytest.mark.parametrize(
    ("language", "row"), [("fr", "ABE;Abe;Ann;M;0,8;"), ("en", "ABE,Abe,Ann,M,0.8,")]
)
def test_a_saved_csv_suits_the_wards_excel_and_imports_again(roulement, tmp_path, language, row):
    session, file = empty_ward("fr-8h"), tmp_path / "staff.csv"
    hire(session, "ABE", "M", fte=0.8)
    with session.change("Set") as edit:
        edit.put(SETTINGS, replace(session.ward.settings, language=language))
    write_ward(session, tmp_path / "ward")
    assert roulement("export", "staff", "--out", file)[0] == 0
    assert file.read_text().splitlines()[1].startswith(row)
    assert roulement("export", "staff")[1].splitlines()[1].startswith("ABE,Abe,Ann,M,0.8,")
    assert "0 updated, 1 unchanged" in roulement("import", "staff", file)[1]


def test_the_days_after_she_leaves_are_cancelled_under_the_same_ids():
    session = empty_ward("fr-8h")
    nurse = hire(session, "ABE", "M")
    put_days(session, nurse, dict.fromkeys(session.ward.planning(1).days, "M"))

    def events():
        file = export(
            session, "calendar", "ics", nurse_id=nurse.id, period=session.ward.planning(1)
        )
        return {it["uid"]: it.get("status") for it in icalendar.Calendar.from_ical(file).events}

    before = events()
    leave_ward(session, nurse.id, date(2027, 1, 10))
    after = events()
    assert after.keys() == before.keys() and not any(before.values())
    assert list(after.values()) == [None] * 7 + ["CANCELLED"] * 21


def test_control_characters_reach_neither_terminal_nor_calendar(roulement, tmp_path):
    session, wild = empty_ward("fr-8h"), "A\x1b[2J\x9b\x07\u202eb"
    nurse = hire(session, "ABE", "M")
    with session.change("Set") as edit:
        edit.put(NURSES, replace(nurse, last_name=wild))
        edit.put(SETTINGS, replace(session.ward.settings, name=wild))
    write_ward(session, tmp_path / "ward")
    (tmp_path / "days.csv").write_text("initials,2027-02-01\nABE,N\n")
    for command in [
        ("export", "staff"),
        ("export", "calendar", "--nurse", "ABE"),
        ("import", "roster", tmp_path / "days.csv", "--dry-run"),
    ]:
        status, out, _err = roulement(*command)
        assert status == 0 and "A[2Jb" in out and not set(out) & set("\x1b\x9b\x07\u202e")
