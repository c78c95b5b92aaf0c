import numpy as np
import pytest

from solver import (
    HARD,
    CalendarWeek,
    Count,
    CountIn,
    Cover,
    DailyRest,
    Fortnight,
    Minutes,
    Never,
    RestAfter,
    RollingWeek,
    Row,
    Runs,
    SameWeekend,
    Shift,
    Stop,
    Succession,
    WeekendsIn,
    WeeklyRest,
    WholeWeekends,
    Window,
)
from solver.cycles.kernel import metropolis
from solver.cycles.problem import CycleProblem, Cycles, HeadCount, Stretch, Team
from solver.cycles.ring import CompiledCycles
from solver.cycles.search import find_cycles

SHIFTS = [None, Shift(420, 870), Shift(480, 1200), Shift(1260, 1860)]
WORK, NIGHT, DAYS = frozenset({1, 2, 3}), frozenset({3}), 140
RUNNING = [
    DailyRest("daily", HARD, 720),
    WeeklyRest("weekly", HARD),
    WeeklyRest("from Sunday", HARD, start=-1),
    Fortnight("fortnight", HARD),
    RollingWeek("rolling", HARD, 48 * 60),
    CalendarWeek("calendar", HARD, 40 * 60),
    Runs("runs", HARD, WORK, 2, 4),
    Succession("succession", HARD, frozenset({(3, 1)})),
    RestAfter("rest after", HARD, NIGHT, 2, 2),
    Never("never", HARD, (NIGHT, WORK), frozenset(range(-15, DAYS + 14, 7))),
    WholeWeekends("whole", HARD),
    SameWeekend("same", HARD, WORK),
    WeekendsIn("weekends", HARD, 2, 3),
    CountIn("count", HARD, WORK, tuple(Window(day, day + 9, 3, 7) for day in range(-9, DAYS))),
]
TOTALS = [
    Minutes("minutes", HARD, (0, 450, 720, 600), minimum=4000, maximum=7000, unit=60),
    Count("nights", HARD, NIGHT, maximum=3),
]


def team(nurses, running=(), totals=()):
    allowed, costs = np.ones((7, 4), bool), np.zeros((7, 4), int)
    return Team(nurses, allowed, costs, Stretch(0, DAYS, running), [Stretch(2, 17, totals)])


def cover(nurses, weeks, minimum):
    [tally] = Cover("cover", HARD, WORK, minimum).tallies(nurses, 7 * weeks, len(SHIFTS))
    return HeadCount(tally, hard=True)


def is_broken(rule, codes, weekday, days):
    """By the readable rule, from any week of the row."""
    turns = (
        np.resize(np.roll(codes, 28 - weekday - week), days + 56)
        for week in range(0, len(codes), 7)
    )
    rows = (
        Row(0, SHIFTS, t[:28], t[28:-28], t[-28:], weekday=weekday)
        for t in map(np.ndarray.tolist, turns)
    )
    return any(True for row in rows for _breach in rule.breaches(row))


@pytest.mark.parametrize("rule", [*RUNNING, *TOTALS], ids=lambda rule: rule.name)
def test_a_rule_wound_round_a_cycle_is_broken_when_the_readable_one_is(rule):
    rng, verdicts, is_total = np.random.default_rng(0), set(), rule in TOTALS
    for weeks in (1, 2, 3, 4):
        hers = team([0], totals=[rule]) if is_total else team([0], [rule])
        compiled = CompiledCycles(CycleProblem(weeks, SHIFTS, [hers]))
        for density in np.linspace(0.1, 0.9, 25):
            runs = rng.integers(1, 4, 28) * (rng.random(28) < density)
            codes = np.repeat(runs, rng.integers(1, 4, 28))[: 7 * weeks]
            cost = compiled.walk(Cycles(codes[None], np.zeros(1, int)), rng).cost[0]
            verdicts.add(broken := is_broken(rule, codes, *((2, 17) if is_total else (0, DAYS))))
            assert (cost > 0) == broken, codes
    assert verdicts == {True, False}


@pytest.mark.parametrize("weeks", [1, 2, 5])
def test_moves_keep_every_value_as_a_full_recount_has_it(weeks):
    teams = [team([0, 2, 3], RUNNING, TOTALS), team([1], RUNNING[:4])]
    compiled = CompiledCycles(CycleProblem(weeks, SHIFTS, teams, [cover(4, weeks, 2)]))
    rng, start = np.random.default_rng(0), Cycles(np.zeros((2, 7 * weeks), int), np.zeros(4, int))
    walk = compiled.walk(start, rng)
    for temperature in (1e5, 300.0, 30.0):
        metropolis(compiled.ring, walk, temperature, 60.0, 3000, True, True)
        rows, ahead = np.split(walk.values[: len(walk.best)], [14 * weeks])
        recount = compiled.walk(Cycles(rows.reshape(2, -1), ahead), rng)
        assert rows.any() and np.array_equal(recount.values, walk.values)
        assert walk.cost[0] == pytest.approx(recount.cost[0])


def test_lines_are_spaced_unevenly_only_if_they_must_be_and_a_seed_repeats():
    """Each works one weekend in four, and only the first two of the four need anybody."""
    needs = tuple(int(day in (5, 12)) for day in range(28))
    hers = team([0, 1], [WeekendsIn("weekends", HARD, 1, 4)])
    uneven, even = (CycleProblem(4, SHIFTS, [hers], [cover(2, 4, each)]) for each in (needs, 0))
    found, again = (find_cycles(uneven, Stop(work=100), seed=3) for _time in range(2))
    assert found.ahead[1] in (1, 3) and np.array_equal(found.rows, again.rows)
    assert find_cycles(even, Stop(work=100)).ahead.tolist() == [0, 2]


def test_a_search_ends_when_it_is_told_to():
    heard = []
    problem = CycleProblem(2, SHIFTS, [team([0], RUNNING)])
    find_cycles(problem, Stop(seconds=3600), going_on=lambda f: heard.append(f) or len(heard) < 3)
    assert len(heard) == 3
