from datetime import date

import pytest

from data.errors import FormError
from data.records.codes import Kind
from data.records.corrections import Counter
from kiosk.planning.drafts import paint
from kiosk.rights import corrections
from kiosk.rights.counters import counters
from kiosk.rights.earned import check_rights, credits, missing_rights
from kiosk.rights.recoveries import State, recovery_table
from tests.kiosk.rights.days import cells, close_through, set_rights, write
from tests.wards import empty_ward, hire

START = date(2027, 4, 19)
MAY_1, ASCENSION, MAY_8 = (date(2027, 5, day) for day in (1, 6, 8))


@pytest.fixture
def session():
    return empty_ward(start=START)


@pytest.fixture
def ann(session):
    return hire(session, "ANN", start=date(2020, 1, 1))


def entries(session, nurse, year=2027):
    table = recovery_table(session, nurse.id, year)
    return {entry.holiday: entry.taken_on or entry.state for entry in table.entries}


def test_a_recovery_is_not_taken_ahead_of_its_holiday(session, ann):
    [missing] = check_rights(session, cells(ann, date(2027, 4, 30), "R"))
    assert missing.reason == (
        "Ann Ann has no holiday to recover on Fri 30 Apr 2027. "
        "The next one is earned on Sat 1 May 2027."
    )
    assert not check_rights(session, cells(ann, MAY_1, "R"))
    assert check_rights(session, cells(ann, MAY_1, "RR"))[0].days == (date(2027, 5, 2),)


def test_the_check_sees_the_draft_and_is_the_same_after_painting(session, ann):
    period, second = session.ward.planning(1), cells(ann, date(2027, 5, 3), "R")
    paint(session, period, cells(ann, date(2027, 5, 2), "R"))
    before = check_rights(session, second)
    paint(session, period, second)
    assert before and check_rights(session, second) == before
    assert missing_rights(session.ward, ann, period) == before
    assert not missing_rights(session.ward, ann, period, draft=False)


def test_a_day_that_would_strand_a_later_one_is_named(session, ann):
    write(session, ann, date(2027, 5, 4), "R")
    [missing] = check_rights(session, cells(ann, date(2027, 5, 2), "R"))
    assert "already placed on Tue 4 May" in missing.reason


def test_the_28th_day_of_leave_is_one_too_many(session, ann):
    write(session, ann, date(2027, 6, 1), "C" * 26)
    assert not check_rights(session, cells(ann, date(2027, 6, 28), "C"))
    [missing] = check_rights(session, cells(ann, date(2027, 6, 28), "CC"))
    assert missing.days == (date(2027, 6, 29),) and "27 days for 2027" in missing.reason


def test_39_days_worked_earn_one(session, ann):
    write(session, ann, START, "M" * 38 + "--M")
    assert check_rights(session, cells(ann, date(2027, 5, 28), "H"))
    assert not check_rights(session, cells(ann, date(2027, 5, 30), "H"))
    set_rights(session, days_per_hour_39=0)
    assert check_rights(session, cells(ann, date(2027, 5, 30), "H"))


def test_the_table_spends_carried_days_first_then_the_oldest(session):
    nurse = hire(session, "BEA", recoveries_brought=1)
    write(session, nurse, date(2027, 5, 6), "E   RR")
    write(session, nurse, date(2027, 5, 20), "R")
    found = entries(session, nurse)
    assert found[date(2027, 1, 1)] is found[ASCENSION] is State.NOT_ENTITLED
    assert (found[MAY_1], found[MAY_8]) == (date(2027, 5, 11), date(2027, 5, 20))
    assert (found[date(2027, 5, 16)], found[date(2027, 7, 14)]) == (State.DUE, State.NOT_YET)
    assert recovery_table(session, nurse.id, 2027).carried == 1
    # The 20th is in planning 2, so the counters still owe her 8 May.
    assert counters(session, nurse.id, 2027).recovery_due == 2


def test_unused_recoveries_carry_into_the_next_year():
    session = empty_ward(start=date(2026, 12, 21))
    nurse = hire(session, "ANN")
    write(session, nurse, date(2026, 12, 28), "R       R")
    close_through(session, date(2027, 2, 1))
    assert recovery_table(session, nurse.id, 2027).carried == 2
    assert entries(session, nurse, 2026)[date(2026, 12, 25)] == date(2027, 1, 5)
    assert entries(session, nurse)[date(2027, 1, 1)] is State.DUE


def test_each_entry_can_be_corrected(session, ann):
    write(session, ann, date(2027, 5, 10), "R")
    corrections.correct_recovery(session, ann.id, MAY_8, True, "Asked", date(2027, 5, 10))
    corrections.correct_recovery(session, ann.id, MAY_1, False, "Paid instead")
    corrections.correct_recovery(session, ann.id, date(2027, 1, 1), True, "On paper")
    corrections.correct_recovery(
        session, ann.id, date(2027, 3, 29), True, "Paper", date(2027, 4, 2)
    )
    found = entries(session, ann)
    assert (found[MAY_8], found[MAY_1]) == (date(2027, 5, 10), State.NOT_ENTITLED)
    assert (found[date(2027, 1, 1)], found[date(2027, 3, 29)]) == (State.DUE, date(2027, 4, 2))
    assert (
        counters(session, ann.id, 2027).recovery_due == list(found.values()).count(State.DUE) == 3
    )
    with pytest.raises(FormError, match="already recovers"):
        corrections.correct_recovery(session, ann.id, ASCENSION, True, "Twice", date(2027, 5, 10))


def test_adjusted_days_are_carried_days(session, ann):
    corrections.adjust(session, ann.id, 2027, Counter.RECOVERY_DUE, 1, "From the old sheet")
    write(session, ann, date(2027, 5, 3), "R")
    assert recovery_table(session, ann.id, 2027).carried == 1
    assert entries(session, ann)[MAY_1] is State.DUE


def test_auto_fill_is_offered_only_days_earned_and_not_spent(session, ann):
    ward, period = session.ward, session.ward.planning(1)
    assert credits(ward, ann, period)[Kind.RECOVERY] == [MAY_1, ASCENSION, MAY_8, period.last]
    write(session, ann, date(2027, 5, 4), "R")
    assert credits(ward, ann, period)[Kind.RECOVERY] == [ASCENSION, MAY_8, period.last]
    assert credits(ward, ann, period, freed=[date(2027, 5, 4)])[Kind.RECOVERY][0] == MAY_1
    assert credits(ward, ann, ward.planning(2))[Kind.HOUR_39] == []
    assert credits(ward, ann, ward.planning(3))[Kind.HOUR_39] == [ward.planning(3).start]
