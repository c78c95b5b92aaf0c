from datetime import date, timedelta

import pytest

from data.errors import WardError
from kiosk.permutation.exchange import Permutation, permute
from kiosk.permutation.nights import next_for_nights, propose_turn, suggested_day
from kiosk.permutation.preview import preview
from kiosk.planning.drafts import set_days
from tests.wards import START, empty_ward, hire, sample_ward

FEBRUARY = date(2027, 2, 1)


def queue(session):
    return [candidate.nurse.initials for candidate in next_for_nights(session, FEBRUARY)]


def work_nights(session, nurse, first, count):
    with session.change("Set") as edit:
        set_days(edit, {(nurse.id, START + timedelta(first + n)): "N" for n in range(count)})


def test_the_least_advanced_in_her_quota_comes_first_then_the_longest_off_nights():
    session = empty_ward()
    work_nights(session, hire(session, "AAA", night_quota=10), 0, 2)
    work_nights(session, hire(session, "BBB"), 10, 3)
    work_nights(session, hire(session, "CCC"), 0, 3)
    hire(session, "DDD")
    assert queue(session) == ["DDD", "CCC", "BBB", "AAA"]


def test_those_who_owe_no_nights_or_have_a_turn_planned_are_left_out():
    session = empty_ward()
    hire(session, "DUE")
    hire(session, "DAY", can_work=("M",))
    hire(session, "NIL", night_quota=0)
    work_nights(session, hire(session, "FUL", night_quota=2), 0, 2)
    planned, night = hire(session, "PLA"), hire(session, "NIG", "N")
    permute(session, Permutation(planned.id, night.id, date(2027, 3, 1)))
    assert queue(session) == ["DUE"]


def test_the_proposed_turn_is_lawful_and_lasts_fifteen_nights():
    session = sample_ward(closed=1)
    ward = session.ward
    assert suggested_day(ward) == FEBRUARY
    nurse = next_for_nights(session, FEBRUARY)[0].nurse
    turn = propose_turn(session, nurse.id, FEBRUARY)
    assert not any(objection.hard for objection in preview(session, turn).objections)
    permute(session, turn)
    assert list(ward.days(nurse, FEBRUARY, ward.planning(3).last).values()).count("N") in (15, 16)


def test_a_day_nurse_who_has_done_her_turn_is_relieved_first():
    session = empty_ward()
    tired, night = hire(session, "TIR"), hire(session, "NIG", "N")
    hire(session, "OTH", "N")
    fresh = hire(session, "FRE")
    permute(session, Permutation(tired.id, night.id, START))
    assert propose_turn(session, fresh.id, FEBRUARY) == Permutation(fresh.id, tired.id, FEBRUARY)


def test_night_only_staff_are_not_asked_to_work_by_day():
    session = empty_ward()
    hire(session, "NIG", "N", can_work=("N",))
    with pytest.raises(WardError, match="Nobody on nights"):
        propose_turn(session, hire(session, "DAY").id, FEBRUARY)


def test_without_a_cycle_a_turn_ends_with_the_period():
    session = empty_ward("fr-12h")
    hire(session, "NIG", "N")
    assert propose_turn(session, hire(session, "DAY", "J").id, FEBRUARY).until == date(2027, 2, 28)


def test_a_turn_stops_at_the_nights_she_has_left():
    session = empty_ward()
    hire(session, "NIG", "N")
    nurse = hire(session, "DAY", night_quota=8)
    permute(session, propose_turn(session, nurse.id, FEBRUARY))
    days = session.ward.days(nurse, FEBRUARY, session.ward.planning(3).last)
    assert list(days.values()).count("N") == 8
