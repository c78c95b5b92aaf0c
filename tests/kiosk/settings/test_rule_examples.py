"""Each example is written into a planning, and judged by the real checker."""

from datetime import date, timedelta
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from data.records.codes import REST
from data.records.groups import Days
from data.records.own_rules import (
    Barred,
    Count,
    Never,
    Per,
    RestAfter,
    Run,
    SameWeekend,
    Share,
    Weekends,
)
from kiosk.planning.drafts import set_days
from kiosk.rules.checks import breaches_of
from kiosk.settings.own_rules import checked_own_rule, days_in
from kiosk.settings.period_length import set_period_length
from kiosk.settings.ready_rules import blank_sentences, usual_rules
from kiosk.settings.rule_examples import examples_of
from tests.wards import empty_ward, hire, set_settings

START = date(2027, 4, 26)  # May has four holidays.


def some(values, most=2):
    return st.lists(values, min_size=1, max_size=most, unique=True).map(tuple)


CODES = some(st.sampled_from(["work", "night", "off", "M", "S", "N", REST, "C"]))
DAYS = st.builds(
    Days,
    st.just(()) | some(st.integers(0, 6), 4),
    st.booleans(),
    st.just(()) | some(st.dates(START + timedelta(7), START + timedelta(60)), 3),
)


@st.composite
def limits(draw, least, most):
    low, high = sorted(draw(st.integers(least, most)) for _end in range(2))
    return draw(
        st.sampled_from([{"at_least": low}, {"at_most": high}, {"at_least": low, "at_most": high}])
    )


@st.composite
def rules(draw, kind):
    if kind is Run:
        return Run(id="r", codes=draw(CODES), **draw(limits(1, 31)))
    if kind is RestAfter:
        codes = draw(some(st.sampled_from(["work", "night", "M", "S", "N"])))
        return RestAfter(
            id="r", codes=codes, days_off=draw(st.integers(1, 14)), run=draw(st.integers(1, 31))
        )
    if kind is Never:
        steps = draw(st.lists(CODES, min_size=2, max_size=5))
        return Never(id="r", sequence=tuple(steps), days=draw(DAYS))
    if kind is Count:
        per = draw(st.sampled_from(Per) | st.integers(2, 84))
        figures = draw(limits(0, min(days_in(per), 12)))
        return Count(id="r", codes=draw(CODES), per=per, days=draw(DAYS), **figures)
    if kind is Weekends:
        in_any = draw(st.integers(1, 8))
        return Weekends(id="r", at_most=draw(st.integers(0, in_any - 1)), in_any=in_any)
    return Barred(id="r", codes=draw(CODES), days=draw(DAYS))


@cache
def small_ward():
    session = empty_ward(start=START)
    set_period_length(session, 13, 1)
    # A colleague fills the planning, for a blank one is not blamed for its days off.
    set_settings(session, cover=())
    colleague = hire(session, "TWO")
    with session.change("Set") as edit:
        set_days(edit, {(colleague.id, START + timedelta(n)): "M" for n in range(3 * 91)})
    return session, hire(session, "ONE", start=START - timedelta(100))


def assert_breaks(rule, example):
    session, nurse = small_ward()
    ward, days = session.ward, {each.day: each.code.id for each in example.days}
    first, last = START, ward.planning(3).last
    row = {first + timedelta(n): REST for n in range((last - first).days + 1)} | days
    with session.change("Set", undoable=False) as edit:
        set_days(edit, {(nurse.id, day): code for day, code in row.items()})
    at_fault = {each.day for each in example.days if each.at_fault}
    periods = {ward.period_of(day) for day in at_fault or days} - {None}
    findings = (each for period in periods for each in breaches_of(session, period, rule))
    found = [set(each.days) for each in findings if each.nurse_id == nurse.id]
    assert any(at_fault <= blamed and not blamed.isdisjoint(days) for blamed in found), example


@pytest.mark.parametrize("kind", [Run, RestAfter, Never, Count, Weekends, Barred])
def test_an_example_breaks_its_rule(kind):
    ward, shown = small_ward()[0].ward, []

    @settings(max_examples=40)
    @given(rules(kind))
    def check(rule):
        rule = checked_own_rule(ward.settings, rule)
        for example in examples_of(ward, rule):
            assert_breaks(rule, example)
            shown.append(example)

    check()
    assert len(shown) >= 20


def test_every_offer_but_the_share_has_an_example_that_breaks_it():
    ward = small_ward()[0].ward
    for _title, rule in (*usual_rules(ward.settings), *blank_sentences(ward.settings)):
        examples = examples_of(ward, rule)
        assert bool(examples) != isinstance(rule, Share)
        for example in examples:
            assert_breaks(rule, example)


@pytest.mark.parametrize(
    ("rule", "strips"),
    [
        (Run(id="", codes=("night",), at_least=2, at_most=3), ["-N-", "-NNNN-"]),
        (RestAfter(id="", codes=("night",), days_off=2, run=2), ["NN-M"]),
        (Count(id="", codes=("off",), per=Per.WEEK, at_least=2), ["-MMMMMM"]),
        (Weekends(id="", at_most=1, in_any=3), ["MM------------MM"]),
        (SameWeekend(id=""), ["MS"]),
        (Run(id="", codes=("night",), at_least=1), []),
        (RestAfter(id="", codes=("work",), days_off=1), []),
        (Count(id="", codes=("night",), per=Per.WEEK, days=Days((5, 6)), at_most=2), []),
        (Barred(id="", codes=("night",), days=Days(dates=(START - timedelta(1),))), []),
    ],
)
def test_an_example_is_just_past_the_limit_and_an_idle_rule_has_none(rule, strips):
    examples = examples_of(small_ward()[0].ward, rule)
    assert ["".join(each.code.letter for each in example.days) for example in examples] == strips
