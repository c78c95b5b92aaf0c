"""Who a roster's rows are."""

from datetime import date

import pytest

from data.errors import WardError
from data.records.groups import Profession
from kiosk.files.importing.preview import ADD, UnresolvedError
from kiosk.settings.professions import save_profession
from tests.kiosk.files.ward_files import bring, preview
from tests.wards import empty_ward

TOP = "Février 2027\nNom;1;2;3;4\n"
NAMESAKES = f"{TOP}BLANC Léa;M;M;;\nROY Eve;S;S;S;S\nBLANC Léa;;;N;N\n"


@pytest.fixture
def session():
    return empty_ward("fr-8h")


def worked(session, last=4):
    span = date(2027, 2, 1), date(2027, 2, last)
    ward = session.ward
    return sorted((it.name, "".join(ward.days(it, *span).values())) for it in ward.nurses())


def test_namesakes_are_two_people_and_then_a_question(session, tmp_path):
    done = bring(session, "roster", tmp_path, NAMESAKES, add_nurses=True)
    both = [("Eve ROY", "SSSS"), ("Léa BLANC", "--NN"), ("Léa BLANC", "MM--")]
    assert worked(session) == both and "They may be two people" in done.notes[0]
    again = preview(session, "roster", tmp_path, NAMESAKES, add_nurses=True)
    assert isinstance(again.problem, UnresolvedError)
    assert list(again.strangers) == ["BLANC Léa", "BLANC Léa (2)"]


def test_a_second_row_for_a_known_nurse_is_a_question(session, tmp_path):
    bring(session, "roster", tmp_path, f"{TOP}BLANC Léa;S;;;\n", add_nurses=True)
    with pytest.raises(UnresolvedError, match=r"row 5 .* two people"):
        bring(session, "roster", tmp_path, NAMESAKES, add_nurses=True)
    answers = {"BLANC Léa (2)": session.ward.nurses()[0].id, "ROY Eve": ADD}
    done = bring(session, "roster", tmp_path, NAMESAKES, people=answers)
    assert ("Léa BLANC", "MMNN") in worked(session) and "the same person" in done.notes[0]


def test_the_staff_number_says_who_she_is(session, tmp_path):
    top = "Février 2027\nMatricule;Nom;1;2;3;4\n"
    bring(session, "roster", tmp_path, f"{top}007;BLANC Léa;M\n8;BLANC Léa;N\n", add_nurses=True)
    bring(session, "roster", tmp_path, f"{top}8;NOIR Léa;S;S\n7;BLANC Léa;M;M;M\n")
    assert worked(session) == [("Léa BLANC", "MMM-"), ("Léa BLANC", "SS--")]
    done = bring(session, "wishes", tmp_path, "Matricule;Date;Souhait\n8;15/02/2027;repos\n")
    [eight] = (it for it in session.ward.nurses() if it.staff_number == "8")
    assert done.details == [(f"{eight.initials} Léa BLANC", "1 wish")]
    with pytest.raises(WardError, match="already has this staff number"):
        bring(session, "roster", tmp_path, f"{top}8;ROY Eve;M\n")


def test_short_names_are_people(session, tmp_path):
    bring(session, "roster", tmp_path, f"{TOP}NG;;M;;\nLI;S;S;S;S\nM;Matin\n", add_nurses=True)
    assert worked(session) == [("LI", "SSSS"), ("NG", "-M--")]


def test_a_misspelt_name_is_pointed_out(session, tmp_path):
    bring(session, "roster", tmp_path, f"{TOP}LAMBERT Léa;M\n", add_nurses=True)
    assert (
        "looks like Léa LAMBERT"
        in preview(session, "roster", tmp_path, f"{TOP}LAMBER Léa;M").notes[0]
    )


@pytest.mark.parametrize(
    "rows",
    [
        f"{TOP}IDE\nROY Eve;M\nAides-soignantes\nFAY Ann;S\nNUIT\nNEL Ida;N\n",
        "Février 2027\nNom;Fonction;1;2;3;4\nROY Eve;IDE;M\nFAY Ann;A.S.;S\nNEL Ida;AS;N\n",
        "Février 2027\n;;1;2;3;4\nIDE;ROY Eve;M\nAS;FAY Ann;S\nAS;NEL Ida;N\n",
    ],
)
def test_added_people_get_their_profession(session, tmp_path, rows):
    save_profession(session, Profession("", "AS"))
    bring(session, "roster", tmp_path, rows, add_nurses=True)
    labels = {it.id: it.label for it in session.ward.settings.professions}
    found = {it.name: labels[it.profession] for it in session.ward.nurses()}
    assert found == {"Eve ROY": "IDE", "Ann FAY": "AS", "Ida NEL": "AS"}


@pytest.mark.parametrize(
    "rows",
    [
        "Date;Matin;Nuit\n01/02/2027;Roy, Fay;Nel\n02/02/2027;Fay;Roy\n"
        "03/02/2027;;Roy\n04/02/2027;Nel;\n",
        "Février 2027\n;1;2;3;4\nMatin;Roy;Fay;;Nel\n;Fay et Fay;;;\nNuit;Nel;Roy;Roy;\n",
    ],
)
def test_a_column_or_a_row_for_each_shift(session, tmp_path, rows):
    bring(session, "roster", tmp_path, rows, add_nurses=True)
    assert worked(session) == [("Fay", "MM--"), ("Nel", "N--M"), ("Roy", "MNN-")]


def test_a_legend_gives_names_and_hours(session, tmp_path):
    night = session.ward.settings.codes_by_id["N"].hours
    rows = f"{TOP}ROY Eve;V;R;;\nV = Veille {night}\nR = Renfort 9h-16h30\n"
    seen = preview(session, "roster", tmp_path, rows, add_nurses=True)
    assert {text: use.code_id for text, use in seen.codes.items()} == {"V": "N", "R": None}
    assert seen.meaning_of("R") == "Renfort 09:00–16:30"
    bring(session, "roster", tmp_path, rows, add_nurses=True, add_shifts=True)
    added = session.ward.settings.shifts[-1]
    assert (added.letter, str(added.label), str(added.hours)) == ("R2", "Renfort", "09:00–16:30")
    assert worked(session) == [("Eve ROY", f"N{added.id}--")]


def test_first_staff_were_there_before_and_a_later_arrival_is_said(session, tmp_path):
    bring(session, "roster", tmp_path, f"{TOP}ROY Eve;M\n", add_nurses=True)
    done = bring(session, "roster", tmp_path, f"{TOP}FAY Ann;M\n", add_nurses=True)
    assert [it.start for it in session.ward.nurses()] == [date(2027, 2, 1), date(2027, 1, 1)]
    assert "Ann FAY is taken to arrive on Mon 1 Feb 2027" in done.notes[0]
