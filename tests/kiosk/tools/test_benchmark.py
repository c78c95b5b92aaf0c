"""`roulement solve` and `roulement bench`."""

import pytest

from solver.bench.runs import has_peer
from tests.solver.instances import TINY


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "set").mkdir()
    for number in (1, 2, 10):
        (tmp_path / "set" / f"Week{number}.txt").write_text(TINY)
    (tmp_path / "best-known.csv").write_text("instance,best_known\nWeek2,2\nWeek10,1\n")
    return tmp_path / "set"


def test_solve_prints_the_roster_and_what_is_known_of_it(roulement, folder):
    status, out, err = roulement("solve", folder / "Week1.txt", "--work", 100, "--workers", 1)
    assert status == 0
    assert out.splitlines()[0] == "nurse,0,1,2,3,4,5,6"
    assert out.splitlines()[2].startswith("B,E,")
    assert "Cost 2," in err
    assert "proven the best possible" in err


def test_solve_names_a_rule_that_cannot_hold(roulement, folder):
    (folder / "Week1.txt").write_text(TINY.replace("2400,1440,4,2,1,0", "4800,2940,4,2,1,1"))
    out_file = folder / "roster.csv"
    status, out, err = roulement(
        "solve", folder / "Week1.txt", "--seconds", 0.2, "--workers", 1, "--out", out_file
    )
    assert (status, out) == (1, "")
    assert "Broken: “minutes” (B), 2880 < 2940." in err
    assert out_file.read_text().startswith("nurse,0,")


def test_a_malformed_file_gets_its_line(roulement, folder):
    (folder / "Week2.txt").write_text(TINY.replace("A,3,L", "A,3,X"))
    for arguments in (("solve", folder / "Week2.txt"), ("bench", folder)):
        status, out, err = roulement(*arguments)
        assert (status, out) == (2, "")
        assert "Week2.txt, line 17: “X” is not in SECTION_SHIFTS." in err


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (("--only", "3-9"), "no instance"),
        (("--only", "two"), "list of numbers"),
        (("--seconds", "1-2=soon"), "not like 20"),
        (("--seconds", "0"), "more than 0 seconds"),
        (("--workers", "0"), "--workers"),
        (("--method", "luck"), "no method"),
        (("--best-known", "missing.csv"), "could not be read"),
    ],
)
def test_bench_refuses_bad_options_before_it_starts(roulement, folder, options, words):
    status, out, err = roulement("bench", folder, *options)
    assert (status, out) == (2, "")
    assert words in err


def test_bench_gives_a_line_for_each_instance_in_order(roulement, folder):
    options = "--only", "2-10", "--seconds", 0.5, "--workers", 1, "--shuffle", "--no-peer"
    status, out, _err = roulement("bench", folder, *options)
    rows = [line.replace(" ", "").split("|")[1:5] for line in out.splitlines()[2:4]]
    assert (status, rows) == (0, [["Week2", "2", "2", "0.00"], ["Week10", "1", "2", "100.00"]])
    assert "Mean gap: 50.00%. Best known reached: 1 of 2." in out


@pytest.mark.skipif(not has_peer(), reason="OR-Tools is an extra")
def test_bench_runs_the_peer_too(roulement, folder):
    status, out, _err = roulement("bench", folder / "Week2.txt", "--seconds", 5, "--workers", 1)
    assert status == 0
    assert "Against CP-SAT: 0 better, 1 equal, 0 worse." in out
