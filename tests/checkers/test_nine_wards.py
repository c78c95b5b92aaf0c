"""The nine wards' files agree with themselves."""

from dataclasses import replace
from zoneinfo import ZoneInfo

import pytest

from tests.benchmarks.wards.cases import CASES
from tests.checkers.dates import DAY, days_from
from tests.checkers.ward_file import built_in, sentences
from tests.checkers.ward_file.reading import Row

pytestmark = pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)


def test_every_word_names_somebody(case):
    settings = case.ward().settings
    known = {word for person in case.staff() for word in person.words}
    for entry in (e for table in ("cover", "rule", "cycle") for e in settings.get(table, [])):
        assert {*entry.get("who", []), *entry.get("except", [])} <= known


def test_leave_is_granted_in_the_first_days_of_the_second_period(case):
    first_days = case.periods()[1][:3]
    assert any(day in first_days and code == "C" for (_, day), code in case.granted().items())


def test_cycles_keep_the_hard_rules_across_their_own_seam(case):
    ward = case.ward()
    # Hours depend on where the period cuts the cycle, and on the clocks.
    rules = {name: rule for name, rule in ward.settings["rules"].items() if name != "hours"}
    ward = replace(ward, settings=ward.settings | {"rules": rules}, zone=ZoneInfo("UTC"))
    for cycle in ward.settings.get("cycle", []):
        letters = " ".join(cycle["weeks"] * 3).split()
        days = days_from(case.start - case.start.weekday() * DAY, 21 * len(cycle["weeks"]))
        for person in [person for person in case.staff() if person.is_among(cycle)][:2]:
            row = Row(ward, person, [days], dict(zip(days, letters, strict=True)))
            assert [*built_in.breaches(row), *sentences.breaches(row)] == [], cycle["name"]
