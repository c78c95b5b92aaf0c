from datetime import date, timedelta

import pytest

from data.errors import FormError, WardError
from data.records.days import PINNED
from data.records.wishes import WishKind
from kiosk.clock import Clock
from kiosk.periods.closing import catch_up, close
from kiosk.planning import drafts
from kiosk.planning.lines import base_days
from kiosk.settings.period_length import ONLY_NEW_PLANNINGS, earliest_cut, set_period_length
from kiosk.staff.outlook import outlook
from kiosk.wishes.points import budget
from kiosk.wishes.preferences import set_standing
from tests.wards import START, empty_ward, hire, sample_ward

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


@pytest.mark.parametrize("length", [0, 21])
def test_a_length_out_of_range_is_refused(session, refused, length):
    with refused("period_weeks"):
        set_period_length(session, length, from_planning=2)


def spans(ward):
    return [(f"{period.start:%d/%m}", period.length) for period in ward.plannings]


def test_a_ward_goes_over_to_months_and_catches_up_by_months(session):
    ward, nurse = session.ward, hire(session, "ONE")
    drafts.paint(session, ward.planning(3), {(nurse.id, LAST): "N"})
    set_period_length(session, 4, from_planning=1, monthly=True)
    assert spans(ward) == [("04/01", 28), ("01/02", 28), ("01/03", 31)]
    assert drafts.drafted(ward, ward.planning(3)) == {(nurse.id, LAST): "N"}
    assert len(ward.days(nurse, START, ward.planning(3).last)) == 87
    drafts.save(session, ward.planning(3))
    ward.clock = Clock(date(2027, 7, 1))
    assert len(catch_up(session)) == 6
    assert spans(ward) == [("01/07", 31), ("01/08", 31), ("01/09", 30)]


def test_the_last_days_of_a_month_go_with_the_next():
    session = empty_ward(start=date(2026, 12, 28))
    set_period_length(session, 4, from_planning=2, monthly=True)
    assert spans(session.ward) == [("28/12", 28), ("25/01", 7), ("01/02", 28)]
    session = empty_ward(start=date(2026, 12, 28))
    set_period_length(session, 4, from_planning=1, monthly=True)
    assert spans(session.ward) == [("28/12", 35), ("01/02", 28), ("01/03", 31)]


@pytest.mark.parametrize("length", [1, 4, 20])
@pytest.mark.parametrize("weekday", range(7))
def test_one_transition_moves_the_weekday_on_which_periods_open(session, length, weekday):
    set_period_length(session, length, from_planning=2, opens_on=weekday)
    first, transition, third = session.ward.plannings
    assert (first.length, third.start.weekday(), third.length) == (28, weekday, 7 * length)
    assert max(7, 7 * length - 3) <= transition.length <= max(13, 7 * length + 3)
    assert transition.last + timedelta(1) == third.start


def test_new_plannings_alone_cannot_move_the_weekday(session, refused):
    with refused("opens_on"):
        set_period_length(session, 4, ONLY_NEW_PLANNINGS, opens_on=6)


def test_standing_wishes_must_fit_the_dearest_month(session):
    nurse = hire(session, "ONE")
    set_period_length(session, 1, from_planning=1, monthly=True)
    set_standing(session, nurse.id, 0, WishKind.OFF, points=4)
    assert budget(session, nurse.id, session.ward.planning(3)).spent == 20
    with pytest.raises(WardError, match="24 points a period"):
        set_standing(session, nurse.id, 3, WishKind.OFF)


def test_the_outlook_counts_whole_weeks_of_the_ward(session):
    set_period_length(session, 4, from_planning=1, monthly=True, week_starts=6)
    assert [week.first for week in outlook(session, 2)] == [date(2027, 1, 3), date(2027, 1, 10)]
