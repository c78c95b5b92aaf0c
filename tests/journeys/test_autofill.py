"""From a wish to a saved planning, and the negotiation around a proposal, by touch."""

import multiprocessing

import pytest

from data.records.access import SUPERVISORS, Supervisor
from data.records.days import PINNED
from data.records.own_rules import Weekends
from data.records.wishes import WishKind
from kiosk.planning.drafts import drafted, paint
from kiosk.rules.checks import check
from kiosk.wishes.asked import period_wishes
from kiosk.wishes.entry import set_wish
from screens.autofill.fairness import ShareBars
from screens.autofill.searching import CostCurve
from tests.kiosk.autofill.instant import instant  # noqa: F401
from tests.kiosk.rules.small_ward import day, small_ward, write
from tests.wards import hire, set_settings


def workers():
    return [child for child in multiprocessing.active_children() if child.name == "solver worker"]


def propose(app, *taps):
    app.become()
    for words in ("Next", "Auto-fill", *taps, "Start the search"):
        app.tap(words)
    app.wait_until("Accept")


def test_a_wish_is_filled_accepted_saved_and_there_after_a_restart(app):
    period = app.ward.planning(2)
    nurse = next(each for each in app.ward.nurses() if each.line_on(period.start).shift == "M")
    hers = app.ward.days(nurse, period.start, period.last)
    asked = period_wishes(app.ward, period)[nurse.id]
    wished = next(each for each, code in hers.items() if code == "M" and each not in asked)
    app.sign_in(nurse)
    app.tap("Make a wish")
    app.tap(app.day(wished))
    app.tap("Day off")
    app.tap("Sign out")

    app.sign_in()
    for words in ("Next", "Auto-fill", "Start the search"):
        app.tap(words)
    grid = app.page.ids.grid
    app.wait_until(workers)
    middle = grid.to_window(*grid.center)
    under_finger = grid.view.spot_at(*middle)
    app.swipe(middle, 0, 200)
    assert grid.view.spot_at(*middle) != under_finger
    app.wait_until("Accept", seconds=240)
    assert (nurse.id, wished) in grid.changed and app.sees("No hard rule is broken.")
    assert app.audit() == [] and not workers()
    app.wait_until(lambda: app.notifications)
    app.tap("Accept")
    app.tap("Save")

    app.restart()
    app.become()
    assert not app.ward.settings.codes_by_id[app.ward.days(nurse, wished, wished)[wished]].is_work
    assert not drafted(app.ward, period)
    assert [found.text for found in check(app.session, period, rights=True) if found.hard] == []


def test_stop_keeps_the_best_so_far_and_a_dead_worker_is_told(app):
    app.become()
    app.open("autofill.fill", planning=2)
    app.tap("2 min")
    app.tap("Advanced")
    app.choose("Method", "Best of many random draws")  # It proves nothing, so it runs on.
    app.tap("Start the search")
    app.wait_until(workers)
    workers()[0].kill()
    app.wait_until("Auto-fill stopped unexpectedly")
    app.tap("OK")

    app.tap("Start the search")
    app.wait_until(
        lambda: app.widgets(CostCurve)[0].points and app.page.searching.search.poll().found,
        seconds=240,
    )
    app.tap("Stop")
    app.wait_until("Accept")
    assert app.page.shortlist.current.valid

    app.tap("Refill")
    app.wait_until(workers)
    app.tap("Sign out")
    app.wait_until(lambda: not workers(), seconds=5)
    assert not drafted(app.ward, app.ward.planning(2))


@pytest.mark.usefixtures("instant")
def test_she_drops_a_proposal_then_accepts_one_and_undoes_it(app):
    period = app.ward.planning(2)
    propose(app, "Days off only", "Advanced")
    assert app.sees("Best possible") and app.sees("84/84")
    app.tap("Drop")
    assert not app.page.ids.grid.changed and app.audit() == []
    app.choose("Method", "One random draw, improved")
    app.tap("Start the search")
    app.wait_until("Accept")
    changes = app.page.shortlist.current.changes
    app.tap("Accept")
    assert drafted(app.ward, period) == changes != {}
    app.tap("Undo")
    assert drafted(app.ward, period) == {}


@pytest.mark.usefixtures("instant")
def test_she_compares_pins_what_is_agreed_and_refills_one_nurse(app):
    first, second = [row.nurse for row in app.page.ids.grid.sheet.rows[:2]]
    propose(app, "Days off only")
    app.tap(app.cell(first, day(2)))
    for _more in range(2):
        app.tap("Another one")
        app.wait_until("Accept")
    shortlist = app.page.shortlist
    assert len(shortlist.proposals) == 3 and not app.sees("Another one")
    app.tap("Compare")
    assert app.sees("Nights given to day") and app.page.ids.grid.highlighted and app.audit() == []
    app.tap("Choose B")
    before = shortlist.proposals[1]
    app.tap(app.name(second))
    assert app.sees("Only: 1 nurse")
    app.tap("Refill")
    app.wait_until("Accept")
    differences = shortlist.current.changes.items() ^ before.changes.items()
    assert shortlist.current is not before and {who for (who, _), _ in differences} <= {second.id}
    app.tap("Accept")
    assert app.ward.store.cell(PINNED, first.id, day(2))


