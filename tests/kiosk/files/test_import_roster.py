from collections import Counter
from datetime import date

import pytest

from data.errors import WardError
from data.records.periods import days_between
from kiosk.files.importing.preview import LEAVE_OUT, OutsideError, UnresolvedError
from kiosk.files.importing.run import undo_import
from kiosk.planning import drafts
from kiosk.rights.counters import counters
from tests.data.files.saved import as_xlsx
from tests.kiosk.files.ward_files import bring, export, preview
from tests.wards import empty_ward, hire

FEBRUARY = date(2027, 2, 1)


@pytest.fixture
def session(tmp_path):
    session = empty_ward("fr-12h")
    staff = "initials,nom,prenom\nHLE,Lefèvre,Hélène\nALE,Le Roy,Anne-Marie\nILE,Le Roy,Ida\n"
    bring(session, "staff", tmp_path, staff)
    return session


def week(*rows, first=FEBRUARY):
    return [["Nom", *(first.replace(day=first.day + n) for n in range(3))], *rows]


def letters(session, initials, first=FEBRUARY, last=date(2027, 2, 3)):
    nurse = session.ward.nurse_by_initials(initials)
    return "".join(session.ward.days(nurse, first, last).values())


def care_home_month():
    """Its own codes, numbered people, head counts above them and hours to their right."""
    people = [
        [
            f"Agent {n}",
            *(["D", "N", "", "", "U", "DN"][(day + n) % 6] for day in range(31)),
            168,
            -4,
        ]
        for n in range(1, 7)
    ]
    top = [["TABLEAU | MOIS MARS | ANNÉE 2027"], ["Jours", *range(1, 32), "Heures", "Écart"]]
    counts = [["Agents de jour", *[0] * 31], ["Résidents", 18, 18, *[0] * 29], []]
    return as_xlsx([*top, *counts, *people], merges=[(0, 0, 33)], Codes=[["D", "jour", 7, 19]])


def test_a_month_grid_with_its_own_codes_and_people(tmp_path):
    session = empty_ward("fr-12h", date(2027, 3, 1))
    march = (date(2027, 3, 1), date(2027, 3, 31))
    seen = preview(session, "roster", tmp_path, care_home_month())
    assert isinstance(seen.problem, UnresolvedError)
    meanings = {text: use.code_id for text, use in seen.codes.items()}
    assert meanings == {"N": "N", "D": "J", "U": None, "DN": None}
    assert list(seen.strangers) == [f"Agent {n}" for n in range(1, 7)]
    assert sum("Résidents" in line or "Agents de jour" in line for line in seen.skipped) == 2

    codes = {"d": "J", "U": "C", "DN": "nuit"}
    bring(session, "roster", tmp_path, care_home_month(), codes=codes, add_nurses=True)
    days = [session.ward.days(nurse, *march).values() for nurse in session.ward.nurses()]
    assert Counter(code for row in days for code in row) == {"J": 31, "N": 62, "C": 31, "-": 62}

    again = bring(session, "roster", tmp_path, care_home_month(), codes=codes)
    assert again.summary[-1] == "0 days changed"
    undo_import(session)
    assert session.ward.nurses() == []


@pytest.mark.parametrize(
    "name", ["HLE", "hle", "LEFEVRE Hélène", "Hélène Lefèvre", "Lefèvre, H.", "Mme Lefèvre"]
)
def test_a_nurse_is_found_by_her_name(session, tmp_path, name):
    bring(session, "roster", tmp_path, week([name, "j", "Nuit", "CA"]))
    assert letters(session, "HLE") == "JNC"


def test_a_name_that_two_nurses_share_is_ambiguous(session, tmp_path):
    with pytest.raises(WardError, match=r"row 2, column 1 .* could be Anne-Marie Le Roy \(ALE\)"):
        bring(session, "roster", tmp_path, week(["Le Roy", "J", "J", "J"]))


