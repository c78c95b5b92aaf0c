"""Professions, contacts, weekly hours and status in a staff list; long letters in a roster."""

import io
from datetime import date, timedelta

import pytest
from msgspec.structs import replace
from openpyxl import Workbook

from data.errors import WardError
from data.records.codes import Kind, Label
from data.records.hours import hours_from
from kiosk.files.importing.run import undo_import
from kiosk.settings.codes import new_code, save_code
from kiosk.settings.period_length import set_period_length
from kiosk.wishes.asked import period_wishes
from tests.kiosk.files.ward_files import bring, export, preview
from tests.wards import empty_ward, hire

NAMES = ["Initiales", "Nom", "Prénom"]
ROUX = ["CLR", "Roux", "Chloé"]
FRENCH = [
    [*NAMES, "Grade", "Fonction", "Matricule", "Téléphone", "Courriel", "Heures hebdo", "Statut"],
    [*ROUX, "ISG1", "IDE", "0042", "+33 1 99 00 12 34", "c@example.org", "37h31", "Titulaire"],
    ["TMP", "Temps", "Léa", "", "I.D.E.", "", "", "", "", "Intérim"],
]


@pytest.fixture
def session():
    return empty_ward("fr-8h")


def details(session):
    names = "profession", "staff_number", "phone", "email", "weekly_minutes", "agency"
    return [tuple(getattr(nurse, name) for name in names) for nurse in session.ward.nurses()]


def test_french_headings_and_a_new_profession(session, tmp_path):
    assert "“IDE” becomes a profession" in preview(session, "staff", tmp_path, FRENCH).notes[0]
    bring(session, "staff", tmp_path, FRENCH)
    [ide] = session.ward.settings.professions
    assert details(session) == [
        (ide.id, "0042", "+33 1 99 00 12 34", "c@example.org", 2251, False),
        (ide.id, "", "", "", None, True),
    ]
    undo_import(session)
    assert session.ward.settings.professions == ()


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_the_new_columns_come_back_from_an_export(session, tmp_path, format):
    bring(session, "staff", tmp_path, FRENCH)
    other = empty_ward("fr-8h")
    bring(other, "staff", tmp_path, export(session, "staff", format))
    assert [each[1:] for each in details(other)] == [each[1:] for each in details(session)]
    assert export(other, "staff") == export(session, "staff")


@pytest.mark.parametrize("text", ["37.5", "37,5", "37:30", "37h30", "37 H 30", "37,5 h"])
def test_ways_to_write_weekly_hours(session, tmp_path, text):
    bring(session, "staff", tmp_path, [[*NAMES, "weekly_hours"], [*ROUX, text]])
    assert session.ward.nurses()[0].weekly_minutes == 2250


def test_a_spreadsheets_duration_is_hours(session, tmp_path):
    book = Workbook()
    book.active.append([*NAMES, "weekly_hours"])
    book.active.append([*ROUX, timedelta(hours=37.5)])
    book.save(content := io.BytesIO())
    bring(session, "staff", tmp_path, content.getvalue())
    assert session.ward.nurses()[0].weekly_minutes == 2250


@pytest.mark.parametrize(
    ("heading", "good", "bad", "message"),
    [
        ("weekly_hours", "35", "37:75", "not a number of hours"),
        ("weekly_hours", "35", "1e99", "from 1 to 80 hours"),
        ("status", "staff", "maybe", "not a status"),
        ("matricule", "7", "7", "already has this staff number"),
    ],
)
def test_a_bad_cell_is_placed(session, tmp_path, heading, good, bad, message):
    rows = [[*NAMES, heading], ["ABE", "Abel", "Ann", good], [*ROUX, bad]]
    with pytest.raises(WardError, match=f"row 3, column 4.*{message}"):
        bring(session, "staff", tmp_path, rows)
    assert session.ward.nurses() == []


def test_a_status_that_means_something_else_is_not_read(session, tmp_path):
    done = bring(session, "staff", tmp_path, [[*NAMES, "Status"], [*ROUX, "Active"]])
    assert "“Status” is not read" in done.skipped[0]


@pytest.fixture
def monthly(session):
    hire(session, "ABE")
    set_period_length(session, 4, 1, monthly=True)
    for kind, letter, name, hours in (
        (Kind.WORK, "COUPE", "Split", hours_from("07:30-12:30", "17:00-19:30")),
        (Kind.WORK, "COUP*", "Short split", hours_from("08:00-12:00", "17:00-19:00")),
        (Kind.DUTY, "FORMA", "Course", hours_from("09:00-16:00")),
    ):
        code = replace(new_code(kind), id=letter, letter=letter, label=Label("", name), hours=hours)
        save_code(session, code)
    return session


def test_a_month_of_long_letters_duties_and_split_hours(monthly, tmp_path):
    days = [date(2027, 3, 1) + timedelta(n) for n in range(31)]
    cells = ["coupe", "coup*", "FORMA", "7h30-12h30 / 17h-19h30", "COURS", *"-" * 25, "COUPE"]
    bring(monthly, "roster", tmp_path, [["initials", *days], ["ABE", *cells], ["COURS = Course"]])
    saved = monthly.ward.days(monthly.ward.nurse("abe"), days[0], days[-1])
    assert list(saved.values()) == ["COUPE", "COUP*", "FORMA", "COUPE", "FORMA", *"-" * 25, "COUPE"]


def test_a_wish_names_a_long_letter_but_no_duty(monthly, tmp_path):
    head = ["initials", "date", "wish"]
    bring(monthly, "wishes", tmp_path, [head, ["ABE", "2027-03-31", "not COUPE"]])
    [wish] = period_wishes(monthly.ward, monthly.ward.planning(3))["abe"].values()
    assert (wish.kind, wish.shift) == ("avoid", "COUPE")
    with pytest.raises(WardError, match="“FORMA” is not a wish"):
        bring(monthly, "wishes", tmp_path, [head, ["ABE", "2027-03-30", "FORMA"]])


@pytest.mark.parametrize(
    ("kind", "rows"),
    [
        ("staff", [NAMES, ROUX]),
        ("roster", [["initials", *(f"2027-01-{n:02}" for n in range(4, 11))], ["CLR", *"-C-----"]]),
    ],
)
def test_a_ward_with_no_shift_takes_nobody_and_says_why(tmp_path, kind, rows):
    with pytest.raises(WardError, match=r"row 2.*no shift yet"):
        bring(empty_ward("blank"), kind, tmp_path, rows, add_nurses=True)


@pytest.mark.parametrize(
    ("cell", "surname"), [("Roux Chloé", "Roux"), ("Chloé Roux", "Roux"), ("Chloé Roue", "Roue")]
)
def test_her_name_in_one_cell_is_not_turned_round(session, tmp_path, cell, surname):
    bring(session, "staff", tmp_path, [NAMES, ROUX])
    bring(session, "staff", tmp_path, [["initials", "name"], ["CLR", cell]])
    assert [(it.last_name, it.first_name) for it in session.ward.nurses()] == [(surname, "Chloé")]
