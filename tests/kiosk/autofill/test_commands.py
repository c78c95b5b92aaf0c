"""`roulement fill` and `roulement check`."""

import json

import pytest

from tests.kiosk.autofill.instant import instant  # noqa: F401
from tests.kiosk.rules.small_ward import small_ward, write
from tests.wards import hire, write_ward

pytestmark = pytest.mark.usefixtures("instant")


@pytest.fixture
def session():
    session = small_ward(cover={"M": 1}, cover_minimum={}, longest_run={})
    write(session, hire(session, "ANN"), "M" * 8)
    return session


def test_check_lists_breaches_and_exits_1(roulement, session, tmp_path):
    write_ward(session, tmp_path / "ward")
    status, out, _err = roulement("check")
    assert status == 1 and "ANN: 8 days running from Mon 1 Feb, for 7 at most." in out
    status, out, _err = roulement("check", "--json")
    report = json.loads(out)
    assert (status, report["valid"], len(report["breaches"])) == (1, False, 21)
    first, second = report["breaches"][:2]
    assert (first["rule"], first["nurse"], first["days"][0]) == ("longest_run", "ANN", "2027-02-01")
    assert (second["rule"], second["shift"]) == ("cover_minimum", "M")


def test_fill_changes_nothing_until_accepted(roulement, session, tmp_path):
    hire(session, "BEA")
    write_ward(session, tmp_path / "ward")
    status, out, err = roulement("fill")
    assert status == 0 and "BEA" in out and "Shifts covered: 28 of 28." in err
    assert roulement("check")[0] == 1
    assert roulement("fill", "--accept")[0] == 0
    assert roulement("check")[:2] == (0, "No hard rule is broken.\n")


def test_fill_names_the_cover_it_cannot_meet(roulement, session, tmp_path):
    write_ward(session, tmp_path / "ward")
    status, _out, err = roulement("fill")
    assert status == 1 and err.count("0 of the 1 needed. 1 nurse short.") == 3


@pytest.mark.parametrize(
    ("option", "value", "words"),
    [
        ("--seconds", "0", "more than 0 seconds"),
        ("--seconds", "nan", "more than 0 seconds"),
        ("--seed", "-1", "from 0 up"),
        ("--method", "magic", "no method “magic”"),
        ("--planning", "4", "no planning 4"),
        ("--scope", "half", "half"),
    ],
)
def test_bad_input_exits_2(roulement, session, tmp_path, option, value, words):
    write_ward(session, tmp_path / "ward")
    status, out, err = roulement("fill", option, value, "--accept")
    assert (status, out) == (2, "") and words in err
