from datetime import date

import pytest

from data.errors import AccessError, FormError, WardError
from data.records.days import PINNED
from data.records.leave import Answer
from kiosk.permutation.exchange import Permutation, permute
from kiosk.planning.cover import Post
from kiosk.planning.lines import base_days
from kiosk.rights.corrections import correct_day
from kiosk.rights.leave import requests as leave
from kiosk.rights.leave.cover import cover_if_granted
from kiosk.staff.outlook import outlook
from tests.kiosk.rights.days import close_through
from tests.wards import TODAY, as_nurse, empty_ward, hire

WEEK = date(2027, 2, 1), date(2027, 2, 7)
JULY = date(2027, 7, 5), date(2027, 7, 18)


@pytest.fixture
def session():
    return empty_ward(today=TODAY)


@pytest.fixture
def ann(session):
    return hire(session, "ANN")


def letters(days):
    return "".join(days.values())


def test_granted_leave_costs_her_working_days_and_is_pinned(session, ann):
    ward, line = session.ward, letters(session.ward.days(ann, *WEEK))
    request = leave.ask(as_nurse(session, ann), ann.id, *WEEK, "C")
    assert leave.pending(session) == [request] and letters(ward.days(ann, *WEEK)) == line
    leave.grant(session, request)
    assert letters(ward.days(ann, *WEEK)) == line.replace("M", "C")
    assert len(ward.store.row(PINNED, ann.id, *WEEK)) == 7 and not leave.pending(session)
    leave.cancel(session, request)
    assert letters(ward.days(ann, *WEEK)) == line and not ward.store.row(PINNED, ann.id, *WEEK)


def test_with_no_cycle_a_week_costs_five_days():
    session = empty_ward("fr-12h")
    nurse = hire(session, "ANN", "J")
    leave.grant(session, leave.ask(session, nurse.id, *WEEK, "C"))
    assert letters(session.ward.days(nurse, *WEEK)) == "CCCCC--"


def test_leave_beyond_planning_3_is_there_when_its_period_opens(session, ann):
    leave.grant(session, leave.ask(session, ann.id, *JULY, "C"))
    close_through(session, JULY[1])
    line = letters(base_days(session.ward.settings, ann, *JULY))
    assert letters(session.ward.days(ann, *JULY)) == line.replace("M", "C")


def test_a_refusal_keeps_its_reason_and_is_given_once(session, ann):
    request = leave.ask(session, ann.id, *WEEK, "C")
    leave.refuse(session, request, "Audit week")
    [seen] = leave.requests(as_nurse(session, ann), ann.id)
    assert (seen.answer, seen.reason) == (Answer.REFUSED, "Audit week")
    for again in (leave.grant, leave.withdraw, leave.cancel):
        with pytest.raises(WardError, match="already"):
            again(session, request)


def test_bad_requests_are_explained(session, ann):
    hers = as_nurse(session, ann)
    leave.ask(hers, ann.id, *WEEK, "C")
    rest = next(
        d for d, code in base_days(session.ward.settings, ann, *JULY).items() if code == "-"
    )
    for first, last, code, words in (
        (WEEK[1], date(2027, 2, 9), "C", "already a request"),
        (date(2027, 1, 5), TODAY, "C", "Choose days"),
        (JULY[1], JULY[0], "C", "Choose days"),
        (rest, rest, "C", "already off"),
        (*JULY, "A", "cannot be asked"),
    ):
        with pytest.raises(FormError, match=words):
            leave.ask(hers, ann.id, first, last, code)


def test_a_nurse_acts_only_on_her_own_and_grants_none(session, ann):
    request = leave.ask(session, ann.id, *WEEK, "C")
    hers, other = as_nurse(session, ann), as_nurse(session, hire(session, "BEA"))
    for attempt in (
        lambda: leave.grant(hers, request),
        lambda: leave.pending(hers),
        lambda: cover_if_granted(hers, request),
        lambda: leave.withdraw(other, request),
        lambda: leave.ask(other, ann.id, *JULY, "C"),
    ):
        with pytest.raises(AccessError):
            attempt()
    leave.withdraw(hers, request)
    assert not leave.requests(session)


def test_the_cover_shows_who_else_is_away_or_asking(session):
    team = [hire(session, f"AA{letter}") for letter in "ABCDEFGHIJKL"]
    mine, granted, _waiting = (leave.ask(session, n.id, *WEEK, "C") for n in team[0:12:4])
    leave.grant(session, granted)
    days = [day for day in cover_if_granted(session, mine) if day.post and day.away]
    assert days and all((day.away, day.asking) == ([team[4]], [team[8]]) for day in days)
    assert all(day.falls_short == (day.day.weekday() == 6) for day in days)
    assert days[0].totals[Post("M")].count == 7


def test_the_outlook_counts_lines_less_leave(session):
    team = [hire(session, f"AA{letter}") for letter in "ABCDEFGHIJKL"]
    request = leave.ask(session, team[0].id, *WEEK, "C")
    before = outlook(session, 5)[4]
    leave.grant(session, request)
    after = outlook(session, 5)[4]
    assert (before.first, before.available, before.minimum) == (WEEK[0], 60, 7 * 21)
    assert (after.available, after.away) == (60 - before.asked, {team[0].id: before.asked})


def test_with_no_cycle_the_outlook_counts_contracts():
    session = empty_ward("fr-12h")
    for letter in "ABCDEFGHIJKL":
        hire(session, f"AA{letter}", "J", fte=0.5 if letter < "E" else 1)
    assert outlook(session, 1)[0].available == round(10 * 35 / 12)


def test_leave_taken_back_puts_her_on_the_line_she_has_by_then(session, ann):
    ward, night = session.ward, hire(session, "NIG", "N")
    request = leave.ask(session, ann.id, *WEEK, "C")
    leave.grant(session, request)
    permute(session, Permutation(ann.id, night.id, WEEK[0]))
    correct_day(session, ann.id, WEEK[1], "A")
    leave.cancel(session, request)
    assert letters(ward.days(ann, *WEEK)) == "NNNN--A"
    assert list(ward.store.row(PINNED, ann.id, *WEEK)) == [WEEK[1]]


def test_with_no_cycle_the_weekend_after_a_week_away_costs_nothing():
    session = empty_ward("fr-8h")
    ann = hire(session, "ANN")
    for day in range(11, 16):
        correct_day(session, ann.id, date(2027, 1, day), "E")
    with pytest.raises(FormError, match="already off"):
        leave.ask(session, ann.id, date(2027, 1, 11), date(2027, 1, 17), "C")
