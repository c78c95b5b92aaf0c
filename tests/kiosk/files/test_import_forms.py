"""Files as wards word and lay them out."""

from datetime import date

import pytest

from data.errors import WardError
from data.files.reading import limits
from tests.data.files.saved import as_ods, as_xls, as_xlsx
from tests.kiosk.files.ward_files import bring, preview, table
from tests.wards import empty_ward, hire

DAYS = [date(2027, 2, number) for number in range(1, 17)]
LINE = "MMSS--C-NN--MS--"
HEAD = [["Planning février 2027"], ["Nom", *range(1, 17)]]


@pytest.fixture
def session():
    session = empty_ward("fr-8h")
    hire(session, "ROY")
    return session


def line(session):
    ward = session.ward
    return "".join(ward.days(ward.nurse("roy"), DAYS[0], DAYS[-1]).values())


def row(words=None, name="ROY Ann"):
    return [name, *((words or {}).get(letter, letter) for letter in LINE)]


def wishes(session):
    return [(it["date"][5:], it["wish"]) for it in table(session, "wishes")]


@pytest.mark.parametrize(
    "legend",
    [
        [["Légende : M matin, A après-midi, R repos"]],
        [["M = Matin A = Après-midi (13h45) R = Repos"]],
        [["A : Après-midi - R : Repos"]],
        [["A", "Après-midi", "13h45-21h15"], ["R", "Repos"]],
        [["Légende"], ["Après-midi", "A"], ["Repos", "R"]],
        [["M", "Matin", "A", "13h45-21h15", "R", "Repos"]],
    ],
)
def test_the_files_legend_comes_before_the_wards_letters(session, tmp_path, legend):
    done = bring(session, "roster", tmp_path, [*HEAD, row({"S": "A", "-": "R"}), [], *legend])
    assert line(session) == LINE
    assert "“R” is read as Rest, as the legend says" in done.notes[-1]


def test_a_mapping_comes_before_the_legend(session, tmp_path):
    bring(session, "roster", tmp_path, [*HEAD, row({"C": "R"}), ["R = repos"]], codes={"R": "C"})
    assert line(session) == LINE


def test_neither_a_nurses_row_nor_a_list_of_shifts_is_misread_as_a_legend(session, tmp_path):
    others = [["Horaires", "M", "Matin", "S", "Soir"], ["Matin", "M", "Soir", "S"]]
    rows = [*HEAD, ["ROY", "repos", "M", "nuit", "S", "repos"], ["Légende"], *others[1:]]
    done = bring(session, "roster", tmp_path, as_xlsx(rows, Horaires=others))
    assert line(session).startswith("-MNS-") and not done.notes


def test_a_line_of_the_legend_is_not_a_nurse(session, tmp_path):
    bring(session, "roster", tmp_path, [*HEAD, row({"C": "VAC"}), ["VAC", "Congé annuel"]])
    assert line(session) == LINE


def test_a_letter_that_may_mean_something_else_is_pointed_out(session, tmp_path):
    many = [*HEAD, row({"M": "E", "-": "E", "S": "E"})]
    assert "“E” is read as Special leave" in preview(session, "roster", tmp_path, many).notes[0]
    assert not preview(session, "roster", tmp_path, many, codes={"E": "E"}).notes
    other = [*HEAD, row({"C": "A"}), ["A = Astreinte"]]
    assert "“A” is read as Absence" in preview(session, "roster", tmp_path, other).notes[0]


@pytest.mark.parametrize(
    "rows",
    [
        [*HEAD, row({"M": "Early", "S": "late", "-": "DO", "C": "A/L"})],
        [*HEAD, row({"M": "6h45-14h15", "S": "13:45 – 21:15", "N": "21h-7h", "-": "."})],
        [*HEAD, row(name="Mme ROY A. (80 %)")],
        [["Nom", *(f"{day:%d/%m}" for day in DAYS)], row()],
        [["Date", "Ann Roy"], *zip(DAYS, LINE, strict=True)],
        [["Février 2027"], ["Jour", "ROY"], *zip(range(1, 17), LINE, strict=True)],
        [["Nom", "Date", "Poste"], *(["Roy", *pair] for pair in zip(DAYS, LINE, strict=True))],
        [HEAD[0], HEAD[1][:15], row()[:15], ["Nom", "lun 15", "mar 16"], ["ROY", "-", "RH"]],
    ],
    ids=["english", "hours", "aside", "no year", "turned", "turned numbers", "list", "short week"],
)
def test_other_rosters_read_the_same(session, tmp_path, rows):
    bring(session, "roster", tmp_path, rows)
    assert line(session) == LINE


def test_a_summary_and_notes_under_the_grid_are_skipped(session, tmp_path):
    below = [["Nb matin", *[2] * 15, "ok"], ["Vacances scolaires", "", "X"], ["Nom", "M", "S", "N"]]
    below += [["ROY Ann", 3, 3, 2], ["ROY Ann", "en congé du 3 au 7 mai"]]
    done = bring(session, "roster", tmp_path, [*HEAD, row(), *below], add_nurses=True)
    assert line(session) == LINE and len(done.skipped) == 5


