from datetime import date, timedelta

import pytest

from data.errors import FormError
from data.records.days import PINNED
from kiosk.clock import Clock
from kiosk.periods.closing import close
from kiosk.planning import drafts
from kiosk.planning.lines import base_days
from kiosk.settings.period_length import ONLY_NEW_PLANNINGS, earliest_cut, set_period_length
from tests.wards import START, hire, sample_ward

LAST = date(2027, 3, 28)


def weeks(ward):
    return [period.length // 7 for period in ward.plannings]


def close_current(session):
    session.ward.clock = Clock(session.ward.planning(1).last + timedelta(1))
    close(session)


def test_longer_plannings_follow_one_another_and_are_laid_out(session):
    ward, nurse = session.ward, hire(session, "ONE")
    set_period_length(session, 6, from_planning=2)
    last = ward.planning(3).last
    assert (weeks(ward), last) == ([4, 6, 6], START + timedelta(16 * 7 - 1))
    assert ward.days(nurse, START, last) == base_days(ward.settings, nurse, START, last)
    session.undo()
    assert (weeks(ward), ward.days(nurse, LAST + timedelta(1), last)) == ([4, 4, 4], {})


def test_entries_past_the_new_end_come_back_when_their_period_opens(session):
    ward, nurse = session.ward, hire(session, "ONE")
    period, eve = ward.planning(3), LAST - timedelta(1)
    drafts.paint(session, period, {(nurse.id, eve): "S"})
    drafts.save(session, period)
    drafts.paint(session, period, {(nurse.id, LAST): "N"})
    drafts.pin(session, period, [(nurse.id, period.start)])
    before = ward.days(nurse, period.start, LAST, draft=True)
    set_period_length(session, 2, from_planning=1)
    assert weeks(ward) == [2, 2, 2]
    while ward.planning(3).last < LAST:
        close_current(session)
    assert ward.days(nurse, period.start, LAST, draft=True) == before
    assert drafts.drafted(ward, ward.planning(3)) == {(nurse.id, LAST): "N"}
    assert ward.store.cell(PINNED, nurse.id, period.start)


def test_the_open_plannings_can_be_left_alone(session):
    set_period_length(session, 5, ONLY_NEW_PLANNINGS)
    assert weeks(session.ward) == [4, 4, 4]
    close_current(session)
    assert weeks(session.ward) == [4, 4, 5]


def test_a_published_planning_keeps_its_dates():
    session = sample_ward(closed=1)
    assert earliest_cut(session.ward) == 2
    with pytest.raises(FormError, match="published"):
        set_period_length(session, 6, from_planning=1)


@pytest.mark.parametrize("length", [0, 14])
def test_a_length_out_of_range_is_refused(session, refused, length):
    with refused("period_weeks"):
        set_period_length(session, length, from_planning=2)
