from datetime import timedelta

import pytest

from data.errors import AccessError, WardError
from data.records.periods import Stage
from data.records.wishes import WishKind
from kiosk.negotiation.changes import since_publication
from kiosk.negotiation.news import mark_read, news
from kiosk.negotiation.outcomes import outcomes, refusals
from kiosk.periods import publishing
from kiosk.periods.stages import stage_of
from kiosk.planning import drafts
from kiosk.planning.sheet import visible_days
from kiosk.rights.leave import requests as leave_requests
from kiosk.wishes.deadline import wish_deadline
from kiosk.wishes.entry import set_wish
from tests.wards import START, as_nurse, empty_ward, hire


@pytest.fixture
def boss():
    session = empty_ward("fr-8h")
    hire(session, "ANN")
    return session


@pytest.fixture
def her(boss):
    return as_nurse(boss, boss.ward.nurse("ann"))


def following(session):
    return session.ward.planning(2)


def save(session, day, code, nurse_id="ann"):
    period = session.ward.period_of(day)
    drafts.paint(session, period, {(nurse_id, day): code})
    drafts.save(session, period)


def test_a_period_goes_through_its_stages(boss):
    ward, period = boss.ward, following(boss)
    assert stage_of(ward, period) is Stage.WISHES_OPEN
    ward.clock.fixed = wish_deadline(ward, period) + timedelta(1)
    assert stage_of(ward, period) is Stage.WISHES_CLOSED
    drafts.paint(boss, period, {("ann", period.start): "M"})
    assert stage_of(ward, period) is Stage.DRAFT
    publishing.publish(boss, period)
    assert stage_of(ward, period) is Stage.PUBLISHED
    with pytest.raises(WardError, match="already published"):
        publishing.publish(boss, period)
    publishing.withdraw(boss, period)
    assert stage_of(ward, period) is Stage.DRAFT


def test_wishes_close_early_and_open_again(boss):
    period = following(boss)
    publishing.close_wishes(boss, period)
    assert stage_of(boss.ward, period) is Stage.WISHES_CLOSED
    publishing.set_deadline(boss, period, START)
    assert stage_of(boss.ward, period) is Stage.WISHES_OPEN
    with pytest.raises(WardError, match="before the period starts"):
        publishing.set_deadline(boss, period, period.start)


def test_a_planning_that_has_begun_stays_published(drawn):
    boss = drawn(ANN="M")
    with pytest.raises(WardError, match="has not begun"):
        publishing.withdraw(boss, boss.ward.planning(1))


@pytest.mark.parametrize(("ahead", "late"), [(15, 0), (14, 1)])
def test_notice_is_fifteen_days(boss, ahead, late):
    boss.ward.clock.fixed = following(boss).start - timedelta(ahead)
    assert publishing.readiness(boss, following(boss)).days_late == late


def test_only_a_supervisor_moves_a_period_on(her):
    for step in ("readiness", "close_wishes", "publish", "withdraw"):
        with pytest.raises(AccessError):
            getattr(publishing, step)(her, following(her))
    with pytest.raises(AccessError):
        since_publication(her, following(her))


def test_a_nurse_learns_nothing_of_a_draft(boss, her):
    day, nurse = following(boss).start, boss.ward.nurse("ann")
    mark_read(her, "ann")
    set_wish(her, "ann", [day], WishKind.OFF)
    save(boss, day, "N")
    assert not visible_days(her, nurse, following(boss))
    assert not news(her, "ann")
    assert not outcomes(her, "ann", following(boss))
    assert not refusals(her, "ann", following(boss))
    publishing.publish(boss, following(boss))
    drafts.paint(boss, following(boss), {("ann", day): "-"})
    assert visible_days(her, nurse, following(boss))[day] == "N"
    assert not outcomes(her, "ann", following(boss))[day].granted


def test_news_is_what_changed_since_she_last_looked(boss, her):
    day = following(boss).start
    publishing.publish(boss, following(boss))
    assert news(her, "ann").published == [following(boss)]
    mark_read(boss, "ann")
    assert len(news(her, "ann")) == 1
    for before, after in ("-M", "MS", "S-"):
        mark_read(her, "ann")
        assert not news(her, "ann")
        save(boss, day, after)
        assert [(c.before.id, c.after.id) for c in news(her, "ann").changes] == [(before, after)]
    assert not since_publication(boss, following(boss))


def test_the_answer_to_a_leave_request_is_news(drawn):
    boss = drawn(ANN="MMM")
    her = as_nurse(boss, boss.ward.nurse("ann"))
    request = leave_requests.ask(her, "ann", START, START, "C")
    mark_read(her, "ann")
    leave_requests.refuse(boss, request, "Too few")
    assert [answered.reason for answered in news(her, "ann").leave] == ["Too few"]


def test_a_refusal_gives_its_reason_and_names_nobody(drawn):
    boss = drawn({"M": 2}, ANN="M", BEA="M", CAT="C")
    set_wish(boss, "ann", [START], WishKind.OFF)
    reason = refusals(as_nurse(boss, boss.ward.nurse("ann")), "ann", boss.ward.planning(1))[START]
    assert "1 of 2" in reason
    assert not {"BEA", "CAT", "Bea", "Cat"} & set(reason.split())


@pytest.mark.parametrize(
    ("ahead", "code", "late"), [(1, "S", True), (2, "S", False), (1, "A", False), (-1, "S", False)]
)
def test_a_change_within_48_hours_is_flagged(drawn, ahead, code, late):
    boss = drawn(ANN="MMMMM")
    boss.ward.clock.fixed = today = START + timedelta(1)
    save(boss, today + timedelta(ahead), code)
    assert [change.late for change in since_publication(boss, boss.ward.planning(1))] == [late]


def test_a_refusal_tells_nothing_of_the_unpublished_planning_after_it(drawn):
    boss = drawn(ANN="M" * 28)
    period = boss.ward.planning(1)
    set_wish(boss, "ann", [period.last], WishKind.WANT, "N")
    save(boss, following(boss).start, "M")
    [reason] = refusals(boss, "ann", period).values()
    assert reason == "It would break a rule at the turn of the period."
    publishing.publish(boss, following(boss))
    assert "Mon 1 Feb" in refusals(boss, "ann", period)[period.last]


def test_a_past_day_is_not_said_to_be_still_possible(drawn):
    boss = drawn(ANN="MM")
    period = boss.ward.planning(1)
    set_wish(boss, "ann", period.days[:2], WishKind.OFF)
    boss.ward.clock.fixed = period.days[1]
    past, today = refusals(boss, "ann", period).values()
    assert "too late" in past and "could be granted" in today
