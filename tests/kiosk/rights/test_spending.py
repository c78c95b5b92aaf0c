"""Auto-fill and a nurse's own days off: her consent, her news, and one account for all checks."""

from random import Random

import pytest

from data.errors import AccessError
from data.records.codes import Kind
from data.records.leave import Half
from data.records.rules import Level
from kiosk.autofill.proposal import accept_and_save
from kiosk.autofill.request import FillRequest, Scope
from kiosk.autofill.search import propose
from kiosk.negotiation.news import mark_read, news
from kiosk.periods.publishing import publish
from kiosk.rights.earned import credits, missing_rights
from kiosk.rules.checks import check
from kiosk.wishes.preferences import allow_spending
from tests.kiosk.rights.days import set_rights
from tests.kiosk.rights.hospital import take
from tests.kiosk.rules.small_ward import day, small_ward, wish, write
from tests.wards import as_nurse, hire


def wishing():
    session = small_ward(wishes=Level.SOFT)
    set_rights(session, annual_leave=0)
    ann = hire(session, "ANN", recoveries_brought=1)
    write(session, ann, "MMMMM-- " * 4)
    wish(session, ann, 2)
    return session, ann


def days_off(session):
    return propose(session, FillRequest(session.ward.planning(2), Scope.DAYS_OFF), work=200)


def test_a_recovery_goes_on_a_wish_only_if_she_allowed_it_and_she_is_told():
    session, ann = wishing()
    hers = as_nurse(session, ann)
    assert not days_off(session).changes
    with pytest.raises(AccessError):
        allow_spending(as_nurse(session, hire(session, "BEA")), ann.id, True)
    allow_spending(hers, ann.id, True)
    accept_and_save(session, days_off(session))
    assert not news(hers, ann.id).spent
    publish(session, session.ward.planning(2))
    assert [(each.day, each.code.id) for each in news(hers, ann.id).spent] == [(day(2), "R")]
    mark_read(hers, ann.id)
    assert not news(hers, ann.id).spent


def test_annual_leave_goes_on_a_wish_only_if_she_allowed_it():
    session = small_ward(wishes=Level.SOFT)
    ann = hire(session, "ANN")
    write(session, ann, "MMMMM-- " * 4)
    wish(session, ann, 2)
    assert not days_off(session).changes
    allow_spending(as_nurse(session, ann), ann.id, True)
    accept_and_save(session, days_off(session))
    assert session.ward.days(ann, day(2), day(2)) == {day(2): "C"}


def flagged(session, nurse):
    """By her record and by the solver's rule, which must agree."""
    period = session.ward.planning(2)
    record = {each for found in missing_rights(session.ward, nurse, period) for each in found.days}
    found = [each for each in check(session, period, rights=True) if each.rule == "earned"]
    assert {each for finding in found for each in finding.days} == record
    return record


@pytest.mark.parametrize("seed", range(12))
def test_check_and_fill_agree_on_what_is_earned(seed):
    rng, session = Random(seed), small_ward()
    set_rights(session, annual_leave=rng.randrange(4), days_per_hour_39=9)
    ann = hire(session, "ANN", recoveries_brought=rng.randrange(5))
    write(session, ann, "M" * 29, first=-28)
    take(session, ann, day(0), day(0), rng.choice("CRH"), Half.MORNING)
    write(session, ann, "".join(rng.choices("-CRH", (4, 1, 1, 1), k=27)), first=1)
    flagged(session, ann)
    write(session, ann, "-" * 27, first=1)
    before = flagged(session, ann)
    spare = credits(session.ward, ann, session.ward.planning(2), leave=True)
    for kind, letter in ((Kind.RECOVERY, "R"), (Kind.HOUR_39, "H"), (Kind.LEAVE, "C")):
        write(session, ann, (letter * len(spare[kind])).ljust(27, "-"), first=1)
        assert flagged(session, ann) == before
        if kind is not Kind.LEAVE:  # A further day of leave may earn its own bonus.
            write(session, ann, letter, first=27)
            assert flagged(session, ann) == before | {day(27)}
