"""Publishing, swaps and an absence, by touch."""

from datetime import date, datetime, timedelta

from msgspec.structs import replace

from data.records.access import Role
from data.records.cover import Cover, Need
from data.records.days import PUBLISHED
from data.records.nurses import NURSES
from data.records.wishes import WishKind
from data.store.edit import Edit
from kiosk.negotiation.calls.deputies import set_deputy
from kiosk.negotiation.calls.open_shifts import open_shifts, open_to
from kiosk.negotiation.changes import since_publication
from kiosk.negotiation.offers import offers
from kiosk.planning import drafts
from kiosk.rights.leave import requests as leave_requests
from kiosk.rules.checks import check
from kiosk.wishes.entry import set_wish
from screens.grid import Grid
from screens.widgets import Action
from tests.journeys.test_every_screen import opens, stops_and_nurses
from tests.kiosk.negotiation.conftest import At
from tests.wards import sample_ward, set_settings

THURSDAY, SUNDAY = date(2027, 1, 7), date(2027, 1, 17)


def code(app, nurse, day):
    return app.ward.days(nurse, day, day)[day]


def working(app, day, shift):
    return next(nurse for nurse in app.ward.nurses() if code(app, nurse, day) == shift)


def broken(app):
    return {finding.text for finding in check(app.session, app.ward.planning(1)) if finding.hard}


def report_ill(app, nurse, day):
    app.tap(app.cell(nurse, day))
    app.tap("Someone is ill")


def test_she_publishes_and_a_nurse_learns_what_became_of_her_wish(app):
    following = app.ward.planning(2)
    nurse = working(app, following.last, "M")
    app.become()
    set_wish(app.session, nurse.id, [following.last], WishKind.OFF)
    app.tap("Next")
    app.tap("Menu")
    app.tap("Publish")
    app.tap("Close wishes now")
    assert app.sees("Open wishes again") and app.audit() == []
    app.tap("Publish")
    app.tap("Publish")
    assert app.sees("Published on 6 January, 26 days ahead.")
    assert app.ward.store.cell(PUBLISHED, nurse.id, following.last) == "M"

    app.become(nurse)
    app.tap("My news")
    assert app.sees("The planning for 1 – 28 Feb 2027 is published.")
    assert app.sees("Morning on Sunday 28 Feb would fall to 5 of 6.") and app.audit() == []
    app.tap("Back")
    app.tap("My news")
    assert app.sees("Nothing new")


def test_a_late_change_shows_to_the_nurse_and_on_the_grid(app):
    nurse, current = working(app, THURSDAY, "M"), app.ward.planning(1)
    app.become()
    drafts.paint(app.session, current, {(nurse.id, THURSDAY): "S"})
    drafts.save(app.session, current)
    app.open("negotiation.publish", planning=1)
    app.tap("Published and worked")
    [grid] = app.widgets(Grid)
    for side, shown in (("As published", "M"), ("As worked", "S")):
        app.tap(side)
        assert next(r for r in grid.sheet.rows if r.nurse == nurse).codes[THURSDAY] == shown
    assert set(grid.changed) == {(nurse.id, THURSDAY)} and app.audit() == []

    app.become(nurse)
    app.tap("My news")
    assert app.sees("Evening, in place of Morning") and app.sees("Short notice")


def test_a_swap_from_her_calendar_to_the_planning(app):
    nurse = working(app, SUNDAY, "M")
    app.become(nurse)
    offer = next(o for o in offers(app.session, nurse.id, SUNDAY) if len(o.choices[0]) == 2)
    back = offer.choices[0][1]
    app.tap("4 Jan – 31 Jan")
    app.tap(app.day(SUNDAY))
    app.tap("Swap this shift")
    assert app.audit() == []
    app.tap(offer.colleague.name)
    app.tap(f"{back.day.day} Jan")
    app.tap("agrees by PIN")
    app.enter_pin("1234")
    assert app.sees("Waiting for the supervisor") and app.audit() == []
    assert (app.session.actor.id, code(app, nurse, SUNDAY)) == (nurse.id, "M")

    app.become()
    app.tap("Requests")
    app.tap("Approve")
    assert app.sees("Nothing is waiting")
    assert (code(app, offer.colleague, SUNDAY), code(app, nurse, SUNDAY)) == ("M", "-")
    assert code(app, nurse, back.day) == back.theirs


