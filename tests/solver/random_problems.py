"""Small problems that draw on every kind of rule."""

import itertools
from dataclasses import replace

import numpy as np

from solver import (
    HARD,
    UNKNOWN,
    Apart,
    CalendarWeek,
    ClockChange,
    Count,
    CountIn,
    Cover,
    DailyRest,
    DaysOff,
    Earned,
    Fortnight,
    Hours,
    Minutes,
    Never,
    Problem,
    RestAfter,
    RollingWeek,
    Runs,
    SameWeekend,
    Shift,
    Stop,
    Succession,
    Together,
    Weekends,
    WeekendsIn,
    WeeklyRest,
    WholeWeekends,
    Window,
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


def modern_problem(seed, nurses=3, days=17, hard=0.3, open_cells=None, share=0.3):
    """The same with any weekday, odd hours, a clock change, long margins and a look-ahead.

    A nurse has about a `share` of the rules, and often the same as her neighbour.
    """
    rng = np.random.default_rng([seed, 1])
    ahead = int(rng.choice([0, rng.integers(days // 2 + 1)]))

    def draw():
        rules = [*_row_rules(rng, days - ahead, hard), *_modern_rules(rng, days, hard)]
        return [rule for rule in rules if rng.random() < share]

    common = draw()
    rules = [draw() if rng.random() < 0.3 else common + draw()[:1] for _ in range(nurses)]
    before, after = (_codes(rng, nurses, rng.choice([0, 3, 9, 30])) for _ in range(2))
    for nurse in range(nurses):
        for margin in (before[nurse], after[nurse, ::-1]):
            margin[: rng.choice([0, rng.integers(len(margin) + 1)])] = UNKNOWN
    cells = zip(
        rng.integers(nurses, size=12).tolist(),
        rng.integers(-9, days + 9, 12).tolist(),
        rng.choice(sorted(WORK), 12).tolist(),
        strict=True,
    )
    change = ClockChange(int(rng.integers(-7, days + 7)) * 1440 + 150, int(rng.choice([60, -60])))
    return replace(
        random_problem(seed, nurses, days, hard, open_cells),
        shifts=[shift and (_hours(rng, shift) if seed % 2 else shift) for shift in SHIFTS],
        row_rules=rules,
        before=before,
        after=after,
        weekday=int(rng.integers(7)),
        own_hours={
            (nurse, day, code if day % 3 else REST): _hours(rng, SHIFTS[code])
            for nurse, day, code in cells
        },
        clock_changes=[change],
        ahead=ahead,
    )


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


def _hours(rng, shift):
    """About those of the shift, in two ranges, and sometimes with overtime."""
    start, end = (int(time + rng.integers(-120, 180)) for time in shift)
    pause = int(rng.integers(start + 10, end - 100))
    spans = Shift(start, pause), Shift(pause + int(rng.integers(90)), end)
    return Hours(spans, int(rng.choice([0, 200])))


def _modern_rules(rng, days, hard):
    def weight():
        return _weight(rng, hard)

    def number(least, most):
        return int(rng.integers(least, most + 1))

    def some(values, share=0.5):
        return frozenset(each for each in values if rng.random() < share)

    def windows(length, every, least, most):
        firsts = range(number(-length - every, -length), days + every, every)
        return tuple(Window(first, first + length - 1, least, most) for first in firsts)

    nights, codes, around = frozenset({NIGHT}), range(len(SHIFTS)), range(-9, days + 9)
    rest = frozenset({REST}) if number(0, 1) else None
    yield RestAfter("after nights", weight(), nights, number(1, 3), number(1, 2))
    yield RestAfter("after any", weight(), some(codes), number(0, 3), number(1, 3))
    yield Never("never", weight(), tuple(some(codes) for _ in range(number(2, 5))))
    yield Never("barred", weight(), (some(codes),) * number(1, 2), some(around, 0.2))
    yield SameWeekend("same", weight(), WORK)
    yield WeeklyRest("own week", weight(), number(36, 60) * 60, number(24, 40) * 60, number(-6, 0))
    yield Fortnight(
        "whole days",
        weight(),
        number(4, 7),
        number(-13, 0),
        number(0, 2) > 0,
        rest,
        frozenset(range(0, 28, 3)),
    )
    yield WeekendsIn("weekends in", weight(), number(0, 2), number(1, 5))
    yield CalendarWeek("calendar", weight(), number(25, 44) * 60, number(-6, 0))
    yield RollingWeek("any week", weight(), number(25, 48) * 60)
    yield CountIn("sliding", weight(), WORK, windows(number(2, 8), 1, number(0, 1), number(2, 5)))
    yield CountIn("weekly", weight(), frozenset({REST}), windows(7, 7, number(1, 3), None))
    yield CountIn("long", weight(), WORK, windows(20, 1, number(5, 9), 12), some(around, 0.9))
    yield Count("feasts", weight(), WORK, some(around, 0.3), maximum=number(1, 4))
    own = tuple((day, number(0, 4), number(0, 700)) for day in some(range(days), 0.2))
    yield Minutes("paid", weight(), (0, 460, 565, 450, 421), own, maximum=270 * days, unit=60)


def _column_rules(rng, nurses, days, hard):
    for code in WORK:
        codes, wanted = frozenset({code}), tuple(rng.integers(0, 3, days).tolist())
        yield Cover("minimum", _weight(rng, hard), codes, tuple(each // 2 for each in wanted))
        yield Cover("desired", 9, codes, wanted, factors=tuple(rng.integers(1, 4, days).tolist()))
        yield Cover("maximum", 4, codes, maximum=wanted)
    yield Cover("seniors", 5, WORK, 1, nurses=frozenset({0, nurses - 1}))
    yield Apart("apart", _weight(rng, hard), 0, nurses - 1, WORK)
    yield Together("together", 6, nurses - 1, 0, frozenset({NIGHT}))
