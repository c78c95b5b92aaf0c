from datetime import date, datetime, time, timedelta
from functools import partial

import pytest
from msgspec.structs import replace

from data.records.days import DAY_DETAILS, DayDetails
from data.records.hours import hours_from
from kiosk.planning import drafts
from kiosk.today.glance import glance
from kiosk.today.roll import Roll, Shortage, roll_of, short_names
from tests.wards import empty_ward, everyday_cover, hire, set_settings

DAY = date(2027, 1, 6)
EVE, MORROW = DAY - timedelta(1), DAY + timedelta(1)


@pytest.fixture
def session():
    session = empty_ward("fr-8h", today=DAY)
    set_settings(session, cover=())
    return session


def work(session, name, days, hours=None):
    nurse = hire(session, name.upper())
    with session.change("Planned") as edit:
        drafts.set_days(edit, {(nurse.id, day): code for day, code in days.items()})
        if hours:
            edit.put(DAY_DETAILS, DayDetails(nurse.id, DAY, days[DAY], hours))
    return nurse


def at(session, hour, minute=0):
    seen = glance(partial(roll_of, session.ward), datetime.combine(DAY, time(hour, minute)))
    return [[p.name.split()[-1] for crew in roll.crews for p in crew.people] for roll in seen]


def test_last_nights_shift_is_on_until_it_ends(session):
    work(session, "Ada", {EVE: "N"})
    work(session, "Bea", {DAY: "M", MORROW: "S"})
    work(session, "Cat", {DAY: "N"})
    work(session, "Dot", {MORROW: "M"})
    assert at(session, 3) == [["A."], ["B.", "C."], ["D.", "B."]]
    assert at(session, 6, 50)[:2] == [["A.", "B."], ["C."]]
    assert at(session, 7)[0] == ["B."]
    assert at(session, 23) == [["C."], ["D."], ["D.", "B."]]


def test_own_and_split_hours_say_when_she_is_there(session):
    work(session, "Ada", {DAY: "M"}, hours_from("08:00-12:00", "16:00-19:00"))
    assert [at(session, hour)[:2] for hour in (7, 9, 13, 17, 19)] == [
        [[], ["Ann"]],
        [["Ann"], []],
        [[], ["Ann"]],
        [["Ann"], []],
        [[], []],
    ]


def test_drafts_absences_and_unpublished_days_are_not_shown(session):
    ward, later = session.ward, session.ward.planning(2).start
    nurse = work(session, "Ada", {EVE: "M", DAY: "A", later: "M"})
    drafts.paint(session, ward.planning(1), {(nurse.id, MORROW): "M"})
    assert roll_of(ward, DAY) == roll_of(ward, MORROW) == Roll()
    assert roll_of(ward, later) == Roll(public=False)


def test_a_shortage_needs_a_filled_planning(session):
    set_settings(session, cover=everyday_cover(M=(1, 3), N=(2, 2)))
    assert roll_of(session.ward, DAY) == Roll()
    work(session, "Ada", {DAY: "M"})
    morning, night = roll_of(session.ward, DAY).crews
    assert morning.shortages == (Shortage("Morning", 2, under_minimum=False),)
    assert night.shortages == (Shortage("Night", 2, under_minimum=True),) and not night.people
    assert [crew.shortages[0].missing for crew in roll_of(session.ward, MORROW).crews] == [1, 2]
    assert roll_of(session.ward, EVE) == Roll()  # before the records


def test_a_first_name_is_lengthened_only_to_tell_people_apart(session):
    nurse = hire(session, "ANN")
    names = ("Eve", "Roy"), ("Léa", "Roy"), ("Léa", "Rey"), ("Léa", "Dor"), ("", "Paz")
    nurses = [
        replace(nurse, id=str(at), first_name=first, last_name=last)
        for at, (first, last) in enumerate(names)
    ]
    assert list(short_names(nurses).values()) == ["Eve", "Léa Roy", "Léa Rey", "Léa D.", "Paz"]
