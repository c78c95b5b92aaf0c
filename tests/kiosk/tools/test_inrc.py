"""`roulement solve` and `roulement bench` on INRC-II."""

import pytest

from solver.bench.inrc.checker import check
from solver.bench.inrc.files import paths_of
from tests.solver.inrc_files import NAME, write_instance

QUICK = "--work", 30, "--workers", 1


@pytest.fixture
def home(tmp_path):
    return write_instance(tmp_path / "inrc", minimum=0)


def test_solve_writes_a_file_a_week_at_the_cost_that_it_tells(roulement, home, tmp_path):
    out = tmp_path / "solution"
    status, _, err = roulement("solve", home.parent, "--instance", NAME, "--out", out, *QUICK)
    written = sorted(out.iterdir())
    assert (status, [path.name for path in written]) == (0, ["sol-week0.txt", "sol-week1.txt"])
    lines = written[1].read_text().splitlines()
    assert lines[:4] == ["SOLUTION", "1 w2", "", f"ASSIGNMENTS = {len(lines) - 4}"]
    assert f"Cost {check(*paths_of(home, NAME), written).cost}," in err


def test_bench_runs_the_listed_instances_of_a_scenario(roulement, home):
    listed = f"instance,best\nw9_0_1,5\nw2_0_0-0,900\n{NAME},100\n"
    (home.parent / "best-known.csv").write_text(listed)
    options = "--only", "1,3", "--seconds", 0.1, "--workers", 1, "--no-peer", "--shuffle"
    status, out, _ = roulement("bench", home, *options)
    assert status == 0
    assert [cell.strip() for cell in out.splitlines()[2].split("|")[1:3]] == [NAME, "100"]
    assert "Valid rosters: 1 of 1." in out


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        ("Sc-w2.txt", "WEEKS = 2", "WEEKS = 3", "line 2: the instance's name must list 3 weeks"),
        ("Sc-w2.txt", "Late 1 Early", "Late 1 Dawn", "line 12: “Dawn” is not a shift"),
        ("Sc-w2.txt", "Bea C", "Ana C", "line 19: “Ana” is given twice"),
        ("Sc-w2.txt", "NURSES = 4", "NURSES = 5", "line 21: the file ends too soon"),
        ("Sc-w2.txt", "NURSES = 4", "NURSES = 3", "line 21: “Dora” comes after"),
        ("H0-w2-0.txt", "0 w2", "0 w3", "line 2: “w2” is expected here"),
        ("H0-w2-0.txt", "Cleo", "Zoe", "line 6: “Zoe” is not a nurse"),
        ("WD-w2-1.txt", "Early Head (0", "Early Head (x", "line 5: “x” is not a whole number"),
        ("WD-w2-1.txt", "Early Head (0", "Early Head (-1", "line 5: -1 is out of range"),
    ],
)
def test_a_malformed_file_gets_its_name_and_line(roulement, home, name, old, new, words):
    (home / name).write_text((home / name).read_text().replace(old, new))
    status, out, err = roulement("solve", home, "--instance", NAME)
    assert (status, out) == (2, "")
    assert f"{name}, {words}" in " ".join(err.split())


def test_what_cannot_be_run_is_refused_before_the_search(roulement, home):
    for arguments, words in (
        (("solve", home), "--instance"),
        (("solve", home, "--instance", "../w2"), "not an instance's name"),
        (("solve", home, "--instance", "w2_0_1-7"), "WD-w2-7.txt could not be read"),
        (("solve", home / "Sc-w2.txt", "--instance", NAME), "must be a folder of INRC-II"),
        (("solve", home, "--instance", NAME, "--out", home / "Sc-w2.txt"), "--out"),
        (("bench", home.parent), "best-known.csv"),
    ):
        status, out, err = roulement(*arguments)
        assert (status, out) == (2, "")
        assert words in " ".join(err.split())
