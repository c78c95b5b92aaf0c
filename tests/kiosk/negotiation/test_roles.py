"""Every way into wishes, negotiation and Auto-fill, tried by those who have no business there."""

from datetime import timedelta

import pytest

from data.errors import AccessError
from data.records.negotiation import Trade
from data.records.wishes import WishKind
from kiosk.autofill import proposal, score, shortlist
from kiosk.autofill.request import FillRequest
from kiosk.autofill.search import FillSearch
from kiosk.negotiation import (
    absence,
    changes,
    inbox,
    news,
    offers,
    outcomes,
    repair,
    replacements,
    swaps,
)
from kiosk.periods import publishing
from kiosk.rules import checks, fairness
from kiosk.session import Session
from kiosk.wishes import asked, entry, points, preferences
from tests.wards import START, as_nurse

TUESDAY = START + timedelta(1)


def calls(boss):
    """Each function, and what follows the session in a call about ANN."""
    now, later = boss.ward.planning(1), boss.ward.planning(3)
    ill = absence.plan_absence(boss, "ann", TUESDAY, TUESDAY)
    trades = (Trade(TUESDAY, "M", "-"),)
    swap = swaps.ask(boss, "ann", "bea", trades)
    about_a_period = (
        *(checks.check, fairness.shares, fairness.shares_before, score.as_it_stands),
        *(changes.since_publication, publishing.readiness, publishing.close_wishes),
        *(publishing.publish, publishing.withdraw),
    )
    about_her_period = (
        *(asked.wishes_of, points.budget, offers.swappable_days),
        *(outcomes.outcomes, outcomes.refusals),
    )
    about_a_swap = swaps.agree, swaps.decline, swaps.withdraw, swaps.approve, swaps.refuse
    return {
        **dict.fromkeys(about_a_period, (later,)),
        **dict.fromkeys(about_her_period, ("ann", now)),
        **dict.fromkeys(about_a_swap, (swap,)),
        **dict.fromkeys((preferences.preferences, news.news, swaps.swaps_of), ("ann",)),
        **dict.fromkeys((absence.record, repair.mend), (ill,)),
        FillSearch: (FillRequest(later),),
        shortlist.shortlist_of: (2,),
        proposal.accept: (score.as_it_stands(boss, later),),
        publishing.set_deadline: (later, TUESDAY),
        inbox.waiting: (),
        absence.plan_absence: ("ann", TUESDAY, TUESDAY),
        replacements.replacements: (ill, TUESDAY),
        offers.offers: ("ann", TUESDAY),
        swaps.ask: ("ann", "bea", trades),
        entry.set_wish: ("ann", [later.start], WishKind.OFF),
        entry.remove_wishes: ("ann", [later.start]),
        preferences.set_standing: ("ann", 0, WishKind.OFF),
        preferences.end_standing: ("ann", 0),
        preferences.set_aversions: ("ann", {"N": 1}),
        preferences.set_dislikes: ("ann", []),
    }


def is_refused(function, session, arguments):
    try:
        function(session, *arguments)
    except AccessError:
        return True
    return False


@pytest.mark.parametrize("colleague", [False, True])
def test_a_visitor_or_another_nurse_is_refused_everywhere(drawn, colleague):
    boss = drawn(ANN="MM", BEA="--", CAT="--")
    stranger = as_nurse(boss, boss.ward.nurse("cat")) if colleague else Session(boss.ward)
    tried = calls(boss).items()
    assert [f.__name__ for f, arguments in tried if not is_refused(f, stranger, arguments)] == []
