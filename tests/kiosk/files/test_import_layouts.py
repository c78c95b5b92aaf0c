"""Files that need an answer, from the command line."""

import pytest

from kiosk.clock import Clock
from kiosk.opening import open_ward
from tests.data.files.saved import saved
from tests.wards import empty_ward, hire, write_ward


@pytest.fixture(autouse=True)
def ward(tmp_path):
    session = empty_ward("fr-8h")
    hire(session, "ABE", "M")
    return write_ward(session, tmp_path / "ward")


@pytest.fixture
def bring(roulement, tmp_path):
    return lambda kind, text, *options: roulement("import", kind, saved(tmp_path, text), *options)


def february(roulement, days):
    return "".join(roulement("export", "roster")[1].splitlines()[1].split(",")[1 : days + 1])


def test_a_shown_grid_is_remembered_until_it_is_forgotten(bring, roulement):
    grid = "Qui;x;a;b;c;Notes\nABE;80;{};voir RH\n"
    assert "--names A3 --days C3" in bring("roster", grid.format("N;N;S"))[2]
    shown = "--names", "A2", "--days", "C2:E2"
    assert "--start" in bring("roster", grid.format("N;N;S"), *shown)[2]
    assert bring("roster", grid.format("N;N;S"), *shown, "--start", "2027-02-01")[0] == 0
    status, _out, err = bring("roster", grid.format("S;;N"), "--start", "2027-02-04")
    assert status == 0 and "as you showed" in err and february(roulement, 6) == "NNSS-N"
    assert "No roster was found" in bring("roster", grid.format("S;;N"), "--afresh")[2]
    assert "No roster was found" in bring("roster", "Autre;x;a\nABE;1;N\n")[2]


def test_shown_days_follow_their_numbers_and_may_run_down(bring, roulement):
    grid = "Février 2027\n;ABE\nn°1;N\nn°2;N\nn°5;S\nTotal;3\n"
    before = february(roulement, 4)
    assert bring("roster", grid, "--names", "B2", "--days", "B3")[0] == 0
    assert february(roulement, 5) == f"NN{before[2:]}S"


def test_shown_shifts(bring, roulement):
    grid = "Tag;Früh;Spät\n01.02.2027;;ABE\n02.02.2027;ABE;\n"
    options = "--names", "B1", "--days", "B2", "--by-shift", "--map", "Früh=M,Spät=S"
    assert bring("roster", grid, *options)[0] == 0 and february(roulement, 2) == "SM"


def test_shown_columns_of_a_list_without_headings(bring):
    assert "--columns" in bring("wishes", "ABE;03/02/2027;repos\n")[2]
    columns = "--columns", "A=initiales,B=date,C=wish", "--first-row", 1
    assert bring("wishes", "ABE;03/02/2027;repos\n", *columns)[1].startswith("1 wish,")
    assert bring("wishes", "ABE;14/02/2027;off\nABE;15/02/2027;M\n")[1].startswith("2 wishes,")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--names", "A2"], "go together"),
        (["--names", "2A", "--days", "B2"], "like “C3”"),
        (["--names", "A2", "--days", "C5"], "must follow the name"),
        (["--names", "A9", "--days", "B9"], "no name here"),
        (["--columns", "A=shoes"], "cannot hold “shoes”"),
        (["--who", "ABE"], "--who"),
    ],
)
def test_bad_options(bring, options, cause):
    status, _out, err = bring("roster", "Qui;a\nABE;N\n", *options)
    assert status == 2 and cause in err


@pytest.mark.parametrize(
    "text",
    [
        ";L;M;M;J;V;S;D\n1;M;M;;;S;S;S\n2;;;N;N;;;\nTotal;1;1;1;1;1;1;1\n",
        "Woche;So;Mo;Di;Mi;Do;Fr;Sa\nS1;-;M;M;;;S;S\nS2;S;;;N;N;;\n",
        f"{';L;M;M;J;V;S;D' * 2}\n1;M;M;;;S;S;S;;;N;N;;;\n2;;;N;N;;;;M;M;;;S;S;S\n",
    ],
)
def test_an_undated_cycle_is_offered(bring, ward, text):
    status, _out, err = bring("roster", text)
    assert status == 2 and "a cycle of 2 weeks" in err and "--cycle NAME" in err
    assert bring("roster", text, "--cycle", "Été")[0] == 0
    with open_ward(ward, Clock()) as opened:
        cycle = opened.settings.cycles[-1]
    assert (cycle.name, "".join(cycle.days)) == ("Été", "MM--SSS--NN---")


def test_wishes_that_fit_only_with_the_month_first_are_asked_about(bring):
    wishes = "initials;date;wish\nABE;2/1/2027;off\nABE;2/9/2027;off\n"
    status, _out, err = bring("wishes", wishes, "--partial")
    assert status == 2 and "--dates month-first" in err
    assert bring("wishes", wishes, "--dates", "month-first")[1].startswith("2 wishes")


def test_figures_are_not_to_be_mapped(bring):
    err = bring("roster", "Février 2027\nNom;1;2;3;4;5\nABE;M;M;N;N;28\n")[2]
    assert "may be totals" in err and "--map" not in err


def test_who_a_name_is(bring, roulement):
    assert bring("roster", "Février 2027\nNom;1;2;3;4\nNana;N;N;;S\n", "--who", "Nana=abe")[0] == 0
    assert february(roulement, 4) == "NN-S"
    wishes = "Nom;Date;Souhait\nNana;15/02/2027;off\nX;15/02/2027;off\n"
    assert bring("wishes", wishes, "--who", "Nana=ABE", "--who", "X=leave-out")[1].startswith(
        "1 wish,"
    )