def test_a_colleague_answers_when_she_signs_in(app):
    nurse = working(app, SUNDAY, "M")
    app.become(nurse)
    offer = offers(app.session, nurse.id, SUNDAY)[0]
    app.tap("Swaps")
    app.tap("Swap a shift")
    app.tap("Sun 17 Jan")
    app.tap(offer.colleague.name)
    app.tap(f"{offer.choices[0][-1].day.day} Jan")
    app.become(offer.colleague)
    app.tap("Swaps")
    app.tap("Decline")
    app.become(nurse)
    app.tap("My news")
    assert app.sees("Declined by the colleague")


def test_the_inbox_leads_to_a_leave_request(app):
    nurse = working(app, SUNDAY, "M")
    app.become()
    leave_requests.ask(app.session, nurse.id, SUNDAY, SUNDAY, "C")
    app.open("negotiation.inbox")
    app.tap(nurse.name)
    assert app.screen == "staff.leave_decide"


def test_a_sick_call_is_a_call_list_that_survives_a_restart(app):
    nurse = working(app, SUNDAY, "M")
    app.become()
    before = broken(app)
    report_ill(app, nurse, SUNDAY)
    assert app.sees("5 on the shift. Minimum 6") and app.audit() == []
    app.tap("Record the absence")
    first, second, third = app.page.candidates[:3]
    assert app.sees(f"1. {first.name}") and app.audit() == []
    app.tap("Declined", within=first.name)
    app.tap("No answer", within=second.name)
    assert [c.nurse for c in since_publication(app.session, app.ward.planning(1))] == [nurse]

    app.restart()
    app.become()
    report_ill(app, nurse, SUNDAY)
    app.tap("Call list")
    assert app.sees("Declined · Wed") and app.sees("No answer · Wed")
    app.tap("Accepted", within=third.name)
    taker = app.ward.nurse(third.nurse_id)
    assert app.screen == "planning.home"
    assert (code(app, nurse, SUNDAY), code(app, taker, SUNDAY)) == ("A", "M")
    assert broken(app) <= before
    app.tap("Undo", within=app.stage.toast)
    assert [c.nurse for c in since_publication(app.session, app.ward.planning(1))] == [nurse]


def volunteer_for_the_open_shift(app):
    [(shift, fits)] = open_shifts(app.ward)
    app.become(fits[0])
    assert app.day(shift.day).look.note == "Open shift"
    app.tap("Volunteer")
    assert app.sees("Waiting to be confirmed") and app.audit() == []
    assert (app.day(shift.day).look.note, code(app, fits[0], shift.day)) == ("Pending", "-")
    return open_to(app.session, fits[0].id)[0][0], fits[0]


def test_a_short_total_is_posted_and_a_volunteer_confirmed_in_the_inbox(app):
    app.become()
    drafts.paint(app.session, app.ward.planning(1), {(working(app, SUNDAY, "M").id, SUNDAY): "C"})
    drafts.save(app.session, app.ward.planning(1))
    app.tap("Menu")
    app.tap("Shifts to fill")
    app.tap("Post as open", within="Morning · Sun 17 Jan")
    assert app.sees("Posted") and app.audit() == []
    shift, nurse = volunteer_for_the_open_shift(app)
    app.become()
    app.tap("Requests")
    app.tap("Confirm")
    assert app.sees("Nothing is waiting") and code(app, nurse, SUNDAY) == "M"
    assert code(app, nurse, shift.rest_on) == "-"


def name_a_deputy(app, nurse):
    app.become()
    app.tap("Menu")
    app.tap("Deputies")
    app.tap("Name a deputy")
    app.tap(nurse.name)
    assert app.sees("Remove") and app.audit() == []


