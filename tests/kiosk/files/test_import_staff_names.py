from datetime import date

import pytest

from data.errors import WardError
from tests.kiosk.files.ward_files import bring
from tests.wards import empty_ward


@pytest.fixture
def session():
    return empty_ward("fr-8h")


def staff(session):
    labels = {it.id: it.label for it in session.ward.settings.professions}
    nurses = session.ward.nurses()
    return [(it.initials, it.last_name, it.first_name, labels.get(it.profession)) for it in nurses]


@pytest.mark.parametrize(
    ("text", "people"),
    [
        ("Nom\nROY Eve\nLi\nTotal : 2\n", [("ERO", "ROY", "Eve", None), ("LIA", "Li", "", None)]),
        ("Nom;Prénom;Fonction\nRoy;Eve;IDE\n", [("ERO", "Roy", "Eve", "IDE")]),
        (
            "Nom;Fonction;Service\nRoy E.;AS;Pneumo\nFay A.;IDE;Pneumo\n",
            [("AFA", "Fay", "A.", "IDE"), ("ERO", "Roy", "E.", "AS")],
        ),
        (
            "Initiales;Nom;Prénom\n;Roy;Eve\nERO;Roux;Emma\n",
            [("ERO", "Roux", "Emma", None), ("ERY", "Roy", "Eve", None)],
        ),
    ],
)
def test_names_are_enough_and_a_second_import_adds_nobody(session, tmp_path, text, people):
    bring(session, "staff", tmp_path, text)
    assert staff(session) == people
    assert bring(session, "staff", tmp_path, text).summary[:2] == ["0 nurses added", "0 updated"]


def test_the_staff_number_outlasts_a_change_of_name(session, tmp_path):
    top = "Matricule;Nom;Prénom;Tél;Courriel\n"
    bring(session, "staff", tmp_path, f"{top}01;Roy;Eve;;\n02;Roy;Eve;;\n")
    bring(session, "staff", tmp_path, f"{top}2;Fay;Eve;06 01;eve@example.org\n3;Roy;Eve;;\n")
    found = sorted(
        (it.staff_number, it.last_name, it.phone, it.email) for it in session.ward.nurses()
    )
    assert found == [
        ("01", "Roy", "", ""),
        ("2", "Fay", "06 01", "eve@example.org"),
        ("3", "Roy", "", ""),
    ]


@pytest.mark.parametrize("number", ["1 041", "1,041", "1041.0", "1.041,00"])
def test_a_staff_number_that_a_spreadsheet_formatted(session, tmp_path, number):
    bring(session, "staff", tmp_path, "Matricule;Nom\n1041;ROY Eve\n")
    bring(session, "staff", tmp_path, f"Matricule;Nom\n{number};\x1b[32mFAY\x1b[0m Eve\n")
    assert [(it.staff_number, it.name) for it in session.ward.nurses()] == [("1041", "Eve FAY")]


def test_somebodys_profession_is_not_taken_for_a_heading(session, tmp_path):
    with pytest.raises(WardError, match="headings are missing"):
        bring(session, "staff", tmp_path, "Roy;Eve;IDE\nFay;Ann;AS\n")


def test_namesakes_are_never_merged(session, tmp_path):
    bring(session, "staff", tmp_path, "Nom\nFAY Ann\n")
    with pytest.raises(WardError, match="Ann FAY is also on row 2"):
        bring(session, "staff", tmp_path, "Nom\nFAY Ann\nFAY Ann\n")
    done = bring(session, "staff", tmp_path, "Nom\nROY Eve\nROY Eve\nFay A.\n")
    assert [name for _initials, name, *_rest in staff(session)] == ["FAY", "ROY", "ROY"]
    assert "two people" in done.notes[0] and done.notes[1] == "“Fay A.” is read as Ann FAY."
    assert session.ward.nurses()[0].first_name == "Ann"


def test_one_date_tells_that_the_month_comes_first(session, tmp_path):
    done = bring(session, "staff", tmp_path, "Nom,Début\nFAY Ann,03/04/2020\nROY Eve,06/25/2019\n")
    assert [it.start for it in session.ward.nurses()] == [date(2020, 3, 4), date(2019, 6, 25)]
    assert "month/day/year" in done.notes[0]
