import numpy as np
import pytest

from solver.bench.instance import parse_instance, read_instance
from solver.bench.lines import Cause, FormatError
from solver.bench.variants import redrawn, shuffled
from tests.solver.instances import TINY

ROSTER = np.array([[0, 0, 0, 0, 1, 1, 1], [1, 1, 1, 1, 0, 0, 0]])


def test_a_roster_costs_its_unmet_requests_and_cover():
    instance = parse_instance(TINY)
    assert (instance.nurses, instance.codes, instance.unstated) == (("A", "B"), ("", "E", "L"), 0)
    score = instance.problem.score(ROSTER)
    assert (score.valid, score.cost) == (True, 2 + 3)
    late = np.array([[0, 0, 0, 0, 1, 1, 2], ROSTER[1]])
    assert instance.problem.score(late).cost == 2 + 3 + 100 + 1


@pytest.mark.parametrize(
    ("nurse", "row", "rule"),
    [
        (0, [0, 0, 0, 0, 2, 1, 1], "succession"),
        (0, [0, 0, 0, 0, 1, 2, 2], "cap L"),
        (0, [0, 0, 1, 1, 1, 1, 1], "work run"),
        (0, [0, 1, 0, 0, 0, 1, 1], "work run"),
        (0, [0, 1, 1, 0, 1, 1, 0], "rest run"),
        (0, [0, 0, 0, 0, 0, 1, 1], "minutes"),
        (0, [1, 0, 0, 0, 0, 1, 1], "not-allowed"),
        (1, [1, 1, 0, 0, 0, 0, 1], "weekends"),
    ],
)
def test_each_hard_rule_is_read(nurse, row, rule):
    roster = ROSTER.copy()
    roster[nurse] = row
    score = parse_instance(TINY).problem.score(roster)
    assert [breach.rule for breach in score.breaches if breach.hard] == [rule]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_line_ends_and_encodings_do_not_matter(tmp_path, encoding):
    (tmp_path / "file").write_bytes(TINY.replace("\n", "\r\n").encode(encoding))
    assert read_instance(tmp_path / "file").problem.score(ROSTER).cost == 5


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("# Two", "Two", 1, Cause.OUTSIDE_SECTION),
        ("\n7\n", "\nseven\n", 3, Cause.NOT_A_NUMBER),
        ("L,600,E", "L,600,X", 7, Cause.UNKNOWN_SHIFT),
        ("L,600,E", "E,600,E", 7, Cause.DUPLICATE),
        ("L,600,E", ",600,E", 7, Cause.NO_NAME),
        ("4,2,2,1", "4,2,2", 10, Cause.FIELDS_EXPECTED),
        ("L=1", "L", 10, Cause.NOT_A_CAP),
        ("A,0", "A,7", 14, Cause.OUT_OF_RANGE),
        ("A,3,L", "Z,3,L", 17, Cause.UNKNOWN_NURSE),
        ("SECTION_COVER", "section_cover", 22, Cause.UNKNOWN_SECTION),
        ("SECTION_HORIZON\n7", "\n", 36, Cause.MISSING_SECTION),
    ],
)
def test_a_malformed_file_gets_its_line(old, new, line, cause):
    with pytest.raises(FormatError) as caught:
        parse_instance(TINY.replace(old, new))
    assert (caught.value.line, caught.value.cause) == (line, cause)


def test_shuffling_keeps_costs_and_redrawing_keeps_requests():
    problem = parse_instance(TINY).problem
    swapped = shuffled(problem, seed=3)
    assert (swapped.allowed == problem.allowed[::-1]).all()
    assert swapped.score(ROSTER[::-1]).cost == 5
    moved = redrawn(problem, seed=3).cell_cost
    assert (moved != problem.cell_cost).any()
    assert (moved.sum(axis=1) == problem.cell_cost.sum(axis=1)).all()
