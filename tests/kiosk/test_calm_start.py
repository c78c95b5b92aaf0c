from datetime import date, timedelta

import pytest
from msgspec.structs import replace

from data.records.corrections import Counter
from data.records.periods import PERIODS, Stage
from kiosk.periods.closing_summary import closing_summary
from kiosk.periods.publishing import publish
from kiosk.periods.stages import stage_of
from kiosk.planning.sheet import redrafted, sheet
from kiosk.rights.corrections import correct_day
from kiosk.rights.leave.entitlement import lapsing_leave, leave_is_known
from kiosk.rights.ledger import counted
from kiosk.session import Session
from kiosk.staff.opening_balances import set_opening_balances
from tests.wards import empty_ward, hire

START, TODAY = date(2026, 12, 7), date(2026, 12, 20)


@pytest.fixture
def boss():
    session = empty_ward("fr-8h", START, TODAY)
    hire(session, "ANN", start=date(2026, 1, 1))
    return session


def first_short_day(shown):
    return min(total.day for line in shown.totals.values() for total in line if total.is_short)


def test_days_before_the_records_are_not_short_of_cover(boss):
    period = boss.ward.planning(1)
    shown = sheet(boss, period)
    assert first_short_day(shown) == TODAY
    earlier = {("ann", TODAY - timedelta(3)): "M"}
    painted = redrafted(boss, shown, earlier)
    assert first_short_day(painted) == TODAY - timedelta(3)
    assert painted.totals == sheet(boss, period, overlay=earlier).totals
    boss.ward.clock.fixed = period.last + timedelta(1)
    assert not any("minimum" in warning for warning in closing_summary(boss).warnings)


def test_no_leave_is_said_to_lapse_until_her_balance_is_known(boss):
    ward = boss.ward
    assert not leave_is_known(counted(ward, ward.nurse("ann")), 2026)
    set_opening_balances(boss, {"ann": {Counter.LEAVE_LEFT: 3.5}})
    assert lapsing_leave(counted(ward, ward.nurse("ann")), 2026) == 3.5
    assert leave_is_known(counted(ward, ward.nurse("ann")), 2026)


def test_an_empty_planning_is_not_published_but_nurses_see_it_being_worked(boss):
    ward, period = boss.ward, boss.ward.planning(1)
    assert stage_of(ward, period) is Stage.WISHES_CLOSED
    correct_day(boss, "ann", TODAY, "M")
    assert stage_of(ward, period) is Stage.DRAFT
    assert sheet(Session(ward), period).code_at(("ann", TODAY)) == "M"
    publish(boss, period)
    assert stage_of(ward, period) is Stage.PUBLISHED


def test_a_first_planning_of_format_1_is_published_once_it_holds_a_shift(boss):
    ward, period = boss.ward, boss.ward.planning(1)
    with boss.change("Marked") as edit:
        edit.put(PERIODS, replace(period, stage=Stage.PUBLISHED))
    assert stage_of(ward, period) is Stage.WISHES_CLOSED
    correct_day(boss, "ann", TODAY, "M")
    assert stage_of(ward, period) is Stage.PUBLISHED