def test_initials_beside_somebody_elses_name_are_refused(session, tmp_path):
    with pytest.raises(WardError, match="Ann Roy already has these initials"):
        bring(session, "roster", tmp_path, [["Initiales", "Nom", *DAYS], ["ROY", *row(name="Fox")]])


def test_weekly_hours_are_not_taken_for_percentages(session, tmp_path):
    rows = [["Initials", "Name", "Contract", "End"], ["JFO", "Jo Fox", "37.5", "31/12/9999"]]
    with pytest.raises(WardError, match=r"“37\.5” could be hours or a percentage"):
        bring(session, "staff", tmp_path, rows)
    bring(session, "staff", tmp_path, [*rows, ["LNG", "Li Ng", "100", ""]])
    nurse = session.ward.nurse_by_initials("JFO")
    assert (nurse.last_name, nurse.fte, nurse.end) == ("Fox", 0.375, None)


def test_a_year_is_assumed_only_for_a_month_that_is_near(session, tmp_path):
    near = preview(session, "roster", tmp_path, [["Février"], HEAD[1], row()])
    assert "2027 is assumed" in near.notes[0]
    assert "unsure" in str(preview(session, "roster", tmp_path, [["Août"], HEAD[1], row()]).problem)


def test_an_error_in_a_turned_grid_gives_its_place_in_the_file(session, tmp_path):
    rows = [["Date", "ROY"], *zip(DAYS, LINE.replace("C", "Z"), strict=True)]
    with pytest.raises(WardError, match=r"row 8, column 2 \(B\): unknown codes: Z"):
        bring(session, "roster", tmp_path, rows)


def test_a_staff_list_in_the_words_of_a_personnel_office(tmp_path):
    session = empty_ward("fr-8h")
    hire(session, "ROY", shift="S")
    rows = [
        ["Initiales", "Nom Prénom", "Service", "Poste", "Temps partiel", "Fin de contrat"],
        ["R.O.Y.", "ROY Ann", "Réa", "Jour", "80 %", "CDI"],
        ["JLG", "LE GALL Jean-Marc", "Réa", "équipe de nuit", "", "31/08/2027"],
    ]
    bring(session, "staff", tmp_path, rows)
    columns = ("initials", "last_name", "shift", "fte", "end")
    assert [[it[name] for name in columns] for it in table(session, "staff")] == [
        ["JLG", "LE GALL", "N", "1", "2027-08-31"],
        ["ROY", "ROY", "S", "0.8", ""],
    ]


def test_a_service_that_is_the_same_for_all_is_the_wards_name(tmp_path):
    rows = [[initials, "Roy", "Eve", "Cardiologie"] for initials in ("AAA", "BBB", "CCC")]
    rows.insert(0, ["Initiales", "Nom", "Prénom", "Service"])
    assert "“Service” is not read" in bring(empty_ward(), "staff", tmp_path, rows).skipped[0]


def test_too_many_nurses_are_refused(session, tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "NURSES", 1)
    staff = [["initials", "last_name", "first_name"], ["AAA", "A", "A"], ["BBB", "B", "B"]]
    for kind, rows in (("staff", staff), ("roster", [*HEAD, row(), row(name="FOX Jo")])):
        with pytest.raises(WardError, match="more than 1 nurses"):
            bring(session, kind, tmp_path, rows, add_nurses=True)


def test_wishes_with_no_year_a_range_or_leave(session, tmp_path):
    rows = [["Nom", "Date souhaitée", "Souhait"], ["Roy", "lun 1/02", "R"]]
    rows += [["Roy", "du 3 au 4 février", "CA"], ["Roy", "05/02/2027 - 06/02/2027", "pas de nuit"]]
    done = bring(session, "wishes", tmp_path, rows)
    assert wishes(session) == [
        *((day, "off") for day in ("02-01", "02-03", "02-04")),
        *((day, "not N") for day in ("02-05", "02-06")),
    ]
    assert any("“CA” is read as a wish for a day off" in note for note in done.notes)


def test_wishes_written_on_a_month_grid(session, tmp_path):
    bring(session, "wishes", tmp_path, [*HEAD, ["ROY Ann", "", "RH", "", "M", "pas N"]])
    assert wishes(session) == [("02-02", "off"), ("02-04", "M"), ("02-05", "not N")]


@pytest.mark.parametrize("save", [as_xlsx, as_xls, as_ods])
def test_a_name_merged_down_holds_for_each_of_its_rows(session, tmp_path, save):
    rows = [["Agent", "Date", "Vœu"], ["Roy", DAYS[0], "repos"], ["", DAYS[1], "nuit"]]
    bring(session, "wishes", tmp_path, save(rows, merges=[(1, 0, 0, 2)]))
    assert wishes(session) == [("02-01", "off"), ("02-02", "N")]
