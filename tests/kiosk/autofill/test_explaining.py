"""Reasons, the score, what a wish would take, and the proposals on the table."""

import pytest

from data.errors import WardError
from data.records.rules import Level
from data.records.wishes import WishKind
from kiosk.autofill.granting import granting_request, is_negotiable, price
from kiosk.autofill.reasons import Reasons
from kiosk.autofill.request import FillRequest, Scope
from kiosk.autofill.score import Score, as_it_stands
from kiosk.autofill.search import propose
from kiosk.autofill.shortlist import Shortlist
from kiosk.planning.drafts import pin
from tests.kiosk.rules.small_ward import day, small_ward, wish, write
from tests.wards import hire, sample_ward


@pytest.fixture
def session():
    rules = {"cover_minimum": {}, "daily_rest": {}, "wishes": Level.SOFT}
    session = small_ward(cover={"M": 1}, **rules)
    write(session, hire(session, "ANN"), "M" * 28)
    write(session, hire(session, "BEA"), "-S--E-M")
    return session


def test_each_refusal_has_its_true_reason(session):
    ann, bea = session.ward.nurses()
    period = session.ward.planning(2)
    pin(session, period, [(ann.id, day(1))])
    reasons = Reasons(session.ward, period)
    assert [
        reasons.refusal(wish(session, *asked))
        for asked in (
            (ann, 5),
            (ann, 1),
            (ann, 6),
            (bea, 2, WishKind.WANT, "M"),
            (bea, 4, WishKind.WANT, "M"),
        )
    ] == [
        "Morning on Saturday 6 Feb would fall to 0 of 1.",
        "The supervisor has fixed that day.",
        "No rule stands in the way: it could be granted.",
        "It would mean: 9 h 30 of rest between Tue 2 Feb and Wed 3 Feb, for 12 h required.",
        "That day is down as: Special leave.",
    ]


def test_impossible_cover_names_the_leave_and_pins_behind_it(session):
    ann, period = session.ward.nurses()[0], session.ward.planning(2)
    write(session, ann, "-", 4)
    pin(session, period, [(ann.id, day(4))])
    proposal = propose(session, FillRequest(period), work=100)
    assert [Reasons.about(proposal).explained(found) for found in proposal.broken] == [
        "Morning, Fri 5 Feb: 0 of the 1 needed. 1 nurse short. On leave or away: BEA. "
        "Pinned elsewhere: ANN. Nobody else can work this shift."
    ]


def test_what_a_wish_would_take(session):
    ann, bea = session.ward.nurses()
    easy, hard, lost = wish(session, ann, 2), wish(session, ann, 4), wish(session, bea, 2)
    before = as_it_stands(session, session.ward.planning(2))
    cost = price(before, propose(session, granting_request(before, easy), work=100))
    # Bea can take the morning only if her evening before it goes too.
    assert set(cost.changes) == {(ann.id, day(2)), (bea.id, day(2)), (bea.id, day(1))}
    assert (cost.lost, cost.broken) == ([lost], [])
    cost = price(before, propose(session, granting_request(before, hard), work=100))
    assert [found.rule for found in cost.broken] == ["cover_minimum"]
    assert not is_negotiable(before, wish(session, bea, 4, WishKind.WANT, "M"))


def test_the_score_adds_up_to_what_the_solver_minimises():
    session = sample_ward()
    proposal = propose(session, FillRequest(session.ward.planning(2), Scope.DAYS_OFF), work=300)
    score = Score(session, proposal)
    cost = proposal.fill.problem.score(proposal.roster).cost
    for lines in (score.by_rule(), score.by_nurse()):
        assert sum(line.cost for line in lines) == cost
    wishes = next(line for line in score.by_rule() if line.title == "Wishes")
    assert wishes.cells == {(refused.nurse_id, refused.day) for refused in proposal.refused}


def test_a_refill_keeps_what_is_agreed_and_the_next_proposal_differs():
    session = small_ward(cover={"M": 1}, cover_minimum={}, hours={})
    ann, bea = hire(session, "ANN", fte=0.75), hire(session, "BEA", fte=0.75)
    shortlist = Shortlist(session.ward.planning(2))
    shortlist.take(first := propose(session, shortlist.refill(), work=100))
    week = [(ann.id, day(number)) for number in range(7)]
    shortlist.agree(week)
    shortlist.take(second := propose(session, shortlist.another(), work=100))
    assert second.distance(first) > 20 and all(second.code(c) == first.code(c) for c in week)
    shortlist.nurses = {ann.id}
    shortlist.take(propose(session, shortlist.refill(), work=100, seed=1))
    assert len(shortlist.proposals) == 2 and shortlist.pins == week
    assert all(
        shortlist.current.code((bea.id, d)) == second.code((bea.id, d)) for d in first.period.days
    )


def test_a_proposal_like_the_last_is_not_offered():
    session = small_ward(cover={"M": 1}, cover_minimum={})
    hire(session, "ANN")
    shortlist = Shortlist(session.ward.planning(2))
    shortlist.take(propose(session, shortlist.refill(), work=50))
    with pytest.raises(WardError, match="really different"):
        shortlist.take(propose(session, shortlist.another(), work=50))


def test_refilling_some_days_of_a_proposal_spends_no_day_twice():
    session = small_ward(recoveries=Level.SOFT)
    write(session, hire(session, "ANN", recoveries_brought=1), "MMMMM-- " * 4)
    shortlist = Shortlist(session.ward.planning(2), Scope.DAYS_OFF)
    shortlist.take(propose(session, shortlist.refill(), work=50))
    [(_nurse, placed)] = shortlist.current.changes
    shortlist.days = set(shortlist.period.days) - {placed}
    assert propose(session, shortlist.refill(), work=50).changes == shortlist.current.changes


def test_a_total_is_given_as_a_reason_in_plain_words():
    session = small_ward(hours={})
    nurse = hire(session, "ANN")
    write(session, nurse, "MMMMM-- MMMMM-- MMMM--- MMMM---")
    reason = Reasons(session.ward, session.ward.planning(2)).refusal(wish(session, nurse, 0))
    assert reason == "That shift would have to be made up on another day."
