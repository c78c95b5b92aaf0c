"""What is carried from period to period: the hours balance, and each nurse's share."""

import pytest

from data.records.corrections import Counter
from kiosk.rights.corrections import adjust
from kiosk.rules.burdens import Burden
from kiosk.rules.fairness import Share, shares, shares_before
from kiosk.rules.hours import balance
from tests.kiosk.rules.small_ward import day, small_ward, wish, write
from tests.wards import hire, sample_ward


def test_the_difference_carries_over_and_can_be_adjusted():
    session = small_ward(hours={})
    nurse, ward = hire(session, "ANN"), session.ward
    write(session, nurse, "M" * 18, -28)
    assert balance(ward, nurse, ward.planning(2)) == -5 * 60
    assert balance(ward, nurse, ward.planning(3)) == -5 * 60  # Planning 2 is still to be filled.
    write(session, nurse, "M" * 19 + "E")
    adjust(session, nurse.id, 2027, Counter.HOURS, 30, "Brought along")
    assert balance(ward, nurse, ward.planning(3)) == 5 * 60


def test_a_ward_with_no_hours_rule_keeps_no_balance():
    session = small_ward()
    assert balance(session.ward, hire(session, "ANN"), session.ward.planning(2)) is None


def test_shares_follow_the_contract():
    session = small_ward()
    ann, bea = hire(session, "ANN"), hire(session, "BEA", fte=0.5)
    write(session, ann, "NNN--MM")
    write(session, bea, "NNN---- -----M- ------M")
    wish(session, ann, 0)
    found = shares(session, session.ward.planning(2))
    assert found[Burden.NIGHTS] == {ann.id: Share(3, 4), bea.id: Share(3, 2)}
    assert found[Burden.WEEKENDS] == {ann.id: Share(1, 2), bea.id: Share(2, 1)}
    assert found[Burden.REFUSALS][ann.id].done == 1


def test_a_newcomer_and_a_nurse_back_from_long_leave_owe_nothing():
    session = small_ward()
    write(session, hire(session, "ANN"), "NNNNNNN", -28)
    away, new = hire(session, "BEA"), hire(session, "CLO", start=day(0))
    write(session, away, "E" * 28, -28)
    for hers in shares_before(session, session.ward.planning(2)).values():
        assert hers[away.id] == hers[new.id] == Share(0, 0)


def test_night_staff_and_those_who_cannot_work_nights_stand_apart():
    session = small_ward()
    write(session, hire(session, "DAY"), "NN")
    write(session, hire(session, "NIG", "N"), "N" * 12)
    write(session, hire(session, "NEV", can_work=("M",)), "MM")
    assert {
        s.excess for s in shares(session, session.ward.planning(2))[Burden.NIGHTS].values()
    } == {0}


def test_twelve_months_are_shared_out_whole():
    session = sample_ward()
    ward = session.ward
    found = shares(session, ward.planning(1))
    for hers in found.values():
        assert sum(share.excess for share in hers.values()) == pytest.approx(0, abs=1e-6)
    nurse = ward.nurses()[0]
    year = ward.days(nurse, day(-364), day(-1))
    assert found[Burden.NIGHTS][nurse.id].done == list(year.values()).count("N")
    assert sum(share.done for share in found[Burden.HOLIDAYS].values()) > 0
