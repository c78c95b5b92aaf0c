from datetime import timedelta

import pytest

from data.errors import AccessError, WardError
from data.records.access import CREDENTIALS
from data.records.negotiation import SwapState, Trade
from kiosk.access import new_credential
from kiosk.negotiation import swaps
from kiosk.negotiation.inbox import waiting, waiting_count
from kiosk.negotiation.news import news
from kiosk.negotiation.offers import obstacle, offers
from kiosk.planning import drafts
from kiosk.rights.leave import requests as leave_requests
from tests.wards import START, as_nurse

MONDAY, TUESDAY, WEDNESDAY = (START + timedelta(n) for n in range(3))
EXCHANGE = (Trade(TUESDAY, "M", "-"), Trade(WEDNESDAY, "-", "M"))


def be(boss, nurse_id):
    return as_nurse(boss, boss.ward.nurse(nurse_id))


def row(boss, nurse_id):
    return "".join(boss.ward.days(boss.ward.nurse(nurse_id), MONDAY, WEDNESDAY).values())


def partners(boss, day=TUESDAY):
    return [offer.colleague.initials for offer in offers(be(boss, "ann"), "ann", day)]


@pytest.fixture
def boss(drawn):
    return drawn(ANN="-M-", BEA="--M", CAT="---")


@pytest.fixture
def swap(boss):
    return swaps.ask(be(boss, "ann"), "ann", "bea", EXCHANGE)


def test_only_lawful_colleagues_are_offered(drawn):
    boss = drawn(
        ANN="MM-",
        FIT="---",
        EVE="-S-",
        NIG="N--",  # No rest between her night and that morning.
        OFF="-C-",
        PIN="---",
        SAM="-M-",
        BAR="---",
        nurses={"BAR": {"can_work": ("N",)}},
    )
    drafts.pin(boss, boss.ward.planning(1), [("pin", TUESDAY)])
    assert partners(boss) == ["EVE", "FIT"]


def test_a_student_cannot_stand_in_where_cover_would_fall(drawn):
    boss = drawn({"M": 1}, ANN="MM", BEA="--", ESI="--", nurses={"ESI": {"skills": ("esi",)}})
    assert partners(boss) == ["BEA"]


def test_a_shift_in_return_comes_before_a_gift(boss):
    offer = offers(boss, "ann", TUESDAY)[0]
    assert offer.choices == [EXCHANGE, EXCHANGE[:1]]


def test_rest_the_past_and_a_draft_cannot_be_swapped(boss):
    later = boss.ward.planning(2)
    drafts.paint(boss, later, {("ann", later.start): "M"})
    drafts.save(boss, later)
    boss.ward.clock.fixed = WEDNESDAY
    for day in (WEDNESDAY, TUESDAY, later.start):
        with pytest.raises(WardError, match="no shift that can be swapped"):
            partners(boss, day)


def test_asked_agreed_approved(boss, swap):
    assert waiting_count(boss) == 0
    with pytest.raises(WardError, match="not waiting"):
        swaps.approve(boss, swap)
    swaps.agree(be(boss, "bea"), swap)
    assert (waiting_count(boss), row(boss, "ann")) == (1, "-M-")
    swaps.approve(boss, swap)
    assert (row(boss, "ann"), row(boss, "bea"), waiting_count(boss)) == ("--M", "-M-", 0)
    assert [s.state for s in news(be(boss, "bea"), "bea").swaps] == [SwapState.APPROVED]
    boss.undo()
    assert (waiting_count(boss), row(boss, "ann")) == (1, "-M-")


def test_each_step_belongs_to_one_person(boss, swap):
    ann, bea, cat = (be(boss, each) for each in ("ann", "bea", "cat"))
    for step, strangers in (
        (swaps.agree, (ann, cat, boss)),
        (swaps.decline, (ann, cat, boss)),
        (swaps.withdraw, (bea, cat)),
        (swaps.approve, (ann, bea)),
        (swaps.refuse, (ann, bea)),
    ):
        for stranger in strangers:
            with pytest.raises(AccessError):
                step(stranger, swap)
    with pytest.raises(AccessError):
        waiting(ann)
    with pytest.raises(AccessError):
        swaps.ask(cat, "ann", "cat", EXCHANGE[:1])
    assert not swaps.swaps_of(cat, "cat")


def test_the_colleague_agrees_with_her_own_pin(boss, swap):
    with boss.change("PINs") as edit:
        edit.put(CREDENTIALS, new_credential("ann", "1111", cost=16))
        edit.put(CREDENTIALS, new_credential("bea", "2222", cost=16))
    with pytest.raises(AccessError, match="Wrong PIN"):
        swaps.agree_with_pin(boss.ward, swap, "1111")
    swaps.agree_with_pin(boss.ward, swap, "2222")
    assert waiting_count(boss) == 1


@pytest.mark.parametrize(
    ("day", "code", "reason"), [(MONDAY, "N", "Ann Bea: "), (WEDNESDAY, "S", "has changed")]
)
def test_approval_checks_again(boss, swap, day, code, reason):
    swaps.agree(be(boss, "bea"), swap)
    drafts.paint(boss, boss.ward.planning(1), {("bea", day): code})
    drafts.save(boss, boss.ward.planning(1))
    with pytest.raises(WardError, match=reason):
        swaps.approve(boss, swap)
    assert row(boss, "ann") == "-M-"
    assert "BEA" not in obstacle(be(boss, "ann"), swap)


def test_a_shift_is_promised_once(boss, swap):
    ann = be(boss, "ann")
    with pytest.raises(WardError, match="no longer free"):
        swaps.ask(ann, "ann", "cat", EXCHANGE[:1])
    swaps.decline(be(boss, "bea"), swap)
    assert swaps.ask(ann, "ann", "cat", EXCHANGE[:1]).waiting


def test_an_unanswered_swap_lapses(boss, swap):
    swaps.agree(be(boss, "bea"), swap)
    boss.ward.clock.fixed = WEDNESDAY
    assert not waiting(boss)
    assert swaps.state_words(boss.ward, swap) == "Not answered in time"


def test_one_inbox_holds_swaps_and_leave_by_urgency(boss, swap):
    request = leave_requests.ask(be(boss, "bea"), "bea", WEDNESDAY, WEDNESDAY, "C")
    swaps.agree(be(boss, "bea"), swap)
    assert [each.id for each in waiting(boss)] == [swap.id, request.id]
    assert waiting_count(be(boss, "bea")) == 0
