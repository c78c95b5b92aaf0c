from random import Random

import pytest

from kiosk.planning import drafts
from kiosk.rules.checks import RuleChecker, check
from kiosk.rules.running_check import RunningCheck
from tests.wards import START, TODAY, empty_ward, hire, sample_ward


def seen(findings):
    return {(each.text, each.hard, each.cost, each.cells) for each in findings}


def finished(running):
    while not running.is_finished:
        running.step()
    return running


def paint_at_random(session, period, days, codes, count):
    """After each stroke, what is kept up to date equals a check from nothing."""
    ward, rng = session.ward, Random(1)
    nurses, running = ward.nurses(period), finished(RunningCheck(ward, period))
    for number in range(1, count + 1):
        nurse, at = rng.choice(nurses[:4]), rng.randrange(len(days))
        cells = dict.fromkeys(((nurse.id, day) for day in days[at : at + 3]), rng.choice(codes))
        drafts.paint(session, period, cells)
        if number % 7 == 0:
            cells = drafts.drafted(ward, period) | cells
            drafts.save(session, period)
        running.change(cells)
        kept = [*finished(running).hard(), *(f for n in nurses for f in running.about(n.id))]
        assert seen(kept) == seen(f for f in check(session, period) if f.hard or f.nurse_id)


@pytest.mark.parametrize("preset", ["grenoble-1987", "fr-8h", "fr-12h"])
def test_it_keeps_up_with_any_painting(preset):
    session = sample_ward(preset)
    period, codes = session.ward.planning(1), list(session.ward.settings.codes_by_id)
    paint_at_random(session, period, period.days, codes, count=22)


def test_it_keeps_up_as_a_blank_planning_is_filled_and_its_past_recorded():
    session = empty_ward("fr-8h", START, TODAY)
    hire(session, "ANN"), hire(session, "BEA")
    period = session.ward.planning(1)
    paint_at_random(session, period, period.days[:10], ["M", "S", "-"], count=30)


def test_a_change_says_what_it_breaks_even_before_the_check_is_finished():
    session = sample_ward()
    ward, period = session.ward, session.ward.planning(1)
    nurse = ward.nurses()[0]
    cells = {(nurse.id, day): "N" for day in period.days[5:16]}
    expected, running = RuleChecker(ward, period).would_break(cells), RunningCheck(ward, period)
    drafts.paint(session, period, cells)
    found = running.change(cells)
    assert not running.is_finished and seen(found) == seen(expected)
    assert any(each.named.startswith(f"{nurse.name}: ") for each in found)
