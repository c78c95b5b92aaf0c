from datetime import date

import pytest

from data.errors import AccessError, WardError
from data.records.corrections import Counter
from data.records.days import AS_TIME_OFF, OVERTIME
from data.records.leave import Deposit
from kiosk.periods.closing import close
from kiosk.periods.deposits import savable
from kiosk.rights.corrections import adjust
from kiosk.rights.earned import check_rights
from kiosk.rights.ledger import Ledger
from kiosk.rights.savings import savings_account
from kiosk.rules.checks import check
from kiosk.rules.hours.time_off import time_off_left
from tests.kiosk.rights.hospital import count, hospital, take, year_end
from tests.wards import as_nurse


@pytest.mark.parametrize(
    ("taken", "saved", "most"),
    [(21, 0, (4, 1)), (19, 0, (0, 1)), (21, 57, (3, 0)), (21, 60, None)],
)
def test_leave_beyond_twenty_days_and_rtt_can_be_saved_up_to_the_ceiling(taken, saved, most):
    session, ann = year_end(taken)
    if saved:
        adjust(session, ann.id, 2027, Counter.SAVINGS, saved, "Brought along")
    assert [(s.most.leave, s.most.rtt) for s in savable(session)] == ([most] if most else [])


def test_past_fifteen_days_it_grows_by_ten_a_year():
    session, ann = year_end(21)
    adjust(session, ann.id, 2027, Counter.SAVINGS, 13, "Brought along")
    assert savable(session)[0].room == 12


def test_saved_days_leave_their_counters_and_can_be_taken():
    session, ann = year_end(21)
    close(session, deposits=[Deposit(ann.id, 2027, 1, 1)])
    found = count(session, ann)
    assert (found.savings, found.leave_left, found.hour_39_due) == (2, 3, 0)
    take(session, ann, date(2028, 1, 10), date(2028, 1, 11), "CET")
    assert count(session, ann, 2028).savings == 0
    [missing] = check_rights(session, {(ann.id, date(2028, 1, 12)): "CET"})
    assert "savings account" in missing.reason
    assert not check_rights(session, {(ann.id, date(2028, 1, 12)): "CF"})
    take(session, ann, date(2028, 1, 12), date(2028, 1, 12), "CET")
    found = check(session, session.ward.planning(1), rights=True)
    assert sum(each.rule == "earned" for each in found) == 1


@pytest.mark.parametrize("days", [(2027, 5, 0), (2027, -1, 0), (2027, 0.3, 0), (2026, 1, 0)])
def test_saving_more_than_she_may_closes_nothing(days):
    session, ann = year_end(21)
    period = session.ward.planning(1)
    with pytest.raises(WardError, match="cannot save"):
        close(session, deposits=[Deposit(ann.id, *days)])
    assert session.ward.planning(1) == period


def test_only_a_supervisor_saves_and_only_as_the_year_ends():
    session, ann = hospital(38)
    assert not savable(session)
    with pytest.raises(AccessError):
        savable(as_nurse(session, ann))


def test_overtime_kept_as_time_off_is_saved_by_the_fifth_of_her_week():
    session, ann = year_end(19)
    day, ward = session.ward.planning(1).start, session.ward
    with session.change("Overtime") as edit:
        edit.set_cell(OVERTIME, ann.id, day, 700)
        edit.set_cell(AS_TIME_OFF, ann.id, day, True)
    [hers] = savable(session)
    assert hers.overtime == 1.5 and not hers.allows(Deposit(ann.id, 2027, overtime=2))
    close(session, deposits=[Deposit(ann.id, 2027, overtime=1)])
    assert time_off_left(ward, ann, ward.planning(1)) == 700 - hers.day_minutes
    assert savings_account(Ledger(ward, ann)).balance(date(2028, 1, 1)) == 1
