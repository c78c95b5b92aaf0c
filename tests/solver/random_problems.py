"""Small problems that draw on every kind of rule."""

import itertools

import numpy as np

from solver import (
    HARD,
    Apart,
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
    Shift,
    Stop,
    Succession,
    Together,
    Weekends,
    WeeklyRest,
    WholeWeekends,
)
from solver.running.request import SearchRequest
from solver.search.search import Search

REST, MORNING, NIGHT, EVENING, CREDIT = range(5)
SHIFTS = (None, Shift(405, 855), Shift(1260, 1860), Shift(825, 1275), None)
WORK = frozenset({MORNING, EVENING, NIGHT})


def random_problem(seed, nurses=3, days=14, hard=0.3, open_cells=None):
    """`hard` is the share of hard rules. All but `open_cells` of a nurse's cells are pinned."""
    rng = np.random.default_rng(seed)
    shape = nurses, days, len(SHIFTS)
    pins = _codes(rng, nurses, days)[..., None] == np.arange(len(SHIFTS))
    allowed = pins | (rng.random(shape) < 0.7)
    for nurse in range(nurses):
        pinned = rng.permutation(days)[days - days // 7 if open_cells is None else open_cells :]
        allowed[nurse, pinned] = pins[nurse, pinned]
    rules = [
        [rule for rule in _row_rules(rng, days, hard) if rng.random() < 0.5] for _ in range(nurses)
    ]
    before, after = (_codes(rng, nurses, rng.choice([0, 2, 9])) for _ in range(2))
    columns = list(_column_rules(rng, nurses, days, hard))
    return Problem(SHIFTS, rng.integers(-3, 9, shape), allowed, rules, columns, before, after)


def new_search(problem):
    return Search(SearchRequest(problem, Stop(work=10**6)), lambda report: None)


def every_row(problem, nurse):
    return np.array(list(itertools.product(*map(np.flatnonzero, problem.allowed[nurse]))), np.int8)


def readable_row_cost(problem, nurse, row):
    cells = problem.cell_cost[nurse, np.arange(problem.days), row].sum()
    return int(cells) + sum(breach.cost for breach in problem.row_breaches(nurse, row))


def _codes(rng, nurses, days):
    return rng.choice(len(SHIFTS), (nurses, days), p=[0.35, 0.25, 0.15, 0.15, 0.1])


def _weight(rng, hard):
    return HARD if rng.random() < hard else int(rng.integers(1, 30))


def _row_rules(rng, days, hard):
    def weight():
        return _weight(rng, hard)

    def number(least, most):
        return int(rng.integers(least, most + 1))

    def per_day(least, most):
        return tuple(rng.integers(least, most + 1, days).tolist())

    nights, credit, share = frozenset({NIGHT}), frozenset({CREDIT}), rng.random() * 3
    yield Succession("succession", weight(), frozenset({(EVENING, MORNING), (NIGHT, CREDIT)}))
    yield DailyRest("daily rest", weight(), number(9, 12) * 60)
    yield Runs("work", weight(), WORK, number(1, 3), number(3, 6))
    yield Runs("rest", weight(), frozenset({REST, CREDIT}), number(2, 3))
    yield Runs("nights", weight(), nights, 2, number(2, 4))
    yield WholeWeekends("split", weight())
    yield RollingWeek("rolling", weight(), number(30, 48) * 60)
    yield WeeklyRest("weekly rest", weight(), number(36, 60) * 60, number(24, 40) * 60)
    yield Fortnight("fortnight", weight(), number(4, 7), -7 * number(0, 1))
    yield Earned("earned", weight(), credit, tuple(sorted(per_day(0, 2))))
    yield DaysOff("days off", 1, credit, per_day(-9, 9), per_day(-18, 9))
    yield Count("cap", weight(), nights, maximum=number(1, 4))
    yield Count("fair", 7, nights, minimum=share, maximum=share, squared=True)
    yield Count("holidays", weight(), WORK, frozenset({0, 3, days - 1}), maximum=1)
    yield Weekends("weekends", weight(), minimum=number(0, 1), maximum=1)
    worth = (0, 450, 600, 450, 420)
    yield Minutes("hours", weight(), worth, minimum=200 * days, maximum=340 * days, unit=60)
    yield Minutes("aim", 2, worth, minimum=270 * days, maximum=270 * days, unit=60, squared=True)


def _column_rules(rng, nurses, days, hard):
    for code in WORK:
        codes, wanted = frozenset({code}), tuple(rng.integers(0, 3, days).tolist())
        yield Cover("minimum", _weight(rng, hard), codes, tuple(each // 2 for each in wanted))
        yield Cover("desired", 9, codes, wanted, factors=tuple(rng.integers(1, 4, days).tolist()))
        yield Cover("maximum", 4, codes, maximum=wanted)
    yield Cover("seniors", 5, WORK, 1, nurses=frozenset({0, nurses - 1}))
    yield Apart("apart", _weight(rng, hard), 0, nurses - 1, WORK)
    yield Together("together", 6, nurses - 1, 0, frozenset({NIGHT}))
