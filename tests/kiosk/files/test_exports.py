import io
from datetime import UTC, date, datetime

import icalendar
import openpyxl
import pypdf
import pytest
from msgspec.structs import replace

from data.errors import AccessError, WardError
from kiosk.files.exporting.request import OFFERS
from kiosk.planning import drafts
from kiosk.session import Session
from kiosk.staff.nurses import update_nurse
from tests.kiosk.files.ward_files import export, put_days, table
from tests.wards import as_nurse, empty_ward, hire, sample_ward

DAY = date(2027, 1, 5)


@pytest.fixture
def session():
    session = empty_ward()
    hire(session, "ABE", start=date(2027, 1, 1))
    return session


@pytest.fixture
def nurse(session):
    return session.ward.nurse("abe")


def pages(content):
    return pypdf.PdfReader(io.BytesIO(content)).pages


def events(session, **options):
    calendar = icalendar.Calendar.from_ical(export(session, "calendar", "ics", **options))
    return {event["uid"]: event for event in calendar.events}


def test_a_whole_ward_fits_one_landscape_page_with_absences_hidden():
    session = sample_ward(closed=0)
    ward = session.ward
    put_days(session, ward.nurses()[0], {DAY: "C"})
    [page] = pages(export(session, "roster", "pdf", period=ward.planning(1)))
    assert (round(page.mediabox.width), round(page.mediabox.height)) == (842, 595)
    text = page.extract_text()
    assert all(nurse.name in text for nurse in ward.nurses())
    assert "Total Night" in text and "Morning 07:00–15:00" in text
    assert "Away" in text and "Annual leave" not in text


def test_the_office_copy_on_a3_has_no_colour_when_mono(session, nurse):
    put_days(session, nurse, {DAY: "C"})
    options = {"paper": "A3", "mono": True, "show_absences": True}
    [page] = pages(export(session, "roster", "pdf", period=session.ward.planning(1), **options))
    assert round(page.mediabox.width) == 1191
    assert "Annual leave" in page.extract_text()
    inks = [ink for ink, operator in page.get_contents().operations if operator == b"rg"]
    assert max(max(ink) - min(ink) for ink in inks) < 0.1


def test_the_record_has_the_counters_of_annex_9(session, nurse):
    put_days(session, nurse, {DAY.replace(day=5 + n): code for n, code in enumerate("NNNNCCC")})
    [page] = pages(export(as_nurse(session, nurse), "record", "pdf", nurse_id=nurse.id))
    text = " ".join(page.extract_text().split())
    for words in ("Nights done 4", "Nights left 71", "Leave left 24", "December", "Christmas Day"):
        assert words in text
    [row] = table(session, "balances")
    assert (row["nights_left"], row["leave_left"]) == ("71", "24")


def test_all_records_and_the_lists(session):
    hire(session, "CLR", fte=0.8)
    assert len(pages(export(session, "record", "pdf"))) == 2
    assert "CLR Clr Ann M 80%" in pages(export(session, "staff", "pdf"))[0].extract_text()
    may_day = [row for row in table(session, "recoveries") if row["date"] == "2027-05-01"]
    assert [(row["initials"], row["state"]) for row in may_day] == [
        ("ABE", "Not yet earned"),
        ("CLR", "Not yet earned"),
    ]


def test_the_workbook_is_coloured_frozen_and_totalled(session, nurse):
    put_days(session, nurse, {date(2027, 2, 1): "M"})
    sheet = openpyxl.load_workbook(io.BytesIO(export(session, "roster", "xlsx"))).active
    assert sheet.freeze_panes == "C4"
    assert sheet.page_setup.fitToHeight == 1 and sheet["A4"].font.name == sheet["C4"].font.name
    assert sheet["C4"].fill.fgColor.rgb[2:] == session.ward.settings.codes_by_id["M"].colour[1:]
    assert [cell.value for cell in sheet[5][:3]] == ["Total", "Morning", 1]


@pytest.mark.parametrize("name", ["=1+1", "+1", "-1+2", "@SUM(A1)"])
def test_a_name_never_becomes_a_formula(session, nurse, name):
    update_nurse(session, replace(nurse, first_name=name))
    assert table(session, "staff")[0]["first_name"] == f"'{name}"
    for what in ("staff", "roster", "payroll"):
        sheet = openpyxl.load_workbook(io.BytesIO(export(session, what, "xlsx"))).active
        [cell] = [cell for row in sheet for cell in row if str(cell.value).startswith(name)]
        assert (cell.data_type, cell.quotePrefix) == ("s", True)


def test_a_calendar_keeps_its_ids_when_a_shift_becomes_rest(session, nurse):
    night, options = date(2027, 3, 27), {"nurse_id": "abe", "period": session.ward.planning(3)}
    put_days(session, nurse, {night: "N"})
    before = events(session, **options)
    put_days(session, nurse, {night: "-"})
    after = events(session, **options)
    assert before.keys() == after.keys()
    [uid] = [uid for uid in after if after[uid]["summary"] != before[uid]["summary"]]
    assert before[uid]["dtstart"].params["tzid"] == "Europe/Paris"
    assert before[uid].start == datetime(2027, 3, 27, 20, 15, tzinfo=UTC)
    assert before[uid].end == datetime(2027, 3, 28, 5, 15, tzinfo=UTC)
    assert (after[uid].start, after[uid]["summary"]) == (night, "Rest")


def test_a_nurse_never_exports_a_draft(session, nurse):
    ward, own = session.ward, as_nurse(session, nurse)
    drafts.paint(session, ward.planning(1), {(nurse.id, DAY): "N"})
    put_days(session, nurse, {date(2027, 2, 2): "N"})
    mine = events(own, nurse_id=nurse.id).values()
    assert len(mine) == 28 and "Night" not in {event["summary"] for event in mine}
    assert not any("N" in row.values() for row in table(own, "record", nurse_id=nurse.id))
    with pytest.raises(WardError, match="not published"):
        events(own, nurse_id=nurse.id, period=ward.planning(2))


@pytest.mark.parametrize("what", OFFERS)
def test_nobody_else_exports_her_data(session, nurse, what):
    colleague, format = as_nurse(session, hire(session, "CLR")), OFFERS[what].formats[0]
    for stranger in (colleague, Session(session.ward)):
        for nurse_id in (nurse.id, None):
            with pytest.raises(AccessError):
                export(stranger, what, format, nurse_id=nurse_id)