def test_a_deputy_takes_a_sick_call_at_night_and_not_by_day(app):
    ill, deputy = working(app, SUNDAY, "M"), working(app, SUNDAY, "N")
    with app.session.ward.store.transaction():
        for nurse in app.ward.nurses():
            Edit(app.ward.store).put(NURSES, replace(nurse, phone="06 39 98 00 00"))
    name_a_deputy(app, deputy)
    app.ward.clock = At(datetime(2027, 1, 6, 12))
    app.become(deputy)
    assert not app.sees("Sick calls")
    app.ward.clock = At(datetime(2027, 1, 6, 22))
    app.become(deputy)
    app.tap("Sick calls")
    app.tap("Someone is ill")
    app.choose("Who", ill.name)
    app.pick_date("First day away", SUNDAY)
    app.tap("Record the absence")
    assert app.sees("06 39 98 00 00") and app.audit() == []
    assert not any(map(app.sees, ("Smallest repair", "Owes", " h ahead", "wish", "Bends")))
    app.tap("Post as open")
    _shift, nurse = volunteer_for_the_open_shift(app)
    app.become(deputy)
    app.tap("Sick calls")
    app.tap("Confirm")
    assert (code(app, ill, SUNDAY), code(app, nurse, SUNDAY)) == ("A", "M")


def test_a_deputy_opens_no_other_screen_of_the_supervisors(app):
    stops, _nurse, deputy = stops_and_nurses(app)
    set_deputy(app.session, deputy.id)
    private = [s for s in stops if s.role is Role.SUPERVISOR or "nurse_id" in s.parameters]
    hers = {"negotiation.absence", "negotiation.calls", "negotiation.vacancies"}
    for hour, expected in ((22, hers), (12, set())):
        app.ward.clock = At(datetime(2027, 1, 6, hour))
        app.become(deputy)
        assert {stop.screen for stop in private if opens(app, stop)} == expected


def test_she_calls_someone_for_each_day_in_turn(open_app):
    boss = sample_ward("fr-12h", closed=0)
    set_settings(boss, cover=(*boss.ward.settings.cover, Cover(("J",), Need(6, 12))))
    app = open_app(ward=boss.ward)
    friday = THURSDAY + timedelta(1)
    nurse = next(
        n for n in app.ward.nurses() if code(app, n, THURSDAY) == code(app, n, friday) == "J"
    )
    app.become()
    app.open("negotiation.absence")
    app.choose("Who", nurse.name)
    app.pick_date("First day away", THURSDAY)
    app.tap("+")
    app.tap("Record the absence")
    for shift in ("Thu 7 Jan", "Fri 8 Jan"):
        assert app.sees(shift) and app.sees("Short notice") == ("Thu" in shift)
        app.tap("Accepted", within="At rest that day")
    changes = since_publication(app.session, app.ward.planning(1))
    assert [change.day for change in changes if change.after.id == "J"] == [THURSDAY, friday]
    assert app.screen == "planning.home"


def test_a_three_day_absence_is_mended_by_the_smallest_repair(app):
    nurse = working(app, SUNDAY, "N")
    app.become()
    before = broken(app)
    report_ill(app, nurse, SUNDAY)
    app.tap("+")
    app.tap("+")
    app.tap("Record the absence")
    app.tap("Smallest repair")
    app.wait_until(lambda: app.page.mending is None, seconds=240)
    assert app.audit() == []
    for place in range(sum(button.text == "Accepted" for button in app.widgets(Action))):
        app.tap("Apply:")
        assert len(since_publication(app.session, app.ward.planning(1))) == 3
        app.tap("Accepted", nth=place)
    app.tap("Apply:")
    changes = since_publication(app.session, app.ward.planning(1))
    assert [change.after.id for change in changes if change.nurse == nurse] == ["A"] * 3
    assert 3 < len(changes) <= 3 + 8
    assert broken(app) <= before


def test_publishing_leads_to_auto_fill_and_to_a_nurses_wishes(app):
    app.become()
    app.open("negotiation.publish", planning=3)
    app.tap("Auto-fill")
    assert (app.screen, app.page.planning) == ("autofill.fill", 3)
    app.tap("Back")
    app.tap("Enter a nurse's wish")
    app.tap(app.ward.nurses()[0].name)
    assert app.sees("Her preferences") and not app.sees("My news")
