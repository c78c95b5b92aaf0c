from datetime import date

import pytest

from data.errors import AccessError, WardError
from data.records.wishes import WishKind
from kiosk.files.importing.run import undo_import
from kiosk.wishes.entry import set_wish
from tests.data.files.saved import as_csv
from tests.kiosk.files.ward_files import bring, export, preview, table
from tests.wards import as_nurse, empty_ward, hire

STAFF = "initials,last_name,first_name,shift,fte,can_work,skills,start,end\n"
WISHES = "initials,date,wish,points\n"


@pytest.fixture
def session():
    session = empty_ward("fr-8h")
    hire(session, "ABE")
    return session


def test_a_french_staff_list_reads_like_the_clean_one(tmp_path):
    clean, french = empty_ward("fr-8h"), empty_ward("fr-8h")
    bring(clean, "staff", tmp_path, STAFF + "CLR,Roux,Chloé,N,0.8,S N,senior,2021-03-25,\n")
    rows = [
        ["Personnel de réanimation"],
        ["INITIALES", "Nom", "Prénom", "Poste", "Service", "Contrat", "Quotité (%)"],
        ["clr ", "Roux", "Chloé", "IDE", "nuit", "CDI", "80 %"],
    ]
    rows[1] += ["Postes possibles", "Compétences", "Début", "Fin"]
    rows[2] += ["Soir, NUIT", "Senior", "25/03/2021", "-"]
    bring(french, "staff", tmp_path, as_csv(rows, ";", "cp1252"))
    assert export(french, "staff") == export(clean, "staff")
    assert french.ward.nurse_by_initials("CLR").fte == 0.8


def test_a_job_title_under_poste_is_not_taken_for_a_shift(session, tmp_path):
    done = bring(session, "staff", tmp_path, "Initiales;Nom;Prénom;Poste\nCLR;Roux;Chloé;IDE\n")
    assert "“Poste” is not read" in done.skipped[0]


def test_known_initials_are_updated_in_the_columns_given(session, tmp_path):
    before = session.ward.nurse_by_initials("ABE")
    done = bring(session, "staff", tmp_path, "initials,nom,prenom,fte\nABE,Roy,Ann,0.5\nCLR,R,C,\n")
    after = session.ward.nurse_by_initials("ABE")
    assert (after.id, after.start, after.last_name, after.fte) == ("abe", before.start, "Roy", 0.5)
    assert done.summary == ["1 nurse added", "1 updated", "0 unchanged"]


def test_a_new_skill_joins_the_settings_and_leaves_with_the_undo(session, tmp_path):
    bring(session, "staff", tmp_path, STAFF + "CLR,Roux,Chloé,,,,dialyse,,\n")
    assert session.ward.nurse_by_initials("CLR").skills == ("dialyse",)
    undo_import(session)
    assert [nurse.initials for nurse in session.ward.nurses()] == ["ABE"]
    assert "dialyse" not in [skill.id for skill in session.ward.settings.skills]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("TOOLONG,Fay,Ida,,,,,,", r"column 1 \(A\): “TOOLONG”. Initials are three"),
        ("clr,Fay,Ida,,,,,,", r"column 1 \(A\): “clr” is also on row 2"),
        ("ABE,Fay,Ida,,,,,,", r"column 1 \(A\): Ann Abe already has"),
        ("IFA,,Ida,,,,,,", r"column 2 \(B\): Enter a surname"),
        ("IFA,Fay,Ida,C,,,,,", r"column 4 \(D\): “C” is not a shift"),
        ("IFA,Fay,Ida,M,2,,,,", r"column 5 \(E\): “2” is not a share"),
        ("IFA,Fay,Ida,M,,N,,,", r"column 6 \(F\): .*must include her home shift"),
        ("IFA,Fay,Ida,,,,,2027-01-02,2026-01-01", r"column 9 \(I\): .*cannot be before"),
    ],
)
def test_one_bad_row_refuses_the_whole_staff_list(session, tmp_path, row, cause):
    before = dict(session.ward.store.files.contents)
    with pytest.raises(WardError, match=f"row 3, {cause}"):
        bring(session, "staff", tmp_path, f"{STAFF}CLR,Roux,Chloé,,,,,,\n{row}\n")
    assert len(session.ward.nurses()) == 1
    assert session.ward.store.files.contents == before


def test_an_undo_never_takes_away_a_nurse_who_has_since_made_a_wish(session, tmp_path):
    bring(session, "staff", tmp_path, STAFF + "CLR,Roux,Chloé,,,,,,\n")
    set_wish(session, session.ward.nurse_by_initials("CLR").id, [date(2027, 2, 1)], WishKind.OFF)
    with pytest.raises(WardError, match="added Chloé Roux"):
        undo_import(session)
    assert len(session.ward.nurses()) == 2


def test_a_preview_changes_nothing(session, tmp_path):
    before = dict(session.ward.store.files.contents)
    seen = preview(session, "staff", tmp_path, STAFF + "CLR,Roux,Chloé,N,0.8,,,,\n")
    assert seen.details == [("CLR Chloé Roux", "Night · 80% · 1 Jan 2027")]
    assert len(session.ward.nurses()) == 1
    assert session.ward.store.files.contents == before


@pytest.mark.parametrize("step", [bring, preview])
def test_only_a_supervisor_imports(session, tmp_path, step):
    with pytest.raises(AccessError):
        step(as_nurse(session, session.ward.nurse("abe")), "staff", tmp_path, STAFF + "CLR,R,C")


def test_wishes_in_french_by_name_and_by_range(session, tmp_path):
    rows = [
        ["Agent", "Du", "Au", "Souhait", "Points"],
        ["ABE Ann", "15/02/2027", "16/02/2027", "Repos", "2"],
        ["abe", date(2027, 2, 17), "", "MATIN", ""],
        ["Ann Abe", "18 février 2027", "", "pas de nuits", "3"],
    ]
    bring(session, "wishes", tmp_path, rows)
    assert [(row["date"][-2:], row["wish"], row["points"]) for row in table(session, "wishes")] == [
        ("15", "off", "2"),
        ("16", "off", "2"),
        ("17", "M", "1"),
        ("18", "not N", "3"),
    ]


def test_wishes_that_are_replaced_give_their_points_back(session, tmp_path):
    bring(session, "wishes", tmp_path, WISHES + "ABE,2027-02-01,off,1\nABE,2027-02-02,off,19\n")
    bring(session, "wishes", tmp_path, WISHES + "ABE,2027-02-01,off,19\nABE,2027-02-02,off,1\n")
    assert [row["points"] for row in table(session, "wishes")] == ["19", "1"]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("ZZZ,2027-02-02,off,1", "column 1 .* no nurse of the ward"),
        ("ABE,2030-02-02,off,1", "column 2 .* none of the three plannings"),
        ("ABE,,off,1", "column 2 .* date is missing"),
        ("ABE,2027-02-02,maybe,1", "column 3 .* not a wish"),
        ("ABE,2027-02-01,N,1", "column 3 .* row 2 gives her another wish"),
        ("ABE,2027-02-02,off,-1", "column 4 .* not a whole number"),
        ("ABE,2027-02-02,off,99", "column 4 .* points too many"),
    ],
)
def test_one_bad_row_refuses_all_the_wishes(session, tmp_path, row, cause):
    with pytest.raises(WardError, match=f"row 3, {cause}"):
        bring(session, "wishes", tmp_path, f"{WISHES}ABE,2027-02-01,off,1\n{row}\n")
    assert table(session, "wishes") == []
