from datetime import timedelta

import numpy as np
import pytest

from data.records.own_rules import RestAfter, Sentence, Share
from data.records.rules import Level
from kiosk.rules.checks import check
from kiosk.suggest.accepting import accept
from kiosk.suggest.learning import suggest
from kiosk.suggest.suggestion import BuiltIn, NewCycle
from tests.hidden_rules import WARDS, recover, rested, shuffled, ward_with_past
from tests.wards import START, set_settings


def learnt(rows):
    return suggest(ward_with_past(rows))


def rest_after_nights(found):
    wanted = (("night",), 2, 1)
    rules = (each for each in found.items if isinstance(each.change, RestAfter))
    return [r for r in rules if (r.change.codes, r.change.days_off, r.change.run) == wanted]


def with_slips(rows, people, times):
    return [
        row.replace("N--", "N-M", times) if at in people else row for at, row in enumerate(rows)
    ]


def test_the_next_period_keeps_the_rules_hidden_behind_the_last_two():
    outcome = recover(WARDS["small"], seed=0, work=1500)
    assert outcome.past_valid and outcome.next_valid
    assert outcome.breaches == []


@pytest.mark.parametrize("stickiness", [0, 0.5])
def test_plannings_with_no_rule_suggest_none(stickiness):
    changes = [
        e.change for e in learnt(shuffled(np.random.default_rng(1), 20, 56, stickiness)).items
    ]
    assert [each for each in changes if isinstance(each, Sentence | NewCycle)] == []
    assert [each.id for each in changes if isinstance(each, BuiltIn)] == ["hours"]


def test_what_always_held_for_eight_weeks_is_hard_and_counted():
    rows = rested()
    (rule,) = rest_after_nights(learnt(rows))
    runs = sum(f"{row}-".count("N-") for row in rows)
    assert rule.level is Level.HARD and not rule.change.who and not rule.change.exempt
    assert rule.evidence.startswith(f"In 8 weeks, this held for {runs} runs out of {runs}.")


@pytest.mark.parametrize("rows", [rested(weeks=6), with_slips(rested(), range(4), 1)])
def test_what_held_for_less_long_or_nearly_always_is_soft(rows):
    assert [each.level for each in rest_after_nights(learnt(rows))] == [Level.SOFT]


def test_the_few_who_do_not_keep_a_rule_are_excepted():
    (rule,) = rest_after_nights(learnt(with_slips(rested(), [2], 9)))
    assert (rule.level, rule.change.exempt.nurses) == (Level.HARD, ("ZAC",))


def test_a_rule_may_be_one_professions():
    rows = rested() + shuffled(np.random.default_rng(0), 16, 56, 0.5)
    session = ward_with_past(rows, professions=["IDE"] * 20 + ["AS"] * 16)
    (rule,) = rest_after_nights(suggest(session))
    assert rule.text.startswith("For IDE staff")


def test_leave_is_not_rest():
    found = learnt([row.replace("N--", "NCC") for row in rested()])
    assert [each for each in found.items if isinstance(each.change, RestAfter)] == []


def test_what_another_suggestion_implies_is_left_out():
    changes = [each.change for each in learnt(rested(people=12)).items]
    assert any(isinstance(each, RestAfter) for each in changes)
    assert [each.id for each in changes if isinstance(each, BuiltIn)] == ["hours"]


def test_a_shift_shared_out_evenly_is_suggested_as_a_fair_share():
    random = np.random.default_rng(0)
    rows = ["".join(random.permutation([*"M" * 26, *"S" * 12, *"-" * 18])) for _person in range(12)]
    shares = [each.change for each in learnt(rows).items if isinstance(each.change, Share)]
    assert [(each.codes, each.level) for each in shares] == [(("S",), Level.SOFT)]


def test_what_the_settings_imply_is_not_suggested():
    session = ward_with_past(rested())
    set_settings(session, own_rules=(RestAfter(id="rest", codes=("night",), days_off=2),))
    texts = [each.text for each in suggest(session).items]
    assert [text for text in texts if "night" in text.lower() and "off" in text] == []


def test_the_past_keeps_every_hard_suggestion():
    rows = [row[:20] + "AAA" + row[23:] if at % 4 else row for at, row in enumerate(rested())]
    session = ward_with_past(rows, START)
    found = suggest(session)
    assert found.last == START + timedelta(55)
    assert any(each.level is Level.HARD for each in found.items)
    accept(session, found)
    for period in session.ward.plannings[:2]:
        assert [each.text for each in check(session, period) if each.hard] == []
