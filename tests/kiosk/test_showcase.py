from datetime import date

import pytest

from data.records.periods import Stage
from data.store.folder import Memory
from data.store.store import Store
from kiosk.clock import Clock
from kiosk.periods.stages import is_empty, stage_of
from kiosk.rights.leave import requests
from kiosk.rules.checks import check
from kiosk.sample.showcase import showcase_files
from kiosk.session import COMMAND_LINE, Session
from kiosk.ward import Ward
from kiosk.wishes.asked import period_wishes
from tests.kiosk.autofill.test_filling import fill


def showcase(today):
    clock = Clock(today)
    return Session(Ward(Store(Memory(showcase_files(clock))), clock), COMMAND_LINE)


# With their closed months, these hold both clock changes, a new year and a leap day.
@pytest.mark.parametrize(
    "today", ["2026-10-25", "2026-12-31", "2027-03-28", "2027-07-01", "2028-02-29", "2029-11-15"]
)
def test_it_breaks_no_hard_rule_and_has_work_waiting(today):
    boss = showcase(date.fromisoformat(today))
    ward = boss.ward
    current, following = ward.plannings[:2]
    assert ward.today in current and stage_of(ward, current) is Stage.PUBLISHED
    for period in ward.periods[:4]:
        assert [each.text for each in check(boss, period, rights=True) if each.hard] == []
    assert stage_of(ward, following) is Stage.WISHES_OPEN and is_empty(ward, following)
    assert any(period_wishes(ward, following).values())
    waiting = requests.pending(boss)
    assert len(waiting) == 2
    for request in waiting:
        requests.grant(boss, request)


def test_commands_reach_it_and_the_demo_is_still_the_thesis(roulement):
    assert ",IDE," in roulement("--showcase", "export", "staff")[1]
    assert ",IDE," not in roulement("--demo", "export", "staff")[1]


@pytest.mark.parametrize("today", [date(2027, 2, 10), date(2027, 9, 30)])
def test_auto_fill_keeps_every_hard_rule_next_month(today):
    assert fill(showcase(today), work=300).valid