def test_a_stranger_can_be_somebody_known_or_left_out(session, tmp_path):
    rows = week(["Lena", "N", "N", ""], ["Intérim", "J", "J", "J"])
    people = {"Lena": session.ward.nurse_by_initials("HLE").id, "Intérim": LEAVE_OUT}
    bring(session, "roster", tmp_path, rows, people=people)
    assert letters(session, "HLE") == "NN-"
    assert len(session.ward.nurses()) == 3


def test_a_newcomer_starts_with_the_grid_on_her_usual_shift(session, tmp_path):
    bring(session, "roster", tmp_path, week(["DU PONT Zoé", "N", "N", "J"]), add_nurses=True)
    nurse = session.ward.nurse_by_initials("ZDU")
    assert (nurse.last_name, nurse.first_name, nurse.shift) == ("DU PONT", "Zoé", "N")
    assert nurse.start == FEBRUARY


def test_past_months_reach_her_counters(session, tmp_path):
    rows = [["Novembre 2026"], ["", *range(1, 31)], ["HLE", *"NNNN", "", *"CCC"]]
    done = bring(session, "roster", tmp_path, rows)
    counted = counters(session, session.ward.nurse_by_initials("HLE").id, 2026)
    assert (counted.nights_done, counted.leave_taken) == (4, 3)
    assert "now starts on Sun 1 Nov 2026" in done.notes[0]


def test_a_roster_spans_plannings_and_replaces_drafts(session, tmp_path):
    ward, days = session.ward, days_between(date(2027, 1, 30), date(2027, 2, 2))
    drafts.paint(session, ward.planning(2), {(ward.nurse_by_initials("HLE").id, FEBRUARY): "C"})
    done = bring(session, "roster", tmp_path, [["initials", *days], ["HLE", *"JJNN"]])
    assert letters(session, "HLE", days[0], days[-1]) == "JJNN"
    assert drafts.drafted(ward, ward.planning(2)) == {}
    assert done.notes == ["Unsaved days that are replaced: 1."]


def test_days_after_the_last_planning_are_only_left_out_on_request(session, tmp_path):
    rows = week(["HLE", *"JJN"], first=date(2027, 3, 27))
    with pytest.raises(OutsideError, match=r"column 4 .* after the last planning"):
        bring(session, "roster", tmp_path, rows)
    bring(session, "roster", tmp_path, rows, partial=True)
    assert letters(session, "HLE", date(2027, 3, 27), date(2027, 3, 29)) == "JJ"


def test_a_shift_outside_her_dates_of_service_is_refused(session, tmp_path):
    hire(session, "NEW", "J", start=date(2027, 2, 2))
    bring(session, "roster", tmp_path, week(["NEW", "", "J", "J"]))
    with pytest.raises(OutsideError, match=r"row 2, column 2 .* outside the dates of service"):
        bring(session, "roster", tmp_path, week(["NEW", "J", "J", "J"]))


@pytest.mark.parametrize(
    ("row", "choices", "cause"),
    [
        (["ILE", "J", "Z", ""], {}, "row 3, column 3 .* unknown codes: Z"),
        (["ILE", "12", "12", "7"], {}, "row 3, column 2 .* unknown codes: 12, 7"),
        (["ZZZ", "J", "J", ""], {}, "row 3, column 1 .* unknown nurses: ZZZ"),
        (["HLE", "N", "", ""], {}, "row 3, column 2 .* but also “J”"),
        (["ILE", "J", "", ""], {"codes": {"U": "Q"}}, "no code “Q”"),
        (["ILE", "J", "", ""], {"sheet": "Mai"}, "no sheet “Mai”"),
    ],
)
def test_a_refused_roster_changes_nothing(session, tmp_path, row, choices, cause):
    before = export(session, "roster")
    with pytest.raises(WardError, match=cause):
        bring(session, "roster", tmp_path, week(["HLE", *"JJJ"], row), **choices)
    assert export(session, "roster") == before
