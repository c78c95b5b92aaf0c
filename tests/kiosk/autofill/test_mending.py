import pytest

from kiosk.autofill.mending import is_still_mending
from solver import Breach, Result, Score

BREACH = 100_000


@pytest.mark.parametrize(
    ("history", "bound", "mending"),
    [
        ([(1, 3 * BREACH), (8, BREACH + 90)], None, True),
        ([(1, 3 * BREACH), (8, BREACH + 90)], 40, True),
        ([(9, BREACH)], None, True),
        ([(1, 3 * BREACH), (8, BREACH + 90)], BREACH - 40, False),
        ([(1, 3 * BREACH), (2, BREACH + 90), (9, BREACH - 10)], None, False),
        ([(1, 3 * BREACH), (8, 90)], None, False),
    ],
)
def test_only_a_late_fall_of_breaches_that_may_go_counts(history, bound, mending):
    cost = history[-1][1]
    left = (Breach("cover", None, (0,), BREACH, True, 0, 1),) * round(cost / BREACH)
    score = Score(cost - BREACH * len(left), left)
    assert is_still_mending(Result(None, score, bound, tuple(history), 10, None, {})) == mending
