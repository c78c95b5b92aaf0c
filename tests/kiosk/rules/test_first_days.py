"""The grid, the rules and the hours agree on the day that the ward's records begin."""

import pytest

from kiosk.planning.drafts import paint
from kiosk.planning.first_days import first_on_record
from kiosk.planning.sheet import sheet
from kiosk.rules.arrays import PlanningArrays
from tests.kiosk.rules.small_ward import day, small_ward, write
from tests.wards import hire


def unrecorded(session, draft=True):
    ward, period = session.ward, session.ward.planning(2)
    return {
        len(sheet(session, period, draft=draft).unrecorded),
        int(PlanningArrays(ward, period, draft).before_records.sum()),
        (first_on_record(ward, period, draft) - period.start).days,
    }


@pytest.mark.parametrize(("worked", "days"), [(-8, 5), (-7, 0), (0, 0), (3, 3), (9, 5)])
def test_they_begin_with_the_first_shift_after_a_blank_week_or_else_today(worked, days):
    session = small_ward()
    write(session, hire(session, "ANN"), "M", worked)
    session.ward.clock.fixed = day(5)
    assert unrecorded(session) == {days}


def test_a_drafted_shift_in_the_week_before_counts_for_the_draft_alone():
    session = small_ward()
    paint(session, session.ward.planning(1), {(hire(session, "ANN").id, day(-1)): "M"})
    session.ward.clock.fixed = day(5)
    assert unrecorded(session) == {0}
    assert unrecorded(session, draft=False) == {5}