@pytest.mark.usefixtures("instant")
def test_she_asks_why_and_what_a_refused_wish_would_take(app):
    propose(app, "Days off only")
    shortlist = app.page.shortlist
    granted = shortlist.current.granted
    app.tap("Why?")
    app.tap("By rule")
    app.tap("Wishes")
    refused = {(each.nurse_id, each.day) for each in shortlist.current.refused}
    assert app.page.ids.grid.highlighted == refused and app.audit() == []
    app.tap("Refusals")
    assert app.sees("would fall to")
    app.tap("What would it take?")
    app.wait_until("days would change.")
    assert app.audit() == []
    app.tap("Grant the wish")
    assert shortlist.current.granted == granted + 1 and shortlist.current.valid
    app.tap("Back")
    app.tap("Fairness")
    app.tap("Refusals")
    bars = app.widgets(ShareBars)
    assert any(bar.after.done < bar.before.done for bar in bars) and app.audit() == []


@pytest.mark.usefixtures("instant")
def test_a_cell_of_the_planning_explains_itself_and_its_wish_is_granted(app):
    sunday, rows = day(6), app.page.ids.grid.sheet.rows
    nurse = next(r.nurse for r in rows if app.ward.days(r.nurse, sunday, sunday)[sunday] == "M")
    app.become()
    set_wish(app.session, nurse.id, [sunday], WishKind.OFF)
    app.tap("Next")
    app.tap(app.cell(nurse, sunday))
    app.tap("Why?")
    assert app.sees("Her wish is refused: Day off. Morning on Sunday 7 Feb would fall to 5 of 6.")
    app.tap("What would it take?")
    app.wait_until("Grant the wish")
    app.tap("Grant the wish")
    changes = drafted(app.ward, app.ward.planning(2))
    assert changes[nurse.id, sunday] != "M" and len(changes) <= 4


@pytest.mark.usefixtures("instant")
def test_cover_that_cannot_be_met_is_named(open_app):
    session = small_ward(cover={"M": 1}, cover_minimum={})
    nurse = hire(session, "ANN")
    write(session, nurse, "E", 4)
    with session.change("Appointed") as edit:
        edit.put(SUPERVISORS, Supervisor("boss", "Odile"))
    app = open_app(ward=session.ward)
    propose(app)
    assert app.sees("Morning, Fri 5 Feb: 0 of the 1 needed.")
    assert app.sees("On leave or away: Ann Ann.")
    app.tap("Back")
    app.tap("Drop the proposal")
    assert app.screen == "planning.home"


def test_the_fairness_chart_opens_from_the_menu(app):
    app.become()
    app.tap("Menu")
    app.tap("Fairness")
    app.tap("Weekends")
    excesses = [bar.after.excess for bar in app.widgets(ShareBars)]
    assert excesses == sorted(excesses, reverse=True) and excesses[0] > 0 and app.audit() == []


@pytest.mark.usefixtures("instant")
def test_a_proposal_outlives_a_rotation_and_a_sign_out_but_not_an_edit(app):
    propose(app, "Days off only")
    proposal = app.page.shortlist.current
    app.skip(200)
    app.resize(800, 1280)
    app.ui.set_display(language="fr")
    app.skip(1)
    assert app.page.shortlist.current is proposal and app.sees("Accepter")
    app.skip(700)
    assert app.screen == "today.board" and not app.session.is_supervisor
    app.become()
    app.open("autofill.fill", planning=2)
    assert app.page.shortlist.current is proposal
    app.ui.home()
    paint(app.session, proposal.period, {(app.ward.nurses()[0].id, day(3)): "E"})
    app.open("autofill.fill", planning=2)
    assert app.page.shortlist.current is None


@pytest.mark.parametrize("screen", ["autofill.fill", "autofill.score"])
def test_a_ward_with_no_nurses_is_led_to_add_some(open_app, screen):
    session = small_ward(cover={"M": 1}, cover_minimum={})
    with session.change("Appointed") as edit:
        edit.put(SUPERVISORS, Supervisor("boss", "Odile"))
    app = open_app(ward=session.ward)
    app.become()
    app.open(screen)
    assert not app.sees("Start the search") and not app.sees("needed")
    app.tap("Add a nurse")
    assert app.screen == "staff.nurses"


def test_rules_that_clash_are_named_and_one_is_a_tap_from_being_relaxed(open_app, instant):  # noqa: F811
    session = small_ward(cover={"M": 1}, cover_minimum={})
    rule = Weekends(id="a", name="One in three", at_most=1, in_any=3)
    set_settings(session, own_rules=(rule,))
    hire(session, "ANN"), hire(session, "BEA")
    with session.change("Supervisor") as edit:
        edit.put(SUPERVISORS, Supervisor("boss", "Boss"))
    app = open_app(session.ward)
    propose(app)
    app.wait_until("No way was found to keep these rules together:")
    assert app.sees("Minimum cover") and app.audit() == []
    app.tap("2 shifts to order from an agency")
    assert app.sees("1 × Morning")
    app.tap("OK")
    app.tap("Relax")
    for words in ("Major", "Save"):
        app.tap(words)
    while app.screen != "autofill.fill":
        app.tap("Back")
    app.tap("Start the search")
    app.wait_until("No hard rule is broken.")
