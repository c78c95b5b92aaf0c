"""Each rule on both sides of its boundary, with the exact penalty."""

import numpy as np
import pytest

from solver import (
    HARD,
    NOT_ALLOWED,
    Apart,
    Breach,
    Count,
    Cover,
    DailyRest,
    DaysOff,
    Earned,
    Fortnight,
    Minutes,
    Problem,
    RollingWeek,
    Runs,
    Succession,
    Together,
    Weekends,
    WeeklyRest,
    WholeWeekends,
)
from solver.model.rule import COVER_PENALTY, REST_PENALTY, TOTAL_PENALTY
from tests.solver.random_problems import CREDIT, EVENING, MORNING, NIGHT, SHIFTS, WORK

LETTERS = "-MNSC"  # M 06:45-14:15, N 21:00-07:00, S 13:45-21:15, C a paid day off
NIGHTS, MORNINGS, CREDITS = frozenset({NIGHT}), frozenset({MORNING}), frozenset({CREDIT})
WORTH = (0, 450, 600, 450, 420)


def codes(*rows):
    return np.array(
        [[LETTERS.index(letter) for letter in row.replace(" ", "")] for row in rows], int
    )


def breaches(rule, text):
    """`text` is the period, or before|period|after."""
    before, period, after = map(codes, text.split("|") if "|" in text else ("", text, ""))
    shape = (*period.shape, len(SHIFTS))
    problem = Problem(
        SHIFTS, np.zeros(shape, int), np.ones(shape, bool), [[rule]], (), before, after
    )
    return list(problem.row_breaches(0, period[0]))


@pytest.mark.parametrize(
    ("rule", "fine", "broken", "cost", "found", "limit"),
    [
        (Succession("", 7, frozenset({(EVENING, MORNING)})), "MS-M", "MSM-", 7, 1, 0),
        (Succession("", 7, frozenset({(EVENING, MORNING)})), "SM|M|SM", "S|M|", 7, 1, 0),
        (DailyRest("", 7, 720), "NN", "NS", 7, 405, 720),
        (DailyRest("", 7, 720), "|S|S", "|S|M", 7, 570, 720),
        (Runs("", 7, WORK, longest=3), "-MSN-", "MMSNN", 14, 5, 3),
        (Runs("", 7, WORK, longest=3), "MMMMM|-M|MM", "MMM|M-|", 7, 4, 3),
        (Runs("", 7, NIGHTS, shortest=3), "N-NNN-N", "--N--", 14, 1, 3),
        (Runs("", 7, NIGHTS, shortest=2), "-N-|--|", "-N|--|", 7, 1, 2),
        (WholeWeekends("", 7), "----- MS", "----- M-", 7, 1, 2),
        (RollingWeek("", 7, 2850), "MMMMMN-", "MMMMNN-", 21, 3000, 2850),
        (RollingWeek("", 7, 2700), "MMM|MMM-M|", "SSS|SSS-M|", 49, 3120, 2700),
        (WeeklyRest("", 7), "MMM-SSS", "SSS-MMM", 7, 2010, 2160),
        (WeeklyRest("", 7), "|MMMMMM-|S", "|MMMMMS-|M", 7, 2010, 2160),
        (Fortnight("", 7), "--MMMMM MMMMM--", "-MMMMMM MMMMM--", 7, 3, 4),
        (Fortnight("", 7), "--MMMM- -MMMMMM", "--MMMM- M-MMMMM", 7, 1, 2),
        (Fortnight("", 7, start=-7), "MMMMM--|--MMMMM|", "MMMMM--|-MMMMMM|", 7, 3, 4),
        (Earned("", 7, CREDITS, (1, 1, 2)), "C-C", "CC-", 7, 2, 1),
        (Count("", 7, NIGHTS, maximum=2), "N|NMN|N", "NNN", 7, 3, 2),
        (Count("", 7, WORK, frozenset({0, 2}), minimum=1), "--M", "-M-", 7, 0, 1),
        (Count("", 8, NIGHTS, minimum=1, maximum=1.5, squared=True), "N--", "NNN", 18, 3, 1.5),
        (Weekends("", 7, maximum=1), "-----MM -------", "-----M- ------M", 7, 2, 1),
        (Minutes("", 6, WORTH, minimum=870, unit=60), "MC-", "M--", 42, 450, 870),
        (Minutes("", HARD, WORTH, maximum=900, unit=60), "MS", "MN", 3 * TOTAL_PENALTY, 1050, 900),
    ],
    ids=lambda value: type(value).__name__ if hasattr(value, "weight") else None,
)
def test_a_row_rule_at_its_boundary(rule, fine, broken, cost, found, limit):
    assert breaches(rule, fine) == []
    assert [(each.cost, each.found, each.limit) for each in breaches(rule, broken)] == [
        (cost, found, limit)
    ]


def test_a_breach_names_its_rule_nurse_and_days():
    assert breaches(DailyRest("rest", HARD, 720), "N|M-|") == [
        Breach("rest", 0, (-1, 0), REST_PENALTY, True, -15, 720)
    ]


def test_a_day_off_next_to_other_rest_takes_the_cohesion_factor():
    rule = DaysOff("", 1, CREDITS, alone=(-10,) * 6, joined=(-15,) * 6)
    assert [each.cost for each in breaches(rule, "MCMC-M")] == [-10, -15]


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        (Cover("", HARD, MORNINGS, minimum=2), [(1, COVER_PENALTY), (2, 2 * COVER_PENALTY)]),
        (Cover("", 7, MORNINGS, minimum=(2, 1, 1), factors=(1, 1, 3)), [(2, 21)]),
        (Cover("", 7, WORK, maximum=2), [(0, 7)]),
        (Cover("", 7, WORK, minimum=1, nurses=frozenset({2})), [(1, 7)]),
        (Apart("", 7, 0, 1, WORK), [(0, 7)]),
        (Together("", 7, 0, 1, WORK), [(1, 7)]),
    ],
)
def test_a_column_rule_at_its_boundary(rule, expected):
    found = rule.breaches(codes("MM-", "MSS", "N-N"), len(SHIFTS))
    assert [(*each.days, each.cost) for each in found] == expected


def test_a_score_adds_cells_and_breaches_and_sees_the_mask():
    allowed = np.ones((1, 2, len(SHIFTS)), bool)
    allowed[0, 1, NIGHT] = False
    problem = Problem(SHIFTS, np.full(allowed.shape, 2), allowed, [[Count("", 7, WORK, maximum=1)]])
    fine, masked = problem.score(codes("MM")), problem.score(codes("-N"))
    assert (fine.valid, fine.cost) == (True, 11)
    assert (masked.valid, masked.soft_cost, masked.breaches[0].rule) == (False, 4, NOT_ALLOWED)


def test_a_cell_with_no_allowed_code_is_refused():
    with pytest.raises(ValueError, match="allowed code"):
        Problem(SHIFTS, np.zeros((1, 2, 5), int), np.zeros((1, 2, 5), bool), [[]])
